import { CarillonError } from '@carillon/protocol';
import type { Command, CommandOf } from '../../calls/lifecycle/commands.js';
import { type CallRecord, memberOf } from '../../calls/lifecycle/state.js';

/** The commands that affect other deployments' members, and that only the call's home may therefore apply. */
export type HomeCommand = CommandOf<
  | 'join'
  | 'invite'
  | 'cancel_invitation'
  | 'remove'
  | 'admit'
  | 'deny'
  | 'mute'
  | 'hand_over'
  | 'lower_hand'
  | 'configure'
  | 'raise_hand'
  | 'say'
  | 'unmute'
  | 'end'
>;

export function legOfDevice(
  call: CallRecord,
  { user, device }: CommandOf<'join'>,
): { id: string } | undefined {
  return memberOf(call, user.id)?.legs.find(
    ({ deviceId }) => deviceId === device.id || device.aliases.includes(deviceId),
  );
}

/**
 * Leaving, declining, holding and changing tracks are applied by the mirror, so they work while the home is
 * unreachable.
 */
export function isForwarded(call: CallRecord, command: Command): command is HomeCommand {
  switch (command.type) {
    case 'join':
      return (
        !legOfDevice(call, command) || (command.move && memberOf(call, command.user.id)?.legs.length !== 1)
      );
    case 'invite':
    case 'remove':
    case 'end': {
      if (command.by !== null) return true;
      // An integrator may act on its own users, but has no rights over another deployment's call.
      if (
        command.type === 'end' ||
        (command.type === 'remove' && !memberOf(call, command.userId)?.user.domain)
      )
        return false;
      throw new CarillonError(
        'forbidden',
        `This call is ${call.homeDomain}'s. From here you can only end it for your own users, or remove one of them.`,
      );
    }
    default:
      return [
        'cancel_invitation',
        'admit',
        'deny',
        'mute',
        'hand_over',
        'lower_hand',
        'configure',
        'raise_hand',
        'say',
        'unmute',
      ].includes(command.type);
  }
}
