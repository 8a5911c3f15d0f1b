import { PictureInPicture2 } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import type { CallSession } from '../../../calls/call-session.js';
import { MenuItem } from '../../components/menu.js';
import { useText } from '../../context.js';
import { useLoaded } from '../../hooks/action.js';
import { useNotify } from '../../screens/notice-store.js';
import { setMediaAction } from './media-session.js';
import { bestVideo } from './video.js';

const WINDOW_SIZE = { width: 360, height: 300 };

type View = Window | 'video';

/** How the menu reaches a call's `PictureInPicture`. */
const openers = new WeakMap<CallSession, () => void>();

/** A page in a frame may not open such a window. */
const hasWindow = (): boolean => window.documentPictureInPicture !== undefined && window.top === window;

const load = (): Promise<typeof import('./floating-call.js')> => import('./floating-call.js');

/** Closes the view when the tab is shown again, and when it is unmounted. */
function Floating({
  call,
  view,
  onClose,
}: {
  call: CallSession;
  view: View;
  onClose: () => void;
}): ReactNode {
  const { pictureInPictureFailed } = useText();
  const { show } = useNotify();
  const { value: parts, error } = useLoaded(load);
  useEffect(() => {
    const open = new AbortController();
    document.addEventListener('visibilitychange', () => document.hidden || onClose(), open);
    if (view !== 'video') view.addEventListener('pagehide', onClose, open);
    else
      document.addEventListener(
        'leavepictureinpicture',
        () => document.pictureInPictureElement ?? onClose(),
        open,
      );
    return () => open.abort();
  }, [view, onClose]);
  useEffect(() => {
    if (!error || view === 'video') return;
    show('picture-in-picture', { text: pictureInPictureFailed });
    onClose();
  }, [error, view, show, onClose, pictureInPictureFailed]);
  return parts && <parts.FloatingCall call={call} view={view} />;
}

/** Floats the call over other windows: when the browser asks, as its tab is hidden, or from the menu. */
export function PictureInPicture({ call }: { call: CallSession }): ReactNode {
  const { pictureInPictureFailed, pictureInPictureNoVideo } = useText();
  const { show } = useNotify();
  const [view, setView] = useState<View>();
  const [floating] = useState(() => {
    let current: View | undefined;
    const set = (next?: View): void => setView((current = next));
    const close = (): void => {
      if (current !== 'video') current?.close();
      else if (document.pictureInPictureElement) void document.exitPictureInPicture();
      set();
    };
    return { set, close, isOpen: () => current !== undefined };
  });

  useEffect(() => {
    /** Returns false if there is nothing to show. */
    async function open(): Promise<boolean> {
      if (floating.isOpen()) return true;
      if (hasWindow()) floating.set(await window.documentPictureInPicture.requestWindow(WINDOW_SIZE));
      else if (await bestVideo(call)?.requestPictureInPicture?.()) floating.set('video');
      const opened = floating.isOpen();
      if (call.end) floating.close();
      return opened;
    }
    const tell = (text: string): void => show('picture-in-picture', { text });
    openers.set(call, () => {
      open().then(
        (opened) => opened || tell(pictureInPictureNoVideo),
        () => tell(pictureInPictureFailed),
      );
    });
    // The user did not ask for this one, so they are not told if it fails.
    return setMediaAction('enterpictureinpicture', () => void open().catch(() => {}));
  }, [call, floating, show, pictureInPictureFailed, pictureInPictureNoVideo]);
  useEffect(() => floating.close, [floating]);

  return view && <Floating call={call} view={view} onClose={floating.close} />;
}

export function PictureInPictureItem({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  return (
    (hasWindow() || document.pictureInPictureEnabled) && (
      <MenuItem
        icon={PictureInPicture2}
        label={text.pictureInPicture}
        onSelect={() => openers.get(call)?.()}
      />
    )
  );
}
