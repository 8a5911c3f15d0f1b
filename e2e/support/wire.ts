import { once } from 'node:events';
import {
  type CallEvent,
  callEventSchema,
  type RpcInput,
  type RpcName,
  type RpcResult,
  RPCS,
  signalSchema,
} from '@carillon/protocol';
import { WebSocket } from 'ws';
import { until } from './until.ts';

type Frame = Record<string, any>; // oxlint-disable-line no-explicit-any

/** A client written against the wire contract alone. All that it receives must fit the protocol's schemas. */
export class Wire {
  readonly socket;
  readonly events: CallEvent[] = [];
  readonly signals: Frame[] = [];
  /** Apart from `signals`, since nearly every test makes a channel. */
  readonly channelSignals: Frame[] = [];
  /** Replies that match no request. */
  readonly strays: Frame[] = [];
  readonly closed: Promise<number>;
  private readonly waiting = new Map<number, (frame: Frame) => void>();
  private lastId = 0;
  private keepAlive: NodeJS.Timeout | undefined;

  private constructor(origin: string) {
    this.socket = new WebSocket(`${origin.replace('http', 'ws')}/v1/ws`);
    this.socket.on('error', () => {});
    this.socket.on('message', (data: Buffer) => this.receive(JSON.parse(data.toString())));
    this.closed = new Promise((resolve) => this.socket.once('close', resolve));
    void this.closed.then(() => {
      clearInterval(this.keepAlive);
      for (const resolve of this.waiting.values())
        resolve({ error: { code: 'disconnected', message: 'closed' } });
    });
  }

  static async open(origin: string) {
    const wire = new Wire(origin);
    await once(wire.socket, 'open');
    return wire;
  }

  /** The whole reply frame. */
  send(name: string, args: unknown = {}): Promise<Frame> {
    if (this.socket.readyState !== WebSocket.OPEN)
      return Promise.resolve({ error: { code: 'disconnected', message: 'closed' } });
    const id = ++this.lastId;
    const [ns, action] = name.split('.');
    this.socket.send(JSON.stringify({ id, ns, action, args: [args] }));
    return new Promise((resolve) => this.waiting.set(id, resolve));
  }

  async rpc<Name extends RpcName>(name: Name, args?: RpcInput<Name>) {
    const { result, error } = await this.send(name, args);
    if (error)
      throw Object.assign(new Error(`${name}: ${error.code}: ${error.message}`), { code: error.code });
    return RPCS[name].result.parse(result) as RpcResult<Name>;
  }

  /** The error code, or `ok`. */
  async outcome(name: string, args?: unknown): Promise<string> {
    return (await this.send(name, args)).error?.code ?? 'ok';
  }

  event(name: CallEvent['event'], callId?: string, identity?: string) {
    const matches = (event: CallEvent) =>
      event.event === name &&
      (!callId || event.call.id === callId) &&
      (!identity || event.affected_user?.identity === identity);
    return until(`${name} arrives`, () => this.events.find(matches));
  }

  /** Rings a user, and returns the call's id. */
  async ring(
    identity: string,
    { domain, ...args }: Partial<RpcInput<'calls.call'>> & { domain?: string } = {},
  ) {
    const { channel } = await this.rpc('channels.direct', { identity, domain });
    return (await this.rpc('calls.call', { channel_id: channel.id, ...args })).call.id;
  }

  /** Starts a call in a new group channel. */
  async meet(members: string[]) {
    const { channel } = await this.rpc('channels.create', { name: 'Team', members });
    return (await this.rpc('calls.call', { channel_id: channel.id })).call;
  }

  async states(callId: string) {
    const { call } = await this.rpc('calls.get', { call_id: callId });
    return Object.fromEntries(call.members.map(({ identity, state }) => [identity, state]));
  }

  stayAlive(callId: string) {
    clearInterval(this.keepAlive);
    this.keepAlive = setInterval(() => void this.send('calls.alive', { call_id: callId }), 200);
  }

  close() {
    this.socket.terminate();
    return this.closed;
  }

  private receive(frame: Frame) {
    if (frame.call && frame.event) this.events.push(callEventSchema.parse(frame));
    else if (frame.event === 'channel.changed') this.channelSignals.push(signalSchema.parse(frame));
    else if (frame.event) this.signals.push(signalSchema.parse(frame));
    else if (this.waiting.has(frame.id)) this.waiting.get(frame.id)!(frame);
    else this.strays.push(frame);
    if (!frame.event) this.waiting.delete(frame.id);
  }
}
