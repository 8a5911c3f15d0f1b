// Scripted sockets, for what today's server never does or cannot be made to do on cue.
import { onTestFinished } from 'vitest';
import type { CallSession } from '../calls/call-session.js';
import { type CarillonClient, connect } from './client.js';
import type { ClientOptions } from './options.js';

/** With only the fields of release 0.1.0, as is `header`. */
export const member = (identity: string, change: object = {}): object => ({
  identity,
  domain: null,
  name: identity,
  state: 'joined',
  reason: null,
  legs: [{ id: `leg-${identity}`, on_hold: false, tracks: [] }],
  lost_leg_ids: [],
  ...change,
});

export const header = (version: number, change: object = {}): object => ({
  id: 'call',
  kind: 'group',
  type: 'video',
  status: 'ongoing',
  version,
  ...change,
});

interface Script {
  client: CarillonClient;
  call: CallSession;
  deliver: (data: unknown) => void;
  push: (frame: object) => void;
  closeWith: (code: number) => void;
  /** By action. A function gets the request's arguments. */
  replies: Record<string, object | ((args: Record<string, unknown>) => object)>;
  requests: string[];
  errors: unknown[];
}

/** Ada's client, in a group call with Ben at version 1. */
export async function inCall(token: ClientOptions['token'] = 'token'): Promise<Script> {
  const replies: Script['replies'] = {
    hello: { result: { user: member('ada'), keep_alive_period_sec: 600, features: ['time_travel'] } },
    get_calls: {
      result: {
        calls: [{ ...header(1), members: [member('ada'), member('ben')] }],
        leg_ids: ['leg-ada'],
        params: {},
      },
    },
    messages: { result: { messages: [] } },
  };
  const requests: string[] = [];
  let socket: EventTarget;
  const deliver = (data: unknown): void => void socket.dispatchEvent(new MessageEvent('message', { data }));
  const push = (frame: object): void => deliver(JSON.stringify(frame));
  const closeWith = (code: number): void =>
    void socket.dispatchEvent(Object.assign(new Event('close'), { code }));
  function send(text: string): void {
    const { id, action, args } = JSON.parse(text);
    requests.push(action);
    const reply = replies[action] ?? { result: {} };
    queueMicrotask(() =>
      push({ id, ...(typeof reply === 'function' ? reply(args[0]) : reply), trace_id: 'new' }),
    );
  }
  function createWebSocket(): WebSocket {
    socket = new EventTarget();
    queueMicrotask(() => socket.dispatchEvent(new Event('open')));
    return Object.assign(socket, { send, close() {} }) as unknown as WebSocket;
  }
  const client = await connect({
    url: 'http://127.0.0.1',
    token,
    retry: () => 1,
    delegate: { createWebSocket },
  });
  onTestFinished(() => client.close());
  const call = client.calls[0]!;
  const errors: unknown[] = [];
  client.on('error', (error) => errors.push(error));
  call.on('error', (error) => errors.push(error));
  return { client, call, deliver, push, closeWith, replies, requests, errors };
}
