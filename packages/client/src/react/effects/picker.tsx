import { Ban, Droplet, Droplets, ImagePlus, Trash2 } from 'lucide-react';
import { type ReactNode, useCallback, useEffect, useRef, useState } from 'react';
import { IconButton } from '../components/icon-button.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useAction, useLoaded } from '../hooks/action.js';
import type { PictureName } from './library.js';
import { NoiseSwitch } from './noise-switch.js';
import {
  MAX_PICTURE_MB,
  readOwnPicture,
  removeOwnPicture,
  saveOwnPicture,
  scaleDown,
} from './own-picture.js';
import { describeShortfall } from './status.js';
import { type BackgroundChoice, chooseBackground, loadLibrary, useEffects } from './store.js';

export interface PickerProps {
  cameraEnabled: boolean;
  /** The local stream of the call or the preview. */
  stream: MediaStream | undefined;
}

function SelfView({ cameraEnabled, stream }: PickerProps): ReactNode {
  const text = useText();
  const { status } = useEffects();
  const track = stream?.getVideoTracks()[0];
  const show = useCallback(
    (video: HTMLVideoElement | null) => {
      if (video && track) video.srcObject = new MediaStream([track]);
    },
    [track],
  );
  return (
    <div className="crl-effects-view">
      {track && <video ref={show} autoPlay playsInline muted aria-label={text.yourCamera} />}
      {!cameraEnabled && <p>{text.effectCameraOff}</p>}
      {cameraEnabled && !track && status === 'starting' && <p>{text.effectStarting}</p>}
    </div>
  );
}

/** Not a radio button: arrow keys would choose "No effect" on their way past it, and show the room. */
function Choice({
  value,
  label,
  children,
}: {
  value: BackgroundChoice;
  label: string;
  children: ReactNode;
}): ReactNode {
  return (
    <button
      type="button"
      className="crl-effect"
      aria-pressed={useEffects().background === value}
      onClick={() => chooseBackground(value)}
    >
      <span aria-hidden>{children}</span>
      {label}
    </button>
  );
}

/** A canvas, because a strict Content-Security-Policy allows no `blob:` image. */
function Thumbnail({ picture }: { picture: Blob }): ReactNode {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const draw = (bitmap: ImageBitmap): void => {
      if (canvas.current) {
        canvas.current.height = Math.ceil((canvas.current.width * bitmap.height) / bitmap.width);
        canvas.current.getContext('2d')?.drawImage(bitmap, 0, 0, canvas.current.width, canvas.current.height);
      }
      bitmap.close();
    };
    // A picture that cannot be decoded leaves the tile blank, and is reported when it is chosen.
    createImageBitmap(picture).then(draw, () => {});
  }, [picture]);
  return <canvas ref={canvas} />;
}

interface OwnPictureProps {
  picture: Blob | undefined;
  onChange: (picture: Blob | undefined) => void;
}

function OwnPictureButtons({ picture, onChange }: OwnPictureProps): ReactNode {
  const text = useText();
  const { background } = useEffects();
  const { busy, error, run } = useAction();
  const [problem, setProblem] = useState<string>();
  const input = useRef<HTMLInputElement>(null);
  const addButton = useRef<HTMLButtonElement>(null);

  async function add(file: File): Promise<void> {
    if (file.size > MAX_PICTURE_MB * 1e6) return setProblem(text.effectPictureTooLarge(MAX_PICTURE_MB));
    const scaled = await scaleDown(file).catch(() => undefined);
    if (!scaled) return setProblem(text.effectPictureUnreadable);
    setProblem((await saveOwnPicture(scaled)) ? undefined : text.effectPictureNotKept);
    onChange(scaled);
    chooseBackground('own');
  }

  async function remove(): Promise<void> {
    // Blur, since the user asked for a picture to go and not for their room to show.
    if (background === 'own') chooseBackground('strong');
    await removeOwnPicture();
    setProblem(undefined);
    onChange(undefined);
    addButton.current?.focus();
  }

  return (
    <div className="crl-effects-own">
      <div className="crl-row">
        <button
          ref={addButton}
          type="button"
          className="crl-button"
          aria-busy={busy}
          onClick={() => input.current?.click()}
        >
          <ImagePlus size={18} aria-hidden /> {picture ? text.effectReplacePicture : text.effectAddPicture}
        </button>
        {picture && <IconButton icon={Trash2} label={text.effectRemovePicture} onClick={() => run(remove)} />}
      </div>
      <input
        ref={input}
        type="file"
        accept="image/*"
        hidden
        onChange={({ target }) => {
          const file = target.files?.[0];
          if (file) run(() => add(file));
          // Otherwise choosing the same file again would fire no event.
          target.value = '';
        }}
      />
      <Problem>{problem ?? error}</Problem>
      {!problem && <p className="crl-faint crl-effects-note">{text.effectPictureStaysHere}</p>}
    </div>
  );
}

export function Picker(props: PickerProps): ReactNode {
  const text = useText();
  const state = useEffects();
  const library = useLoaded(loadLibrary);
  const [own, setOwn] = useState<Blob>();
  useEffect(() => void readOwnPicture().then(setOwn), []);
  const pictures = Object.entries(library.value?.pictureUrls() ?? {}) as [PictureName, string][];

  return (
    <>
      <SelfView {...props} />
      <Problem>
        {state.status === 'failed'
          ? text.errors.camera_processor_failed
          : (describeShortfall(state, text) ?? (library.error && text.effectsNotLoaded))}
      </Problem>
      <div className="crl-effect-list" role="group" aria-label={text.effectBackground}>
        <Choice value="none" label={text.effectNone}>
          <Ban size={22} />
        </Choice>
        <Choice value="light" label={text.effectLightBlur}>
          <Droplet size={22} />
        </Choice>
        <Choice value="strong" label={text.effectStrongBlur}>
          <Droplets size={22} />
        </Choice>
        {pictures.map(([name, url]) => (
          <Choice key={name} value={name} label={text.effectPictures[name]}>
            <img src={url} alt="" />
          </Choice>
        ))}
        {own && (
          <Choice value="own" label={text.effectOwnPicture}>
            <Thumbnail picture={own} />
          </Choice>
        )}
      </div>
      <OwnPictureButtons picture={own} onChange={setOwn} />
      <NoiseSwitch />
    </>
  );
}
