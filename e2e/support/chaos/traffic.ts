import { setTimeout as sleep } from 'node:timers/promises';
import { publication } from '../signalling-leg.ts';
import type { Fleet } from '../fleet.ts';
import type { Frame } from '../load-socket.ts';
import { Caller } from './caller.ts';
import type { Acknowledgement, ReceivedEvent } from './checker.ts';

/** The errors that a fault can cause for a valid command. Any other error fails the run. */
const EXPECTED_ERRORS = [
  'call_finished',
  'not_joined',
  'path_gone',
  'fleet_full',
  'unavailable',
  'disconnected',
  'forbidden',
  'answered_elsewhere',
];

export function seeded(seed: number) {
  let state = (Math.imul(seed, 0x9e_37_79_b1) >>> 1) % 2_147_483_646 || 1;
  const next = () => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return {
    below: (bound: number) => Math.floor(next() * bound),
    pick: <T>(choices: T[]) => choices[Math.floor(next() * choices.length)]!,
  };
}

/** Groups of three users, each of which holds one call after another. */
export class Traffic {
  readonly acknowledged: Acknowledgement[] = [];
  readonly received: ReceivedEvent[] = [];
  readonly unexpectedErrors: string[] = [];
  private readonly fleet: Fleet;
  private readonly stopping = new AbortController();
  private groups: Promise<void>[] = [];

  constructor(fleet: Fleet, seed: number, groups: number) {
    this.fleet = fleet;
    this.groups = Array.from({ length: groups }, (_, group) => this.play(group, seeded(seed * 1000 + group)));
  }

  async stop() {
    this.stopping.abort();
    await Promise.all(this.groups);
  }

  private async play(group: number, random: ReturnType<typeof seeded>) {
    const note = ({ id, call }: Frame) =>
      void this.received.push({ id, callId: call.id, version: call.version });
    const participants = ['a', 'b', 'c'].map(
      (name, replica) => new Caller(this.fleet, `${name}${group}`, replica + group, note),
    );
    const [first, ...rest] = participants as [Caller, ...Caller[]];
    const { rtp_capabilities } = await first.command('media.capabilities');
    const meeting = (
      await first.command('channels.create', { name: 'Team', members: rest.map(({ identity }) => identity) })
    ).channel.id;
    for (let round = 0; !this.stopping.signal.aborted; round++) {
      const order = random.below(3);
      const [ada, ben, cy] = [0, 1, 2].map((step) => participants[(order + step) % 3]!) as [
        Caller,
        Caller,
        Caller,
      ];
      const joined = new Map<Caller, Frame>();
      const pause = () => sleep(random.below(600));
      let call_id = '';

      const act = async (
        who: Caller,
        name: string,
        args: object,
        expected?: Omit<Acknowledgement, 'callId' | 'version'>,
      ) => {
        const result = await who.command(name, { call_id: call_id || undefined, ...args });
        this.acknowledged.push({
          ...expected,
          callId: result.call?.id ?? call_id,
          version: result.call?.version ?? result.version,
        });
        return result;
      };
      const enter = async (who: Caller, name: string, args: object = {}) => {
        const media = { rtp_capabilities, region: random.pick(Object.keys(this.fleet.sfus)) };
        const { call, leg_id, path } = await act(
          who,
          name,
          { ...args, media },
          { event: 'call.joined', identity: who.identity },
        );
        call_id = call.id;
        if (!leg_id) return;
        who.startKeepAlive(call_id);
        joined.set(who, { leg_id });
        if (path)
          await who.command(
            'media.publish',
            { path_id: path.id, tracks: [publication('microphone'), publication('camera')] },
            3,
          );
      };

      try {
        await Promise.all(participants.map((who) => who.command('session.ping')));
        const scenario = random.pick([
          'answered',
          'answered',
          'grown',
          'declined',
          'cancelled',
          'meeting',
          'meeting',
        ]);
        await enter(ada, 'calls.call', {
          channel_id:
            scenario === 'meeting'
              ? meeting
              : (await ada.command('channels.direct', { identity: ben.identity })).channel.id,
        });
        await pause();
        if (scenario === 'declined') await act(ben, 'calls.reject', {});
        else if (scenario !== 'cancelled') {
          await enter(ben, 'calls.join');
          if (scenario === 'grown') await act(ben, 'calls.invite', { identity: cy.identity });
          if (scenario !== 'answered') await enter(cy, 'calls.join');
          const text = `${group} ${round}`;
          await act(ada, 'calls.say', { text }, { event: 'call.message', text });
          await pause();
          await act(ben, 'calls.hold', { on_hold: true }, { event: 'call.held', identity: ben.identity });
        }
      } catch (error) {
        if (!EXPECTED_ERRORS.includes((error as { code: string }).code))
          this.unexpectedErrors.push(String(error));
      }
      for (const [who, leg] of joined) {
        if (random.below(12) === 0) who.vanish();
        else
          await act(who, 'calls.hangup', leg).catch((error: unknown) =>
            this.unexpectedErrors.push(String(error)),
          );
        who.stopKeepAlive();
      }
      await pause();
    }
    for (const who of participants) who.vanish();
  }
}
