import { LIMITS } from '@carillon/protocol';
import { clientError } from '../core/errors.js';
import type { Addressee, Person } from '../core/model.js';

export interface DataMessage {
  readonly topic: string;
  /** As the sender gave it. Its keys are not converted to camelCase. */
  readonly payload: unknown;
  /** Null if the backend sent it. */
  readonly from: Person | null;
  /** Set if that backend is not your own, but that of the deployment which hosts the call. */
  readonly fromDomain?: string;
}

export interface DataOptions {
  /** Only these members, in any room. Default: everyone else in this member's room. */
  to?: readonly Addressee[];
}

function textOf(payload: unknown): string | undefined {
  if (typeof payload === 'string') return payload;
  // JSON would silently turn bytes into an object.
  if (payload instanceof ArrayBuffer || ArrayBuffer.isView(payload)) return undefined;
  try {
    return JSON.stringify(payload);
  } catch {
    return undefined;
  }
}

/** The server checks the size too, but it closes a socket whose frame is far too large. */
export function checkPayload(payload: unknown): void {
  const text = textOf(payload);
  if (text === undefined)
    throw clientError('invalid_argument', 'payload must be a string or a JSON value. Send bytes as base64.');
  if (new TextEncoder().encode(text).length > LIMITS.dataBytes)
    throw clientError('invalid_argument', `payload must be at most ${LIMITS.dataBytes} bytes.`);
}
