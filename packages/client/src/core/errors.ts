import { CarillonError, type ErrorBody, type ErrorCode } from '@carillon/protocol';

/** The server's error codes, and those that the SDK adds. A newer server can send a code that is not listed. */
export type ClientErrorCode =
  | ErrorCode
  /** The server could not be reached in time. */
  | 'disconnected'
  /** The client has been closed. */
  | 'closed'
  | 'permission_denied'
  | 'device_missing'
  | 'device_busy'
  /** The platform has no WebRTC or no capture, as on a page that is not served over HTTPS. */
  | 'media_unsupported'
  /** The SFU's address could not be reached. */
  | 'media_unreachable'
  | 'media_failed'
  /** A `TrackProcessor` failed. The camera is now off, and the microphone is sent unprocessed. */
  | 'camera_processor_failed'
  | 'microphone_processor_failed'
  /** The browser has no push service, or cannot reach it. */
  | 'push_unavailable';

export type ClientError = CarillonError<ClientErrorCode>;

export function clientError(code: ClientErrorCode, message: string, cause?: unknown): ClientError {
  return new CarillonError<ClientErrorCode>(code, message, { cause });
}

export function serverError({ code, message, details }: ErrorBody): ClientError {
  return new CarillonError<ClientErrorCode>(code, message, { details });
}

export function isError(error: unknown, ...codes: ClientErrorCode[]): error is ClientError {
  return error instanceof CarillonError && codes.includes(error.code as ClientErrorCode);
}

/** Whether the same request may succeed later. */
export function isTransient(error: unknown): boolean {
  return isError(error, 'disconnected', 'unavailable', 'rate_limited');
}

export function asClientError(error: unknown, fallback: ClientErrorCode): ClientError {
  if (error instanceof CarillonError) return error as ClientError;
  return clientError(fallback, error instanceof Error ? error.message : String(error), error);
}
