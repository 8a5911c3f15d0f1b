// Fills in the fields that a server of release 0.1.0 does not send. The protocol's schemas have the same defaults, but
// using them would put zod in the browser's bundle.
import type { Call, CallEvent, CallHeader, Channel, Member, RpcName, RpcResult } from '@carillon/protocol';

const MEMBER: Partial<Member> = {
  kind: 'user',
  role: 'participant',
  permissions: { publish_audio: true, publish_video: true, share_screen: true, chat: true, send_data: true },
  metadata: {},
  breakout_id: null,
};

const HEADER: Partial<CallHeader> = {
  ends_at: null,
  external_id: null,
  metadata: {},
  viewer_count: 0,
  breakouts: [],
  breakouts_end_at: null,
};

const CHANNEL: Partial<Channel> = {
  hosts: [],
  lobby: false,
  default_role: 'participant',
  max_members: null,
  max_duration_sec: null,
  opens_at: null,
  closes_at: null,
  external_id: null,
  metadata: {},
};

const GREETING: Partial<RpcResult<'auth.hello'>> = { directory: true, name_fixed: false };

function fillMember(member: Member): Member {
  return { ...MEMBER, ...(member.address !== undefined && { kind: 'phone' }), ...member };
}

function fillCall(call: CallHeader | Call): CallHeader | Call {
  return { ...HEADER, ...call, ...('members' in call && { members: call.members.map(fillMember) }) };
}

const fillChannel = (channel: Channel): Channel => ({ ...CHANNEL, ...channel });

export function eventWithDefaults(event: CallEvent): CallEvent {
  return { ...event, call: fillCall(event.call), member: event.member && fillMember(event.member) };
}

interface Wrapped {
  call?: Call;
  calls?: CallHeader[];
  channel?: Channel;
  channels?: Channel[];
}

export function resultWithDefaults<Name extends RpcName>(
  name: Name,
  result: RpcResult<Name>,
): RpcResult<Name> {
  const { call, calls, channel, channels } = result as Wrapped;
  return {
    ...(name === 'auth.hello' && GREETING),
    ...result,
    ...(call && { call: fillCall(call) }),
    ...(calls && { calls: calls.map(fillCall) }),
    ...(channel && { channel: fillChannel(channel) }),
    ...(channels && { channels: channels.map(fillChannel) }),
  };
}
