import { CarillonError } from '@carillon/protocol';
import type { Request } from 'express';

function textOf(request: Request): string {
  return typeof request.body === 'string' ? request.body.trim() : '';
}

/** The label alone is not enough, since some clients put it on a body that is JSON or a form. */
export function refuseMultipart(request: Request, accepted: string): void {
  if (request.is('multipart') && /(^|\n)--/.test(textOf(request)))
    throw new CarillonError(
      'unsupported_media_type',
      `A multipart body is not accepted. Send ${accepted}. With curl, use -d and not -F.`,
    );
}

/** `curl -d` labels JSON as a form, so the body's first character decides. */
export function readBody(request: Request): object {
  const text = textOf(request);
  if (text === '') return {};
  refuseMultipart(request, 'a JSON object, as application/json');
  if (!text.startsWith('{') && request.is('urlencoded')) return Object.fromEntries(new URLSearchParams(text));
  let body: unknown;
  try {
    body = JSON.parse(text);
  } catch (cause) {
    throw new CarillonError('invalid_argument', 'The body is not valid JSON.', { cause });
  }
  if (typeof body !== 'object' || body === null || Array.isArray(body)) {
    throw new CarillonError('invalid_argument', 'The body must be a JSON object.');
  }
  return body;
}
