import { LIMITS } from '@carillon/protocol';
import { type ReactNode, useState } from 'react';
import type { CallSession } from '../../calls/call-session.js';
import type { Member } from '../../core/model.js';
import { durationOf, useNow } from '../components/clock.js';
import { Field, Form, type FormProps } from '../components/form.js';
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
  onClose: () => void;
}

const secondsOf = (minutes = ''): number | null => (minutes.trim() ? Number(minutes) * 60 : null);

function MinutesField({ onChange }: { onChange?: (minutes: string) => void }): ReactNode {
  const text = useText();
  return (
    <Field
      name="minutes"
      type="number"
      label={text.timerMinutes}
      range={[1, LIMITS.callDurationSec / 60]}
      onChange={({ target }) => onChange?.(target.value)}
    />
  );
}

function NewRooms({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const [count, setCount] = useState('2');
  const [random, setRandom] = useState(true);
  const [chosen, setChosen] = useState<Record<string, string | null>>({});
  // The server names a room by its number.
  const length = Math.min(Number(count), LIMITS.breakoutsPerCall);
  const rooms = Array.from({ length }, (_, index) => ({ id: String(index + 1), name: String(index + 1) }));
  const roomOf = (member: Member): string | null =>
    rooms.find(({ id }) => id === chosen[keyOf(member)])?.id ?? null;
  const open: FormProps['action'] = ({ minutes }) =>
    call.host.openBreakouts(
      rooms.map(({ id }) => ({
        members: random ? [] : call.members.filter((member) => roomOf(member) === id),
      })),
      { random, durationSec: secondsOf(minutes) },
    );
  return (
    <Form
      action={open}
      errors={text.callErrors}
      buttons={() => (
        <button className="crl-button" data-tone="on">
          {text.openRooms}
        </button>
      )}
    >
      <div className="crl-field-row">
        <Field
          name="count"
          type="number"
          label={text.roomCount}
          required
          range={[1, LIMITS.breakoutsPerCall]}
          value={count}
          onChange={({ target }) => setCount(target.value)}
        />
        <MinutesField />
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
    </Form>
  );
}

function Timer({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const [typed, setTyped] = useState('');
  const { breakoutsEndAt } = call.info;
  useNow();
  const set: FormProps['action'] = async ({ minutes }, form) => {
    await call.host.timeBreakouts(secondsOf(minutes));
    form.reset();
    setTyped('');
  };
  return (
    <>
      <Form
        className="crl-field-row"
        action={set}
        errors={text.callErrors}
        buttons={() => (
          <button className="crl-button">{breakoutsEndAt && !typed ? text.clearTimer : text.setTimer}</button>
        )}
      >
        <MinutesField onChange={setTyped} />
      </Form>
      {breakoutsEndAt && (
        <p className="crl-faint" role="timer">
          {text.breakoutsEndIn} <b className="crl-countdown">{durationOf(call.msUntil(breakoutsEndAt))}</b>
        </p>
      )}
    </>
  );
}

function Broadcast({ call }: { call: CallSession }): ReactNode {
  const text = useText();
  const [sent, setSent] = useState(false);
  const send: FormProps['action'] = async ({ text: message = '' }, form) => {
    await call.host.broadcast(message);
    form.reset();
    setSent(true);
  };
  return (
    <Form
      className="crl-field-row"
      action={send}
      errors={text.callErrors}
      buttons={() => <button className="crl-button">{text.broadcast}</button>}
    >
      <Field
        name="text"
        label={text.broadcastLabel}
        required
        maxLength={LIMITS.messageLength}
        dir="auto"
        autoComplete="off"
        onChange={() => setSent(false)}
      />
      <small className="crl-faint" role="status">
        {sent && text.broadcastSent}
      </small>
    </Form>
  );
}

function OpenRooms({ call, run, onClose }: Props): ReactNode {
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
      <Broadcast call={call} />
      <Timer call={call} />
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
        <NewRooms call={call} />
      )}
    </Modal>
  );
}
