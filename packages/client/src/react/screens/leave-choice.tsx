import { type ReactNode, useCallback, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { type Member, samePerson } from '../../core/model.js';
import { fullName, keyOf } from '../components/names.js';
import { Problem } from '../components/problem.js';
import { useText } from '../context.js';
import { useAction, useLoaded } from '../hooks/action.js';

function othersIn({ members, me }: CallSession): Member[] {
  return members.filter(
    (member) =>
      member.state === 'joined' && ['user', 'phone'].includes(member.kind) && !samePerson(member, me),
  );
}

/** Whether leaving takes the last host from two or more people, or from an audience. Without a connection, nothing could be chosen. */
export function leavesNoHost(call: CallSession): boolean {
  const others = othersIn(call);
  const isLast = call.isHost && call.me?.legs.length === 1 && !others.some(({ role }) => role === 'host');
  return (
    isLast && (others.length > 1 || call.audience.count > 0) && call.state !== 'reconnecting' && !call.stalled
  );
}

/** Whether an audience is watching, and nobody on stage could host it. */
export function leavesOnlyAudience(call: CallSession): boolean {
  return call.audience.count > 0 && !othersIn(call).some(({ kind }) => kind === 'user');
}

/** What the last host is asked when they leave. It is in the first load, so that leaving needs no download. */
export function LeaveChoice({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const { error, run } = useAction(text.callErrors);
  const [chosenKey, setChosenKey] = useState<string>();
  const candidates = othersIn(call).filter(({ kind }) => kind === 'user');
  const roster = candidates.map((member) => keyOf(member) + member.role).join();
  // The roster is a dependency, because who inherits depends on who is there.
  const { value: heir } = useLoaded(useCallback(() => call.host.successor(), [call, roster]));
  const chosen =
    candidates.find((member) => keyOf(member) === chosenKey) ??
    candidates.find((member) => samePerson(member, heir)) ??
    candidates[0];
  const onlyAudience = leavesOnlyAudience(call);
  const noHeir = heir === null ? text.ifYouLeaveNoHost : text.ifYouLeaveUnknown;
  const otherwise = onlyAudience ? text.leaveAudienceDetail : noHeir;
  return (
    <>
      {chosen && (
        <>
          <label className="crl-field">
            <span>{text.nextHost}</span>
            <select autoFocus value={keyOf(chosen)} onChange={({ target }) => setChosenKey(target.value)}>
              {candidates.map((member) => (
                <option key={keyOf(member)} value={keyOf(member)}>
                  {fullName(member)}
                </option>
              ))}
            </select>
          </label>
          <button
            type="button"
            className="crl-button"
            data-tone="on"
            onClick={() => run(() => call.host.handOver(chosen).then(() => call.hangup()))}
          >
            {text.handOverAndLeave}
          </button>
        </>
      )}
      <Problem>{error}</Problem>
      <p className="crl-faint" aria-live="polite">
        {heir ? text.ifYouLeaveHeir(fullName(heir)) : otherwise}
      </p>
      <button type="button" className="crl-button" onClick={() => run(() => call.hangup())}>
        {onlyAudience ? text.leaveAudience : text.leaveWithoutChoosing}
      </button>
      <button
        type="button"
        className="crl-button"
        data-tone="danger"
        onClick={() => run(() => call.host.endForAll())}
      >
        {text.endForAll}
      </button>
    </>
  );
}
