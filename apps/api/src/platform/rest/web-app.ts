import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { NestExpressApplication } from '@nestjs/platform-express';
import type { NextFunction, Request, Response } from 'express';

/** The addresses that the web app routes by itself. */
const PAGE = /^\/(index\.html|m\/[^/]+\/?|sso|account|history|(channels|console)(\/.*)?)?$/;

/** A worker has the policy of its own script, and an audio worklet that of its page. Nothing else needs WebAssembly. */
const BACKGROUND_WORKER = /^\/assets\/background-worker-[\w-]+\.js$/;

/** `wasm-unsafe-eval` allows compiling WebAssembly, and not `eval`. */
function allowWebAssembly(response: Response): void {
  const policy = response.get('content-security-policy') ?? '';
  response.set('content-security-policy', policy.replace("script-src 'self'", "$& 'wasm-unsafe-eval'"));
}

export function serveWebApp(app: NestExpressApplication, folder: string, basePath: string): void {
  app.use(async (request: Request, response: Response, next: NextFunction) => {
    if (PAGE.test(request.path) || BACKGROUND_WORKER.test(request.path)) allowWebAssembly(response);
    if (!['GET', 'HEAD'].includes(request.method) || !PAGE.test(request.path)) return next();
    const page = await readFile(join(folder, 'index.html'), 'utf8');
    // Every address in the build is relative to this element, so one build serves any path.
    response
      .set('cache-control', 'no-cache')
      .send(page.replace('<base href="/"', `<base href="${basePath}/"`));
  });
  // Pages of any origin include this script, which helmet's Cross-Origin-Resource-Policy would forbid.
  app.use('/twilio-preset.js', (_: Request, response: Response, next: NextFunction) => {
    response.set({ 'cross-origin-resource-policy': 'cross-origin', 'access-control-allow-origin': '*' });
    next();
  });
  // A folder's redirect would lead out of the base path.
  const files = { index: false, redirect: false };
  // Vite puts a hash of each asset's content in its name.
  app.useStaticAssets(join(folder, 'assets'), { ...files, prefix: '/assets', immutable: true, maxAge: '1y' });
  app.useStaticAssets(folder, files);
}
