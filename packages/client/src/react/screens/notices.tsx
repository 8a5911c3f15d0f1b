import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { samePerson } from '../../core/model.js';
import { fullName, keyOf } from '../components/names.js';
import { useText } from '../context.js';
import type { Action } from '../hooks/action.js';
import { useChanges } from '../hooks/changes.js';
import { AdmitButtons } from '../panels/people-panel.js';
import { type CallText, describeEnd, describeError } from '../text.js';
import { Countdowns } from './countdowns.js';
import { type ListedNotice, NoticeList } from './notice-list.js';
import { useNotify, useShownNotices } from './notice-store.js';
import { useCallErrors, useChangeNotices } from './use-call-notices.js';

function statusOf(call: CallSession, text: CallText): string | undefined {
  if (call.stalled) return text.reconnecting;
  if (call.failure?.code === 'media_unreachable') return describeError(call.failure, text);
  if (call.state === 'connecting') return text.connecting;
  if (call.state === 'reconnecting') return text.reconnecting;
  if (call.info.cutOff.length > 0) return text.cutOff(call.info.cutOff.join(', '));
  if (call.onHold) return text.youHold;
  if (call.remoteOnHold) return text.youAreHeld;
  if (call.me?.mutedByHost && call.me.permissions.publishAudio) return text.hostMutedYou;
  const alone =
    call.state === 'connected' &&
    call.me?.role !== 'viewer' &&
    (call.audience.count === 0 || call.me?.breakoutId !== null) &&
    !call.members.some(
      (member) =>
        !samePerson(member, call.me) &&
        member.breakoutId === call.me?.breakoutId &&
        ['joined', 'ringing', 'waiting'].includes(member.state),
    );
  return alone ? text.alone : undefined;
}

function nameOf({ twoParty, peer }: CallSession, text: CallText): string {
  return twoParty && peer ? fullName(peer) : text.groupCall;
}

function button(label: string, act: () => void): ReactNode {
  return (
    <button type="button" className="crl-button" onClick={act}>
      {label}
    </button>
  );
}

interface Props {
  call: CallSession;
  held: CallSession[];
  ended: CallSession | undefined;
  dismiss: (() => void) | undefined;
  action: Action;
  /** The name of the open panel. */
  panel: string | undefined;
}

/** They have a place of their own in the call's bar, so they cover nothing and no panel covers them. */
export function Notices({ call, held, ended, dismiss, action, panel }: Props): ReactNode {
  const text = useText();
  const { hide } = useNotify();
  useChanges(call.audience);
  useChangeNotices(call);
  useCallErrors(call, action);
  const { error, run, clear } = action;
  const status = statusOf(call, text);

  const notices = Object.entries(useShownNotices()).map(([topic, notice]): ListedNotice => ({
    topic,
    text: notice.text,
    announced: notice.announced,
    buttons:
      notice.action &&
      button(notice.action.label, () => {
        hide(topic);
        notice.action?.act();
      }),
    dismiss: () => hide(topic),
  }));
  for (const other of held) {
    const buttons = button(text.switchCall, () => run(() => other.resume()));
    notices.push({ topic: `held ${other.id}`, text: text.heldCall(nameOf(other, text)), buttons });
  }
  if (ended?.end && !ended.end.byThisUser) {
    const sentence = text.otherCallEnded(nameOf(ended, text), describeEnd(ended.end.reason, text));
    notices.push({ topic: 'ended call', text: sentence, dismiss, alert: true });
  }
  if (error) notices.push({ topic: 'failed action', text: error, dismiss: clear, alert: true });
  // The People panel lists everyone in the lobby.
  const inLobby =
    panel !== 'people' && call.isHost ? call.members.find(({ state }) => state === 'waiting') : undefined;
  if (inLobby) {
    const buttons = <AdmitButtons call={call} run={run} member={inLobby} />;
    notices.push({
      topic: `knock ${keyOf(inLobby)}`,
      text: text.knocks(fullName(inLobby)),
      buttons,
      urgent: true,
    });
  }

  return (
    <div className="crl-call-notices">
      <div className="crl-status" role="status">
        {status && <p className="crl-notice">{status}</p>}
      </div>
      <Countdowns call={call} />
      <NoticeList notices={notices} />
    </div>
  );
}
