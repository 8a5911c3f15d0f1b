import { once } from 'node:events';
import type { AddressInfo, Server, Socket } from 'node:net';
import { until } from '../until.ts';

export type Fields = Record<string, any>; // oxlint-disable-line no-explicit-any

export interface Answer {
  status: number;
  body?: object;
  headers?: Record<string, string>;
}

/** `hang` never answers, and `reset` breaks the connection. */
export type Scripted = Answer | 'hang' | 'reset';

export interface Delivered {
  token: string;
  headers: Fields;
  payload: Fields;
}

/** What the stand-ins for push services share. */
export abstract class StandIn {
  url = '';
  /** What would have reached a device. */
  readonly delivered: Delivered[] = [];
  /** By token, the arrival times of the requests that passed every check. */
  readonly asked = new Map<string, number[]>();
  /** The cause of each refusal that no test asked for. */
  readonly refusals: string[] = [];
  private readonly scripts = new Map<string, Scripted[]>();
  private readonly sockets = new Set<Socket>();
  private server!: Server;

  /** The next requests for this token get these answers. */
  script(token: string, ...answers: Scripted[]) {
    this.scripts.set(token, answers);
  }

  to(token: string) {
    return this.delivered.filter((push) => push.token === token);
  }

  nth(token: string, index = 0) {
    return until(`push ${index + 1} is delivered`, () => this.to(token)[index]);
  }

  close() {
    for (const socket of this.sockets) socket.destroy();
    this.server.close();
  }

  protected async listen(server: Server) {
    this.server = server.on('connection', (socket) => this.sockets.add(socket));
    await once(server.listen(0, '127.0.0.1'), 'listening');
    this.url = `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
    return this;
  }

  protected accept(push: Delivered, success: Answer): Scripted {
    this.asked.set(push.token, [...(this.asked.get(push.token) ?? []), performance.now()]);
    const scripted = this.scripts.get(push.token)?.shift();
    if (!scripted) this.delivered.push(push);
    return scripted ?? success;
  }
}

interface Response {
  writeHead(status: number, headers?: Record<string, string>): { end(body: string): unknown };
}

export function reply(response: Response, answer: Scripted, reset: () => void) {
  if (answer === 'reset') reset();
  else if (answer !== 'hang')
    response.writeHead(answer.status, answer.headers).end(answer.body ? JSON.stringify(answer.body) : '');
}
