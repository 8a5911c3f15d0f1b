import { CarillonError, ERRORS, LIMITS } from '@carillon/protocol';
import { type ArgumentsHost, Catch, type ExceptionFilter, HttpException } from '@nestjs/common';
import type { Request, Response } from 'express';
import { describeFault } from '../faults.js';
import { Runtime } from '../runtime.js';
import { FormattedError, RestHooks } from './hooks.js';

/** Turns the errors of Nest, Express and the body parser into `CarillonError`s. */
function translate(error: unknown): unknown {
  if (!(error instanceof Error) || error instanceof CarillonError) return error;
  const status = error instanceof HttpException ? error.getStatus() : (error as { status?: number }).status;
  if (status === 404) return new CarillonError('unknown_method', 'There is no such route.');
  if (status === 413) return new CarillonError('too_large', `A body is at most ${LIMITS.bodyBytes} bytes.`);
  return status && status < 500 ? new CarillonError('invalid_argument', error.message) : error;
}

@Catch()
export class ErrorFilter implements ExceptionFilter {
  constructor(
    private readonly runtime: Runtime,
    private readonly hooks: RestHooks,
  ) {}

  catch(fault: unknown, host: ArgumentsHost): void {
    const request = host.switchToHttp().getRequest<Request>();
    const response = host.switchToHttp().getResponse<Response>();
    if (fault instanceof FormattedError) return void response.status(fault.status).json(fault.body);
    // Log the route's pattern and not the path, which can hold a meeting's secret code.
    const route = (request.route as { path?: string } | undefined)?.path;
    const error = describeFault(translate(fault), this.runtime.log, {
      route,
      call_id: request.params?.['call_id'],
    });
    // The challenge makes a browser show its own password prompt, which the web app's routes must not.
    if (error.code === 'unauthenticated' && !/^\/(v1\/auth|federation)\//.test(route ?? '')) {
      response.setHeader('www-authenticate', 'Basic realm="Carillon"');
    }
    const formatted = this.hooks.get('telephony').formatError(request.path, error);
    if (formatted) return this.catch(formatted, host);
    response.status(ERRORS[error.code][0]).json({ error });
  }
}
