// Maps a viewer between their row and the record that the life-cycle works on.
import { searchTextOf } from '../../directory/users/search-text.js';
import type { UserRef } from '../../platform/auth/login.js';
import { rowsLike, type RowWrite, rowWriter } from '../../platform/database/combined-writes.js';
import { type Change, changedViewers } from '../change.js';
import { callNameOf } from '../lifecycle/call-names.js';
import { newMember } from '../lifecycle/draft.js';
import { type MemberRecord, viewerOf } from '../lifecycle/state.js';
import { isoTime } from '../lifecycle/views.js';
import { heardAt, inMilliseconds, namedUser, userOf } from './fragments.js';

export interface SelectedViewer {
  record: Omit<MemberRecord, 'user'>;
  user: UserRef;
  aliveAt: number;
}

/** SQL for the viewer `v`. Pass its value to `viewerRecord`. */
export const VIEWER = `
  json_build_object('record', v.record, 'user', ${userOf('v')}, 'aliveAt', ${inMilliseconds(heardAt('v.leg_id', 'v.alive_at'))})`;

export function viewerRecord({ record, user, aliveAt }: SelectedViewer): MemberRecord {
  const legs = record.legs.map((leg) => ({ ...leg, aliveAt }));
  return { ...newMember(namedUser(user)), ...record, aliveAt, legs };
}

const COLUMNS = ['leg_id', 'joined_at', 'alive_at', 'hand_raised_at', 'name', 'search_text', 'record'];

const upsertViewers = rowWriter(`
  INSERT INTO viewers (call_id, user_id, ${COLUMNS.join()})
  SELECT call_id, user_id, ${COLUMNS.join()} FROM json_populate_recordset(NULL::viewers, $rows)
  ON CONFLICT (call_id, user_id) DO UPDATE SET ${COLUMNS.map((column) => `${column} = excluded.${column}`).join()}`);

const deleteViewers = rowWriter<{ call_id: string; user_id: string }>(`
  DELETE FROM viewers v USING ${rowsLike('viewers')} gone WHERE (v.call_id, v.user_id) = (gone.call_id, gone.user_id)`);

function rowOf(callId: string, { user, ...record }: MemberRecord): object {
  return {
    call_id: callId,
    user_id: user.id,
    leg_id: record.legs[0]?.id ?? null,
    joined_at: isoTime(record.joinedAt ?? 0),
    alive_at: isoTime(record.aliveAt ?? 0),
    hand_raised_at: isoTime(record.handRaisedAt),
    name: callNameOf(user),
    // A guest's identity is random, and would match parts of words.
    search_text: searchTextOf(user.guest ? '' : user.identity, user.name),
    record,
  };
}

export function viewerWrites(change: Change): RowWrite[] {
  const { before, call } = change;
  const rows = changedViewers(change).map(({ member }) => rowOf(call.id, member));
  const userIds = (before?.audience ?? []).map(({ user }) => user.id).filter((id) => !viewerOf(call, id));
  return [
    ...upsertViewers(rows),
    ...deleteViewers(userIds.map((user_id) => ({ call_id: call.id, user_id }))),
  ];
}
