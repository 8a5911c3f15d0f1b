import { setTimeout as sleep } from 'node:timers/promises';

export interface CheckResult {
  status: 'ok' | 'warn' | 'fail' | 'skip';
  detail: string;
  fix?: string;
}

export interface Finding extends CheckResult {
  check:
    | 'settings'
    | 'database'
    | 'nats'
    | 'nodes'
    | 'clock'
    | 'ports'
    | 'address'
    | 'web'
    | 'media'
    | 'turn';
}

export const ok = (detail: string): CheckResult => ({ status: 'ok', detail });
export const skip = (detail: string): CheckResult => ({ status: 'skip', detail });
export const warn = (detail: string, fix: string): CheckResult => ({ status: 'warn', detail, fix });
export const fail = (detail: string, fix: string): CheckResult => ({ status: 'fail', detail, fix });

export const START_ADVICE = 'Start Carillon, and run this with the same user, folder and settings.';

export function withTimeout<T>(ms: number, work: Promise<T>): Promise<T> {
  const late = sleep(ms, undefined, { ref: false }).then(() =>
    Promise.reject(new Error(`no answer in ${ms / 1000} s`)),
  );
  return Promise.race([work, late]);
}
