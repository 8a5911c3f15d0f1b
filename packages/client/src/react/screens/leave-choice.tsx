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

/**
 * The dialog that the last host gets before they leave: who follows them, or whether to end the call, as leaving an
 * audience with an empty stage does. Without a connection, nothing could be chosen.
 */
export function dialogBeforeLeaving(call: CallSession): 'leave' | 'end' | undefined {
  const others = othersIn(call);
  const isLast = call.isHost && call.me?.legs.length === 1 && !others.some(({ role }) => role === 'host');
  if (!isLast || call.state === 'reconnecting' || call.stalled) return undefined;
  if (call.audience.count > 0) return others.length > 0 ? 'leave' : 'end';
  return others.length > 1 ? 'leave' : undefined;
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
  const otherwise = heir === null ? text.ifYouLeaveNoHost : text.ifYouLeaveUnknown;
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
        {text.leaveWithoutChoosing}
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
