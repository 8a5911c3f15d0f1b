import { setTimeout as sleep } from 'node:timers/promises';
import {
  type Flow,
  SIP,
  type SipRegistration,
  type SipRegistrationReport,
} from '@carillon/protocol/internal';
import { Loop } from '@carillon/service';
import type { SipContext } from '../context.js';
import type { SipStack } from '../dialog/dialog.js';
import { Registration } from './registration.js';

/** It bounds how long a trunk waits for another node once its own is known to have died. */
const CHECK_MS = 3000;
/** How long a carrier is given to confirm that a binding is removed. */
const REMOVAL_MS = 1000;

/**
 * The trunks that this node registers. The API assigns each to one node, and they stay registered while the API is
 * down.
 */
export class Registrations {
  readonly #node: SipContext;
  readonly #stack: SipStack;
  readonly #isDraining: () => boolean;
  /** Both by the trunk's sid. */
  readonly #registrations = new Map<string, Registration>();
  readonly #reports = new Map<string, SipRegistrationReport>();
  readonly #loop: Loop;
  #closed = false;

  constructor(node: SipContext, stack: SipStack, isDraining: () => boolean) {
    this.#node = node;
    this.#stack = stack;
    this.#isDraining = isDraining;
    this.#loop = new Loop('reconciling trunk registrations', CHECK_MS, node.log, () => this.#reconcile());
    node.bus.subscribe(SIP.trunksChanged, '', () => this.#loop.wake());
    this.#loop.wake();
  }

  registrarOf(trunkSid: string | undefined): Flow | undefined {
    return this.#registrations.get(trunkSid ?? '')?.flow;
  }

  async close(): Promise<void> {
    this.#closed = true;
    void this.#loop.stop();
    await Promise.all([...this.#registrations.keys()].map((sid) => this.#drop(sid)));
  }

  async #reconcile(): Promise<void> {
    const { bus, incarnation: node, nodeId: node_id } = this.#node;
    const reports = [...this.#reports.values()];
    let wanted: SipRegistration[];
    try {
      const body = { node, node_id, draining: this.#isDraining(), reports };
      wanted = (await bus.request(SIP.registrations, '', body)).registrations;
    } catch (error) {
      // With no trunks, a failure is not worth a log line: the node may have started before the API.
      if (this.#registrations.size > 0) throw error;
      return;
    }
    if (this.#closed) return;
    for (const report of reports)
      if (this.#reports.get(report.trunk_sid) === report) this.#reports.delete(report.trunk_sid);
    const sids = new Set(wanted.map(({ trunk_sid }) => trunk_sid));
    for (const sid of this.#registrations.keys()) if (!sids.has(sid)) void this.#drop(sid);
    for (const config of wanted) {
      if (this.#registrations.get(config.trunk_sid)?.config.revision === config.revision) continue;
      const removed = this.#drop(config.trunk_sid);
      this.#registrations.set(
        config.trunk_sid,
        new Registration(this.#stack, config, (report) => this.#onReport(report), removed),
      );
    }
  }

  #onReport(report: SipRegistrationReport): void {
    const { trunk_sid, revision, error } = report;
    if (this.#registrations.get(trunk_sid)?.config.revision !== revision) return;
    if (error) this.#node.log.warn({ trunk_sid, cause: error }, 'a trunk could not be registered');
    this.#reports.set(trunk_sid, report);
    this.#loop.wake();
  }

  async #drop(sid: string): Promise<void> {
    const registration = this.#registrations.get(sid);
    this.#registrations.delete(sid);
    if (registration)
      await Promise.race([registration.close(), sleep(REMOVAL_MS, undefined, { ref: false })]);
  }
}
