import type { ClientErrorCode } from '../../core/errors.js';
import { effectErrors } from './effects.js';

const unexpectedError = 'Something went wrong. Try again, and reload the page if it happens again.';

/** Each says what happened and what to do. */
const errors: Partial<Record<ClientErrorCode, string>> = {
  ...effectErrors,
  permission_denied:
    'The browser is not allowed to use your camera, microphone or screen. Allow it from the icon in the address bar, and try again. You can still watch and listen.',
  device_busy: 'Your camera or microphone is in use. Close the other program that has it, and try again.',
  device_missing:
    'No camera or microphone was found. Plug one in, and try again. You can still watch and listen.',
  media_unsupported: 'This browser cannot do that. Try a current Chrome, Firefox or Safari on a computer.',
  disconnected: 'The server cannot be reached. Check your network, and try again.',
  unavailable: 'The server is not answering. Try again in a moment.',
  fleet_full: 'The service is full. Try again in a few minutes.',
  locked: 'The host has locked this call. Ask them to unlock it.',
  removed: 'You were removed from this call. You cannot rejoin it unless a host invites you.',
  rate_limited: 'That was too many in a short time. Wait a little, and try again.',
  forbidden: 'You are not allowed to do that here.',
  not_joined: 'You are not in the call at the moment.',
  media_failed:
    'Your camera or microphone could not be used. Choose another under Devices, or reload the page.',
  call_finished: 'The call has ended.',
  not_open: 'This meeting is not open now.',
  token_invalid: 'Your access has ended. Sign in again, or ask for a new link.',
  no_route: 'That number cannot be called from here. Ask your administrator to allow it.',
  push_unavailable:
    'This browser cannot reach its push service. Check its privacy settings and your network, and try again.',
  media_unreachable:
    'Sound and video cannot get through. Still trying… If this goes on, try another network, or turn off a VPN.',
  closed: 'You are no longer connected. Reload the page.',
  invalid_argument: 'Something that you entered cannot be used. Check it, and try again.',
  unauthenticated: 'You are not signed in. Sign in, and try again.',
  token_expired: 'Your access has expired. Reload the page, or sign in again.',
  unknown_method: 'The server cannot do that yet. Reload the page, or ask your administrator.',
  not_found: 'That person, meeting or call was not found. Check the name or the link.',
  unknown_peer: 'This server is not linked to that one. Check the address, or ask your administrator.',
  peer_refused: 'The other server refused. Ask your administrator whether the two are linked.',
  peer_unreachable: 'The other server is not answering. Try again in a moment.',
  conflict: 'That is taken, or something has changed in the meantime. Check it, and try again.',
  answered_elsewhere: 'You answered on another device.',
  too_large: 'That is too large. Try something smaller.',
  limit_exceeded: 'A limit has been reached, so no more can be added.',
  internal: 'Something went wrong on the server. Try again in a moment.',
  invalid_frame: unexpectedError,
  unsupported_media_type: unexpectedError,
  path_gone: unexpectedError,
} satisfies Record<ClientErrorCode, string>;

/** In place of `errors`, for a request to join. */
const joinErrors: typeof errors = {
  limit_exceeded: 'This meeting is full. Try again when someone has left.',
  not_found: 'This meeting no longer exists. Ask the host for a new link.',
};

/** In place of `errors`, for what a member does in a call. */
const callErrors: typeof errors = {
  limit_exceeded: 'The call is full, so there is no room for them.',
  not_found: 'That person or room is no longer there.',
  conflict: 'The call has changed in the meantime, so that is no longer possible.',
};

export const errorText = {
  errors,
  joinErrors,
  callErrors,
  unexpectedError,
  overloaded: 'The server is too busy to let anyone else in right now. Wait a moment, and try again.',
  pagePartFailed: 'A part of the page could not be loaded. Check your network, and reload the page.',
};
