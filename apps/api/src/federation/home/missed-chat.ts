// A peer gets a room's chat while one of its users is in that room, and what it has missed when one enters.
import type { Message } from '@carillon/protocol';
import type { Change } from '../../calls/change.js';
import type { CallRecord } from '../../calls/lifecycle/state.js';
import { latestMessages } from '../../calls/messages.js';
import type { PeerLink } from '../../generated/client.js';
import type { Queries } from '../../platform/database/database.js';
import { roomsOf } from '../links/peer-rooms.js';

/** The call's versions up to which a peer has the broadcasts, and each room's chat. */
interface ChatVersions {
  chatVersion: number;
  roomChat: Record<string, number>;
}

const MAIN = 'main';

/** Release 0.1.0 writes only `chatVersion`, so the main room follows that unless it has an entry. */
function versionIn({ chatVersion, roomChat }: PeerLink, room: string | null): number {
  return (roomChat as ChatVersions['roomChat'])[room ?? MAIN] ?? (room === null ? chatVersion : 0);
}

export async function missedChat(tx: Queries, link: PeerLink, { before, call }: Change): Promise<Message[]> {
  const missed = new Map<number, Message>();
  for (const room of roomsOf(call, link.domain).difference(roomsOf(before, link.domain))) {
    for (const message of await latestMessages(tx, call.id, versionIn(link, room), room))
      if (!message.broadcast || message.sequence > link.chatVersion) missed.set(message.sequence, message);
  }
  return [...missed.values()].sort((a, b) => a.sequence - b.sequence);
}

export function chatVersionsAfter(link: PeerLink, call: CallRecord): ChatVersions {
  const rooms = roomsOf(call, link.domain);
  const chatVersion = rooms.size > 0 ? call.version : link.chatVersion;
  const roomChat: ChatVersions['roomChat'] = {};
  for (const room of [null, ...call.breakouts.map(({ id }) => id)])
    roomChat[room ?? MAIN] = rooms.has(room) ? call.version : versionIn(link, room);
  if (roomChat[MAIN] === chatVersion) delete roomChat[MAIN];
  return { chatVersion, roomChat };
}
