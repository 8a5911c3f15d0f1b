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
  standby_paths: 'A leg can keep a standby path, and can ask about a silent one with `media.check`.',
  audience: "A call's viewers are outside its roster and its version. Hosts list them with `calls.viewers`.",
  questions: 'Anyone in a call can ask a question, and vote for the questions of others.',
  batches: 'A socket that asks for `batches` gets events that come close together in one `session.events`.',
  voice_slots: "A path can receive a room's few loudest voices, in place of a track for each microphone.",
  paged_members: '`channels.enter` takes `list_members`, and REST adds and lists members in pages.',
} as const;

export type Feature = keyof typeof FEATURES;
