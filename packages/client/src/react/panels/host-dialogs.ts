// One chunk, which only a host loads.
export { Breakouts } from './breakouts.js';
export { ConfirmRemoval } from './confirm-removal.js';
export { MemberRights } from './member-rights.js';
