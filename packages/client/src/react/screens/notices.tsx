import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import { samePerson } from '../../core/model.js';
import { IconButton } from '../components/icon-button.js';
import { fullName, keyOf } from '../components/names.js';
import { useText } from '../context.js';
import type { Action } from '../hooks/action.js';
import { AdmitButtons } from '../panels/people-panel.js';
import { type CallText, describeEnd } from '../text.js';
import { Countdowns } from './countdowns.js';
import { MemberNotices } from './member-notices.js';
import { useNotify, useShownNotices } from './notice-store.js';

function statusOf(call: CallSession, text: CallText): string | undefined {
  if (call.state === 'connecting') return text.connecting;
  if (call.state === 'reconnecting') return text.reconnecting;
  if (call.info.cutOff.length > 0) return text.cutOff(call.info.cutOff.join(', '));
  if (call.onHold) return text.youHold;
  if (call.remoteOnHold) return text.youAreHeld;
  if (call.me?.mutedByHost && call.me.permissions.publishAudio) return text.hostMutedYou;
  const alone =
    call.state === 'connected' &&
    !call.members.some(
      (member) =>
        !samePerson(member, call.me) &&
        member.breakoutId === call.me?.breakoutId &&
        ['joined', 'ringing', 'waiting'].includes(member.state),
    );
  return alone ? text.alone : undefined;
}

function nameOf({ kind, peer }: CallSession, text: CallText): string {
  return kind === 'direct' && peer ? fullName(peer) : text.groupCall;
}

function StoredNotices(): ReactNode {
  const text = useText();
  const { hide } = useNotify();
  return (
    <div className="crl-notice-list" role="status" aria-atomic={false}>
      {Object.entries(useShownNotices()).map(([topic, { text: sentence, action }]) => (
        <div className="crl-notice" key={topic}>
          <span className="crl-clamped" dir="auto">
            {sentence}
          </span>
          {action && (
            <button
              type="button"
              className="crl-button"
              onClick={() => {
                hide(topic);
                action.act();
              }}
            >
              {action.label}
            </button>
          )}
          <IconButton icon={X} label={text.dismiss} tone="quiet" onClick={() => hide(topic)} />
        </div>
      ))}
    </div>
  );
}

interface Props {
  call: CallSession;
  held: CallSession[];
  ended: CallSession | undefined;
  dismiss: (() => void) | undefined;
  action: Action;
  panel: 'people' | 'chat' | undefined;
}

export function Notices({
  call,
  held,
  ended,
  dismiss,
  action: { error, run, clear },
  panel,
}: Props): ReactNode {
  const text = useText();
  const status = statusOf(call, text);
  // The People panel lists everyone in the lobby.
  const inLobby =
    panel !== 'people' && call.isHost ? call.members.find(({ state }) => state === 'waiting') : undefined;
  return (
    <div className="crl-notices">
      <div role="status">{status && <p className="crl-notice">{status}</p>}</div>
      <Countdowns call={call} />
      <MemberNotices call={call} covered={panel !== undefined} />
      <StoredNotices />
      {error && (
        <div className="crl-notice" role="alert">
          <span>{error}</span>
          <IconButton icon={X} label={text.dismiss} tone="quiet" onClick={clear} />
        </div>
      )}
      {ended?.end && !ended.end.byThisUser && (
        <div className="crl-notice" role="alert">
          <span>
            <bdi>{nameOf(ended, text)}</bdi>: {describeEnd(ended.end.reason, text)}
          </span>
          <IconButton icon={X} label={text.dismiss} tone="quiet" onClick={dismiss} />
        </div>
      )}
      {inLobby && (
        <div className="crl-notice" key={keyOf(inLobby)}>
          <bdi>{text.knocks(fullName(inLobby))}</bdi>
          <AdmitButtons call={call} run={run} member={inLobby} />
        </div>
      )}
      {held.map((other) => (
        <div className="crl-notice" key={other.id}>
          <bdi>{text.heldCall(nameOf(other, text))}</bdi>
          <button type="button" className="crl-button" onClick={() => run(() => other.resume())}>
            {text.switchCall}
          </button>
        </div>
      ))}
    </div>
  );
}
