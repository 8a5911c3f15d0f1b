/**
 * What this server does that release 0.1.0 did not. `auth.hello` and `/.well-known/carillon` list these names, so that
 * a client or a peer can check before it relies on one. A released name is never removed or given another meaning.
 */
export const FEATURES = {
  tolerant_links:
    'A federation link survives an unknown enum value, event, report or command. Send none to a peer that lacks this.',
  track_resize:
    "Publishing a video again with a new `height` updates its receivers' layers, and `media.pipe` reports it in `heights`.",
  own_account: 'A user who has signed in manages their sessions, password and picture under `/v1/me`.',
  private_chat: 'A member can write to one other member, with `calls.say_privately`.',
  roles:
    'Members have kinds, roles and permissions, and calls have an end, breakout rooms and data messages.',
  call_names: 'A join takes a `name`, which the member has in that call alone.',
  channel_changes:
    'Members change their channels and plan meetings over the socket, and get `channel.changed`.',
  polls: "Calls have polls, which are kept at the call's home.",
  silent_paths: '`media.open` takes `silent_path_id`, and then opens a path only if that one has lost its worker.',
} as const;

export type Feature = keyof typeof FEATURES;
