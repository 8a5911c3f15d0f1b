import { LIMITS } from '@carillon/protocol';
import { type ReactNode, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Member } from '../../core/model.js';
import { durationOf, useNow } from '../components/clock.js';
import { Modal } from '../components/modal.js';
import { keyOf, roomName } from '../components/names.js';
import { Problem } from '../components/problem.js';
import { Setting } from '../components/setting.js';
import { useText } from '../context.js';
import { type Run, useAction } from '../hooks/action.js';
import { RoomChoice } from './room-choice.js';

interface Props {
  call: CallSession;
  run: Run;
}

const secondsOf = (minutes: string): number | null => (minutes ? Number(minutes) * 60 : null);

function Form({
  onSubmit,
  className,
  children,
}: {
  onSubmit: () => void;
  className: string;
  children: ReactNode;
}): ReactNode {
  return (
    <form
      className={className}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit();
      }}
    >
      {children}
    </form>
  );
}

function MinutesField({ value, onChange }: { value: string; onChange: (value: string) => void }): ReactNode {
  const text = useText();
  return (
    <label className="crl-field">
      <span>{text.timerMinutes}</span>
      <input
        type="number"
        min={1}
        max={LIMITS.callDurationSec / 60}
        value={value}
        onChange={({ target }) => onChange(target.value)}
      />
    </label>
  );
}

function NewRooms({ call, run }: Props): ReactNode {
  const text = useText();
  const [count, setCount] = useState('2');
  const [minutes, setMinutes] = useState('');
  const [random, setRandom] = useState(true);
  const [chosen, setChosen] = useState<Record<string, string | null>>({});
  // The server names a room by its number.
  const length = Math.min(Number(count), LIMITS.breakoutsPerCall);
  const rooms = Array.from({ length }, (_, index) => ({ id: String(index + 1), name: String(index + 1) }));
  const roomOf = (member: Member): string | null =>
    rooms.find(({ id }) => id === chosen[keyOf(member)])?.id ?? null;
  const open = (): Promise<void> =>
    call.host.openBreakouts(
      rooms.map(({ id }) => ({
        members: random ? [] : call.members.filter((member) => roomOf(member) === id),
      })),
      { random, durationSec: secondsOf(minutes) },
    );
  return (
    <Form className="crl-form" onSubmit={() => run(open)}>
      <div className="crl-with-button">
        <label className="crl-field">
          <span>{text.roomCount}</span>
          <input
            type="number"
            required
            min={1}
            max={LIMITS.breakoutsPerCall}
            value={count}
            onChange={({ target }) => setCount(target.value)}
          />
        </label>
        <MinutesField value={minutes} onChange={setMinutes} />
      </div>
      <div className="crl-settings">
        <Setting label={text.splitAtRandom} checked={random} onChange={setRandom} />
      </div>
      {!random && (
        <RoomChoice
          call={call}
          rooms={rooms}
          roomOf={roomOf}
          onChoose={(member, id) => setChosen({ ...chosen, [keyOf(member)]: id })}
        />
      )}
      <button className="crl-button" data-tone="on">
        {text.openRooms}
      </button>
    </Form>
  );
}

function Timer({ call, run }: Props): ReactNode {
  const text = useText();
  const [minutes, setMinutes] = useState('');
  const { breakoutsEndAt } = call.info;
  useNow();
  const set = (): Promise<void> => call.host.timeBreakouts(secondsOf(minutes)).then(() => setMinutes(''));
  return (
    <>
      <Form className="crl-with-button" onSubmit={() => run(set)}>
        <MinutesField value={minutes} onChange={setMinutes} />
        <button className="crl-button">{breakoutsEndAt && !minutes ? text.clearTimer : text.setTimer}</button>
      </Form>
      {breakoutsEndAt && (
        <p className="crl-faint" role="timer">
          {text.breakoutsEndIn} <b className="crl-countdown">{durationOf(call.msUntil(breakoutsEndAt))}</b>
        </p>
      )}
    </>
  );
}

function Broadcast({ call, run }: Props): ReactNode {
  const text = useText();
  const [draft, setDraft] = useState('');
  const [sent, setSent] = useState(false);
  async function send(): Promise<void> {
    await call.host.broadcast(draft);
    setDraft('');
    setSent(true);
  }
  return (
    <Form className="crl-with-button" onSubmit={() => run(send)}>
      <label className="crl-field">
        <span>{text.broadcastLabel}</span>
        <input
          required
          pattern=".*\S.*"
          dir="auto"
          maxLength={LIMITS.messageLength}
          placeholder={sent ? text.broadcastSent : undefined}
          value={draft}
          onChange={({ target }) => setDraft(target.value)}
        />
      </label>
      <button className="crl-button">{text.broadcast}</button>
    </Form>
  );
}

function OpenRooms({ call, run, onClose }: Props & { onClose: () => void }): ReactNode {
  const text = useText();
  const { breakouts } = call.info;
  const joined = call.members.filter(({ state }) => state === 'joined');
  return (
    <>
      <ul className="crl-list">
        {[undefined, ...breakouts].map((room) => {
          const [id, name] = [room?.id ?? null, roomName(room, text)];
          return (
            <li key={id ?? ''} className="crl-row">
              <span className="crl-who">
                <bdi>{name}</bdi>
                <small>{text.peopleCount(joined.filter(({ breakoutId }) => breakoutId === id).length)}</small>
              </span>
              {id === call.me?.breakoutId ? (
                <span className="crl-faint">{text.youAreHere}</span>
              ) : (
                <button
                  type="button"
                  className="crl-button"
                  aria-label={text.visitRoom(name)}
                  onClick={() => run(() => call.host.visit(id).then(onClose))}
                >
                  {text.visit}
                </button>
              )}
            </li>
          );
        })}
      </ul>
      <Broadcast call={call} run={run} />
      <Timer call={call} run={run} />
      <button
        type="button"
        className="crl-button"
        data-tone="on"
        onClick={() => run(() => call.host.closeBreakouts().then(onClose))}
      >
        {text.closeRooms}
      </button>
      <RoomChoice
        call={call}
        rooms={breakouts}
        roomOf={({ breakoutId }) => breakoutId}
        onChoose={(member, id) => run(() => call.host.move(member, id))}
      />
    </>
  );
}

/** The dialog in which a host opens breakout rooms, and runs them. */
export function Breakouts({ call, onClose }: { call: CallSession; onClose: () => void }): ReactNode {
  const text = useText();
  const { error, run } = useAction(text.callErrors);
  return (
    <Modal title={text.breakouts} onClose={onClose}>
      <Problem>{error}</Problem>
      {call.info.breakouts.length > 0 ? (
        <OpenRooms call={call} run={run} onClose={onClose} />
      ) : (
        <NewRooms call={call} run={run} />
      )}
    </Modal>
  );
}
