import {
  type CallEvent,
  type CloudEvent,
  eventSubject,
  LIMITS,
  type Moment,
  type OverseenCall,
  type Person,
  type Push,
  type RouteOutput,
} from '@carillon/protocol';
import { Bus, redactUrl, storedEvents } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { isUser } from '../calls/lifecycle/views.js';
import { ERASED_NAME } from '../directory/record-keeper.js';
import { userRef } from '../directory/users/user-ref.js';
import type { User } from '../generated/client.js';
import { Database } from '../platform/database/database.js';
import { Runtime } from '../platform/runtime.js';

const take = LIMITS.timelineEntries;

const joinDetails = (...parts: (string | false | null | undefined)[]): string =>
  parts.filter(Boolean).join(' · ');

/** The stream keeps an erased user's name. They are known by matching no member who existed at the time. */
function eventEntry({ time, event, author, affected_user, reason }: CallEvent, members: User[]): Moment {
  const nameOf = (person: Person | null): string | undefined => {
    const isKnown = members.some(
      (user) => isUser(person, userRef(user)) && user.createdAt.getTime() <= Date.parse(time),
    );
    return person && !isKnown && members.some(({ erasedAt }) => erasedAt) ? ERASED_NAME : person?.name;
  };
  const by = author && affected_user && author.identity !== affected_user.identity && `by ${nameOf(author)}`;
  const failed = ['connection_lost', 'failed', 'unreachable', 'expired'].includes(reason ?? '');
  return {
    time,
    kind: 'event',
    title: event,
    detail: joinDetails(nameOf(affected_user ?? author), by, reason),
    failed,
  };
}

/** A call's events, with the pushes, webhooks and alerts that came from them. */
@Injectable()
export class Timeline {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
  ) {}

  async of(call: OverseenCall): Promise<Omit<RouteOutput<'getTimeline'>, 'call'>> {
    const { events, gap } = await this.#events(call);
    const members = await this.db.user.findMany({ where: { members: { some: { callId: call.id } } } });
    const others = await Promise.all([
      this.#pushes(call),
      this.#deliveries(call, events),
      this.#alerts(call),
    ]);
    return {
      timeline: [...events.map((event) => eventEntry(event, members)), ...others.flat()].sort(
        (a, b) => Date.parse(a.time) - Date.parse(b.time),
      ),
      gap,
    };
  }

  async #events({
    id,
    account_sid,
    version,
    status,
  }: OverseenCall): Promise<{ events: CallEvent[]; gap: string | null }> {
    const events: CallEvent[] = [];
    try {
      for await (const message of storedEvents(this.bus.nc, eventSubject(account_sid, id, 'call.*'))) {
        if (events.length === take)
          return { events, gap: `These are the first ${take} of its ${version} events.` };
        events.push(message.json<CloudEvent>().data);
      }
    } catch (err) {
      this.runtime.log.warn({ err, call_id: id }, 'the stream could not be read');
      return { events, gap: 'NATS does not answer, so events and webhooks are missing.' };
    }
    const aged = (events[0]?.call.version ?? (status === 'finished' ? Infinity : 1)) > 1;
    return { events, gap: aged ? 'The stream no longer has its earlier events.' : null };
  }

  async #pushes({ id: callId }: OverseenCall): Promise<Moment[]> {
    const pushes = await this.db.push.findMany({ where: { callId }, orderBy: { id: 'asc' }, take });
    const users = await this.db.user.findMany({ where: { id: { in: pushes.map(({ userId }) => userId) } } });
    return pushes.map(({ createdAt, via, ringState, userId, deviceName, state, history }) => ({
      time: createdAt.toISOString(),
      kind: 'push',
      title: `${via}: ${ringState}`,
      detail: joinDetails(
        users.find(({ id }) => id === userId)?.identity,
        deviceName,
        state,
        ...(history as Push['history']).map(({ outcome }) => outcome),
      ),
      failed: state === 'failed' || state === 'expired',
    }));
  }

  async #deliveries({ account_sid: accountSid }: OverseenCall, events: CallEvent[]): Promise<Moment[]> {
    const byId = new Map(events.map((event) => [event.id, event]));
    const urls = new Map(
      (await this.db.webhook.findMany({ where: { accountSid } })).map(({ id, url }) => [id, redactUrl(url)]),
    );
    const where = { webhookId: { in: [...urls.keys()] }, eventId: { in: [...byId.keys()] } };
    const deliveries = await this.db.webhookDelivery.findMany({
      where,
      omit: { body: true },
      orderBy: { sequence: 'asc' },
      take,
    });
    return deliveries.map(({ eventId, webhookId, state, attempts, lastOutcome }) => ({
      time: byId.get(eventId)!.time,
      kind: 'webhook',
      title: byId.get(eventId)!.event,
      detail: joinDetails(urls.get(webhookId), state, attempts > 1 && `${attempts} attempts`, lastOutcome),
      failed: state !== 'delivered' && lastOutcome !== null,
    }));
  }

  /** The alerts of the call's own TwiML calls, and of the child calls that they dialled. */
  async #alerts({ id: callId }: OverseenCall): Promise<Moment[]> {
    const own = (await this.db.twimlCall.findMany({ where: { callId }, select: { sid: true } })).map(
      ({ sid }) => sid,
    );
    const call = { OR: [{ sid: { in: own } }, { parentSid: { in: own } }] };
    const alerts = await this.db.twilioNotification.findMany({
      where: { call },
      orderBy: { createdAt: 'asc' },
      take,
    });
    return alerts.map(({ createdAt, code, warning, message, url }) => ({
      time: createdAt.toISOString(),
      kind: 'alert',
      title: `${warning ? 'Warning' : 'Error'} ${code}`,
      detail: joinDetails(message, url),
      failed: !warning,
    }));
  }
}
