import { type ReactNode, useCallback, useEffect, useState } from 'react';
import { Preview } from '../../calls/preview.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { DeviceButtons } from '../controls/device-buttons.js';
import { PreviewEffects } from '../effects/controls.js';
import { useAction } from '../hooks/action.js';
import { useChanges } from '../hooks/changes.js';
import { aspectRatioOf } from '../stage/aspect-ratios.js';
import { describeError } from '../text.js';
import { joinDefaults } from './choices.js';
import { DeviceSettings } from './device-settings.js';
import { preferredDevices } from './preferences.js';

/**
 * Opens the preferred devices for as long as the component is mounted. What the user last turned off stays off. Join
 * with the preview's `joinOptions()`. With `off`, no device is asked for until the user turns it on. With `voice`,
 * only the camera is not.
 */
export function usePreview({ off = false, voice = false }: { off?: boolean; voice?: boolean } = {}):
  | Preview
  | undefined {
  const [preview, setPreview] = useState<Preview>();
  useEffect(() => {
    const { microphone, camera } = preferredDevices();
    const opened = new Preview({
      audio: !off && { deviceId: microphone },
      video: !off && !voice && { deviceId: camera },
      ...joinDefaults(),
      preferredDevices,
    });
    setPreview(opened);
    // The user may be in the call in another tab, and about to move it here.
    const followOtherTab = (): void => {
      const { muted, video } = joinDefaults();
      if (muted && !opened.microphoneMuted) void opened.setMicrophoneMuted(true);
      if (video === false && opened.cameraEnabled) void opened.setCameraEnabled(false);
    };
    addEventListener('storage', followOtherTab);
    return () => {
      removeEventListener('storage', followOtherTab);
      opened.close();
    };
  }, [off, voice]);
  return useChanges(preview);
}

/** The user's own camera, with the device settings below it. */
export function DevicePreview({ preview }: { preview: Preview }): ReactNode {
  const text = useText();
  const { error, run } = useAction();
  const failure = useChanges(preview).failure;
  const [aspectRatio, setAspectRatio] = useState<number>();
  const show = useCallback(
    (video: HTMLVideoElement | null) => {
      if (video) video.srcObject = preview.stream;
    },
    [preview],
  );
  return (
    <div className="crl-preview">
      <div className="crl-mirror" style={{ aspectRatio }}>
        {preview.cameraEnabled ? (
          <video
            ref={show}
            autoPlay
            playsInline
            muted
            aria-label={text.yourCamera}
            onResize={({ currentTarget }) => setAspectRatio(aspectRatioOf(currentTarget))}
          />
        ) : (
          <p>{text.cameraIsOff}</p>
        )}
        <div className="crl-row">
          <DeviceButtons devices={preview} run={run} />
        </div>
      </div>
      <Problem>{error ?? (failure && describeError(failure, text))}</Problem>
      <PreviewEffects preview={preview} />
      <DeviceSettings target={preview} stream={preview.stream} />
    </div>
  );
}
