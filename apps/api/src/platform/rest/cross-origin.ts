import { ROUTES } from '@carillon/protocol';
import type { NextFunction, Request, Response } from 'express';

const OPEN_PATHS = new Set<string>(
  Object.values(ROUTES).flatMap((route) => ('crossOrigin' in route ? [route.path] : [])),
);

/**
 * CORS is safe for these routes: they take a token and no cookie, so another origin gains no authority from the
 * browser.
 */
export function allowOtherOrigins(request: Request, response: Response, next: NextFunction): void {
  if (!OPEN_PATHS.has(request.path)) return next();
  response.set({
    'access-control-allow-origin': '*',
    'access-control-expose-headers': 'carillon-ignored, preference-applied',
  });
  if (request.method !== 'OPTIONS') return next();
  response.set({
    'access-control-allow-headers': 'authorization, content-type, prefer',
    'access-control-max-age': '86400',
  });
  response.status(204).end();
}
