import { type ErrorBody, type ErrorCode, ERRORS, LIMITS } from '@carillon/protocol';
import { FormattedError } from '../../platform/rest/hooks.js';

export const TWILIO_PREFIX = '/2010-04-01';

const CODES: Partial<Record<ErrorCode, number>> = {
  unauthenticated: 20_003,
  not_found: 20_404,
  unknown_method: 20_404,
  rate_limited: 20_429,
  internal: 20_500,
  unavailable: 20_503,
};

export interface TwilioErrorBody {
  code: number;
  message: string;
  more_info: string;
  status: number;
}

/** An error with one of Twilio's own codes. */
export class TwilioError extends FormattedError {
  override readonly name = 'TwilioError';
  readonly status: number;
  readonly body: TwilioErrorBody;

  constructor(code: number, message: string, status: number = 400) {
    super(message);
    this.status = status;
    this.body = { code, message, more_info: `https://www.twilio.com/docs/errors/${code}`, status };
  }

  static of({ code, message }: ErrorBody): TwilioError {
    return new TwilioError(CODES[code] ?? 20_001, message, code === 'limit_exceeded' ? 400 : ERRORS[code][0]);
  }
}

export function found<Row>(row: Row | null | undefined, what: string): Row {
  if (row) return row;
  throw new TwilioError(20_404, `There is no such ${what}.`, 404);
}

export function checkCount(count: number, what: string): void {
  if (count >= LIMITS.resourcesPerAccount)
    throw new TwilioError(20_001, `An account has at most ${LIMITS.resourcesPerAccount} ${what}.`);
}
