import { CarillonError, type ReplyFrame, type RequestFrame, type RpcName, RPCS } from '@carillon/protocol';
import {
  parseInput,
  requestFrameSchema,
  requestIdSchema,
  type RpcDefinition,
} from '@carillon/protocol/internal';
import { Injectable, type OnModuleInit } from '@nestjs/common';
import { DiscoveryService, MetadataScanner, Reflector } from '@nestjs/core';
import { TableStatistics } from '../database/table-statistics.js';
import { describeFault } from '../faults.js';
import { Scheduler } from '../jobs/scheduler.js';
import { FairQueue } from '../limits/fair-queue.js';
import { metrics } from '../metrics.js';
import { Runtime } from '../runtime.js';
import { RPC_NAME } from './rpc.decorator.js';
import type { Session } from './session.js';

type Handler = (session: Session, args: unknown) => unknown;

const ALLOWED_WHILE_RINGING = new Set<string>([
  'session.ping',
  'media.capabilities',
  'calls.get',
  'calls.get_calls',
  'calls.join',
  'calls.reject',
  'calls.hangup',
] satisfies RpcName[]);

/** A socket with more requests in flight than this is flooding. */
const FEW = 32;

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    // `readRequest` reports the error.
    return undefined;
  }
}

function readRequest(json: unknown): RequestFrame {
  const frame = requestFrameSchema.safeParse(json);
  if (frame.success) return frame.data;
  const field = frame.error.issues[0]?.path[0];
  const cause = field === undefined ? 'this is not a JSON object' : `"${String(field)}" is missing or wrong`;
  throw new CarillonError(
    'invalid_frame',
    `A request is {"id", "ns", "action", "args": [{…}]}, but ${cause}.`,
  );
}

function checkAccess(session: Session, name: string, { access, directory }: RpcDefinition): void {
  if (access === 'anyone') return;
  const { meetingId, callId } = session.login;
  if (access === 'member' && (!session.limitedToRing || ALLOWED_WHILE_RINGING.has(name))) return;
  if (callId !== null) throw new CarillonError('forbidden', `A bridge token cannot call ${name}.`);
  if (session.expired)
    throw new CarillonError('token_expired', 'The token has expired. Send auth.hello with a fresh one.');
  if (access === 'user' && meetingId !== null) {
    throw new CarillonError('forbidden', `A token that is confined to a meeting cannot call ${name}.`);
  }
  if (directory) session.requireDirectory();
}

/** Routes a frame to its `@Rpc` handler, after checking access and arguments as the protocol declares them. */
@Injectable()
export class Dispatcher implements OnModuleInit {
  readonly #handlers = new Map<string, Handler>();

  constructor(
    private readonly runtime: Runtime,
    private readonly fairQueue: FairQueue,
    private readonly scheduler: Scheduler,
    private readonly statistics: TableStatistics,
    private readonly discovery: DiscoveryService,
    private readonly scanner: MetadataScanner,
    private readonly reflector: Reflector,
  ) {}

  onModuleInit(): void {
    for (const { instance, metatype } of this.discovery.getProviders()) {
      const prototype = metatype?.prototype as Record<string, Handler> | undefined;
      for (const key of prototype ? this.scanner.getAllMethodNames(prototype) : []) {
        const method = prototype?.[key];
        const name = method && this.reflector.get<RpcName | undefined>(RPC_NAME, method);
        if (name) this.#handlers.set(name, method.bind(instance));
      }
    }
    const missing = Object.keys(RPCS).filter((name) => !this.#handlers.has(name));
    if (missing.length > 0) throw new Error(`No handler for ${missing.join(', ')}.`);
  }

  #waitForTurn(session: Session, name: string, bytes: number): Promise<() => void> | undefined {
    // However long the queue is, it must not make a member look absent.
    if (name === 'calls.alive' && session.legs.size > 0 && session.inFlight <= FEW) return undefined;
    this.scheduler.hurry();
    this.statistics.countRequest();
    // A lost node's legs are handled together, in a few statements for them all.
    if (name === 'media.open' && session.mustMove) {
      session.mustMove = false;
      return undefined;
    }
    if (!session.signedIn) return this.fairQueue.acquire('', session.id, bytes);
    const { accountSid, user, meetingId } = session.login;
    // All who arrive at one meeting share a turn, so that they delay nobody who is in it.
    if (meetingId && session.legs.size === 0 && session.inFlight === 1)
      return this.fairQueue.acquire(accountSid, meetingId, bytes, true);
    return this.fairQueue.acquire(accountSid, user.id, bytes);
  }

  /** Never throws: every frame gets one reply. */
  async dispatch(session: Session, text: string): Promise<ReplyFrame> {
    const json = readJson(text) as Partial<RequestFrame> | undefined;
    const id = requestIdSchema.safeParse(json?.id).data ?? null;
    const stopTimer = metrics.rpcSeconds.startTimer();
    const context: { rpc: string; call_id?: unknown } = { rpc: 'unknown' };
    try {
      return await session.withinLimits(async () => {
        const { id, ns, action, args } = readRequest(json);
        const name = `${ns}.${action}`;
        const handler = this.#handlers.get(name);
        if (!handler)
          throw new CarillonError('unknown_method', `There is no RPC named ${JSON.stringify(name)}.`);
        context.rpc = name;

        const running = (session.pendingHello ?? Promise.resolve()).then(async () => {
          const definition: RpcDefinition = RPCS[name as RpcName];
          checkAccess(session, name, definition);
          const checked = parseInput(definition.args, args?.[0] ?? {});
          context.call_id = checked['call_id'];
          const release = await this.#waitForTurn(session, name, text.length);
          try {
            return await handler(session, checked);
          } finally {
            release?.();
          }
        });
        if (name === 'auth.hello') session.pendingHello = Promise.allSettled([running]);
        const result = await running;
        stopTimer({ rpc: name, outcome: 'ok' });
        return { id, result };
      });
    } catch (fault) {
      const error = describeFault(fault, this.runtime.log, context);
      stopTimer({ rpc: context.rpc, outcome: error.code });
      return { id, error };
    }
  }
}
