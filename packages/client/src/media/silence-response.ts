import type { Connection } from '../connection/connection.js';
import type { MediaPath } from './media-path.js';
import type { Slot } from './plan.js';
import type { Silence, Traffic } from './silence-monitor.js';

/** The most that is being sent or should be arriving. */
export function trafficOf(sent: Traffic, plan: Slot[]): Traffic {
  const live = plan.filter(({ muted }) => !muted);
  if (sent === 'video' || live.some(({ source, height }) => source === 'camera' && height > 0))
    return 'video';
  return live.some(({ source }) => source === 'microphone') ? 'audio' : sent;
}

/**
 * Either the network has changed or the SFU has gone, so both remedies start at once. Neither harms a path that was only
 * slow. If the server says that the SFU is there and it stays silent, the leg moves all the same.
 */
export function respondToSilence(
  connection: Connection,
  path: MediaPath,
  silence: Silence,
  moveIfSilent: () => void,
): void {
  // A dead socket is no sign that this SFU is at fault, and ICE gives up by itself later.
  if (silence === 'persists') return void connection.attempt('session.ping', {}).then(moveIfSilent, () => {});
  connection.attempt('media.check', { path_id: path.id }).then(
    ({ answers }) => answers || moveIfSilent(),
    // The silence will persist, if it is real.
    () => {},
  );
  connection.probe();
  path.restartIce();
}
