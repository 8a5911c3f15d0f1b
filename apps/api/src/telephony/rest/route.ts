import { CarillonError } from '@carillon/protocol';
import {
  applyDecorators,
  createParamDecorator,
  Header,
  HttpCode,
  RequestMapping,
  RequestMethod,
  SetMetadata,
} from '@nestjs/common';
import type { NextFunction, Request, Response } from 'express';
import { ACCOUNT_ROUTE } from '../../platform/rest/route.decorator.js';
import { Fields } from '../twiml/fields.js';
import { TWILIO_PREFIX, TwilioError } from './errors.js';

/** Stands for `/Accounts`, the only path with no account in it. */
export const ACCOUNT_LIST: unique symbol = Symbol('Accounts');

const FIELD_ERROR_CODES: Record<string, number> = { to: 21_211, from: 21_212, url: 21_205 };

/** A request under an account, made with that account's credentials. */
export interface TwilioRequest {
  accountSid: string;
  /** The path's `:sid`, and the `:parent` that it is under. Empty where the path has none. */
  sid: string;
  parent: string;
  fields: Fields;
  /** `json`, `wav`, `mp3` or empty. */
  extension: string;
  path: string;
  query: URLSearchParams;
  http: Response;
}

/** Takes the extension off a path, so that one route serves them all. */
export function splitExtension(request: Request, response: Response, next: NextFunction): void {
  const [, path, extension, query = ''] = /^([^?]*)\.(json|wav|mp3)(\?.*)?$/i.exec(request.url) ?? [];
  if (path?.startsWith(`${TWILIO_PREFIX}/`)) {
    request.url = path + query;
    response.locals['extension'] = extension?.toLowerCase();
  }
  next();
}

function readRequest(http: Response): TwilioRequest {
  const { params, body, url, path } = http.req;
  const { sid = '', parent = '' } = params as Record<string, string | undefined>;
  const form = typeof body === 'string' ? body.trim() : '';
  if (form.startsWith('{')) throw new CarillonError('invalid_argument', 'This API takes a form, not JSON.');
  if ((sid + parent).includes('\0')) throw new CarillonError('not_found', 'There is no such resource.');
  const query = new URL(url, 'http://carillon').searchParams;
  const refuse = (name: string, problem: string): never => {
    throw new TwilioError(
      FIELD_ERROR_CODES[name.toLowerCase()] ?? 20_001,
      `${name.charAt(0).toUpperCase()}${name.slice(1)} ${problem}.`,
    );
  };
  const fields = new Fields([...query, ...new URLSearchParams(form)], {
    base: null,
    warn: refuse,
    refuse,
  });
  return {
    accountSid: http.locals['accountSid'] as string,
    sid,
    parent,
    fields,
    extension: (http.locals['extension'] as string | undefined) ?? '',
    path,
    query,
    http,
  };
}

const Read = createParamDecorator((_: unknown, context) =>
  readRequest(context.switchToHttp().getResponse<Response>()),
);

/** Makes a controller's method the handler of paths under an account. `RouteGuard` lets only that account through. */
export function Twilio(
  method: 'GET' | 'POST' | 'DELETE',
  paths: string | string[] | typeof ACCOUNT_LIST,
  status: number = method === 'DELETE' ? 204 : 200,
): <Handler extends (request: TwilioRequest) => unknown>(
  target: object,
  key: string,
  descriptor: TypedPropertyDescriptor<Handler>,
) => void {
  return (target, key, descriptor) => {
    Read()(target, key, 0);
    applyDecorators(
      RequestMapping({
        path:
          paths === ACCOUNT_LIST
            ? `${TWILIO_PREFIX}/Accounts`
            : [paths].flat().map((path) => `${TWILIO_PREFIX}/Accounts/:account/${path}`),
        method: RequestMethod[method],
      }),
      HttpCode(status),
      Header('cache-control', 'no-store'),
      SetMetadata(ACCOUNT_ROUTE, true),
    )(target, key, descriptor);
  };
}
