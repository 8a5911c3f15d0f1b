import type { CallType, CarillonClient, ChannelSummary } from '@carillon/client';
import { joinsAsViewer } from '../call/role.ts';
import { text } from '../text.ts';

/** The call that a preview leads to. */
export interface CallTarget {
  name: string;
  type: CallType;
  channelId: string;
  /** Set to join that call and never start another. */
  callId?: string;
  isMeeting?: boolean;
  isViewer?: boolean;
}

export function nameOf({ name }: ChannelSummary): string {
  return name ?? text.meeting;
}

export function isLive(client: CarillonClient, id: string): boolean {
  return client.liveCalls.some(({ channelId }) => channelId === id);
}

export function targetOf(client: CarillonClient, channel: ChannelSummary, type: CallType): CallTarget {
  const { id, meetingCode } = channel;
  return {
    name: nameOf(channel),
    type,
    channelId: id,
    isMeeting: meetingCode !== null,
    isViewer: joinsAsViewer(client, channel),
  };
}
