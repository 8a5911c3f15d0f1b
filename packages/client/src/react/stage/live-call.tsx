import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { PictureInPicture } from './pip/picture-in-picture.js';
import { useShareStoppedNotice } from './share/presenting.js';
import { useWakeLock } from './wake-lock.js';

/** What goes on until the call ends, whichever screen is shown. */
export function LiveCall({ call }: { call: CallSession }): ReactNode {
  useWakeLock();
  useShareStoppedNotice(call);
  return <PictureInPicture call={call} />;
}
