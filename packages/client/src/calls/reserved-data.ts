// Data messages that the SDK's own components exchange. An application's `data` listeners do not get them.
import { callSafely } from '../core/emitter.js';
import type { DataMessage } from './data.js';

/** Pointing and drawing on a shared screen. */
export const MARKS_TOPIC = 'carillon.marks';

const listeners = new WeakMap<object, (message: DataMessage) => void>();

/** A call has one such listener. */
export function onReservedData(call: object, listener: (message: DataMessage) => void): void {
  listeners.set(call, listener);
}

/** Returns false for an application's message. */
export function deliverReservedData(call: object, message: DataMessage): boolean {
  if (message.topic !== MARKS_TOPIC) return false;
  callSafely(() => listeners.get(call)?.(message));
  return true;
}
