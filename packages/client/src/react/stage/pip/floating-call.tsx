// What picture-in-picture needs once it is open. It is loaded then.
import { Portal } from 'radix-ui';
import { type ReactNode, useEffect, useLayoutEffect, useState } from 'react';
import type { CallSession } from '../../../calls/call-session.js';
import { useText } from '../../context.js';
import { useChanges } from '../../hooks/changes.js';
import { marksOf } from '../marks/marks-of.js';
import { CompactCall } from './compact-call.js';
import { setMediaAction } from './media-session.js';
import { bestVideo } from './video.js';

/** The window inherits the page's Content-Security-Policy, which may refuse a copy of a `<style>` element. */
function copyStyles(to: Window): void {
  for (const sheet of Array.from(document.styleSheets)) {
    if (sheet.href) {
      const link = Object.assign(to.document.createElement('link'), { rel: 'stylesheet', href: sheet.href });
      to.document.head.append(link);
    } else {
      const copy = new (to as typeof window).CSSStyleSheet();
      copy.replaceSync(Array.from(sheet.cssRules, ({ cssText }) => cssText).join('\n'));
      to.document.adoptedStyleSheets.push(copy);
    }
  }
}

/** The content of a Document Picture-in-Picture window. */
function InWindow({ call, view }: { call: CallSession; view: Window }): ReactNode {
  const { pictureInPicture: title } = useText();
  const [styled, setStyled] = useState(false);
  useLayoutEffect(() => {
    const { lang, dir } = document.documentElement;
    Object.assign(view.document.documentElement, { lang, dir });
    view.document.title = document.title;
    copyStyles(view);
    setStyled(true);
  }, [view]);
  // A presenter who is in the shared tab sees here what the others mark.
  const own = call.feeds.find(({ local, purpose }) => local && purpose === 'screen');
  const marked = useChanges(own && marksOf(call, own))?.board.allowed;
  const content = (
    <main className="crl-floating" aria-label={title}>
      <CompactCall call={call} feed={marked ? own : undefined} />
    </main>
  );
  return styled && <Portal.Root container={view.document.body}>{content}</Portal.Root>;
}

/** Keeps a video's own picture-in-picture on the speaker, and gives it the browser's call buttons. */
function InVideo({ call }: { call: CallSession }): ReactNode {
  const { microphoneMuted, cameraEnabled } = call;
  useEffect(() => {
    const video = bestVideo(call);
    // While one video floats, another needs no gesture. If the browser refuses, the first one stays.
    if (document.pictureInPictureElement && video && video !== document.pictureInPictureElement)
      video.requestPictureInPicture().catch(() => {});
  });
  useEffect(() => {
    // The buttons show whether a device did come on, and there is no room for more.
    const quietly = (work: Promise<void> | undefined): void => void Promise.resolve(work).catch(() => {});
    quietly(navigator.mediaSession?.setMicrophoneActive?.(!microphoneMuted));
    quietly(navigator.mediaSession?.setCameraActive?.(cameraEnabled));
    const removals = [
      setMediaAction('togglemicrophone', () => quietly(call.setMicrophoneMuted(!microphoneMuted))),
      setMediaAction('togglecamera', () => quietly(call.setCameraEnabled(!cameraEnabled))),
      setMediaAction('hangup', () => quietly(call.hangup())),
    ];
    return () => removals.forEach((remove) => remove());
  }, [call, microphoneMuted, cameraEnabled]);
  return null;
}

export function FloatingCall({ call, view }: { call: CallSession; view: Window | 'video' }): ReactNode {
  useChanges(call);
  return view === 'video' ? <InVideo call={call} /> : <InWindow call={call} view={view} />;
}
