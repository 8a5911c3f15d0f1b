import { LIMITS } from '@carillon/protocol';
import { type Logger, upgradeOnlyToWebSocket } from '@carillon/service';
import type { LoggerService } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import type { NestExpressApplication } from '@nestjs/platform-express';
import { AppModule } from './app.module.js';
import { closeStatements } from './platform/database/sql.js';
import type { Resources } from './platform/platform.module.js';
import { addressLimits } from './platform/rest/address-limits.js';
import { stripBasePath } from './platform/rest/base-path.js';
import { allowOtherOrigins } from './platform/rest/cross-origin.js';
import { serveWebApp } from './platform/rest/web-app.js';
import { SocketAdapter } from './platform/sockets/gateway.js';
import { splitExtension } from './telephony/index.js';
import compression from 'compression';
import helmet from 'helmet';

/** How long a client has to send a whole request. */
const REQUEST_DEADLINE_MS = 30_000;
/** Longer than a proxy keeps an idle connection (Caddy: two minutes), or it could send a request on one that is closing. */
const IDLE_CONNECTION_MS = 130_000;

function nestLogger(log: Logger): LoggerService {
  return {
    log: (message: string) => log.debug(message),
    warn: (message: string) => log.warn(message),
    error: (err: unknown) => {
      // A client that breaks the WebSocket protocol is closed, and is no fault of the server's.
      const clientFault = (err as { code?: string } | undefined)?.code?.startsWith('WS_ERR_');
      log[clientFault ? 'debug' : 'error']({ err }, 'Nest reported an error');
    },
  };
}

export async function createApp(
  resources: Resources,
  webFolder: string | undefined,
): Promise<NestExpressApplication> {
  const { settings, log, basePath } = resources.runtime;
  closeStatements();
  const app = await NestFactory.create<NestExpressApplication>(AppModule.with(resources), {
    logger: nestLogger(log),
    bodyParser: false,
    abortOnError: false,
    forceCloseConnections: true,
  });
  app.set('trust proxy', settings.CARILLON_TRUSTED_PROXIES);
  app.use(
    helmet({
      // HSTS and upgrade-insecure-requests affect the whole domain, so they are left to the proxy that terminates TLS.
      strictTransportSecurity: false,
      contentSecurityPolicy: {
        directives: {
          upgradeInsecureRequests: null,
          styleSrc: ["'self'"],
          fontSrc: ["'self'"],
          imgSrc: ["'self'"],
          baseUri: ["'self'"],
        },
      },
    }),
  );
  app.use(allowOtherOrigins, splitExtension, addressLimits(), compression());
  const server = app.getHttpServer();
  server.requestTimeout = server.headersTimeout = REQUEST_DEADLINE_MS;
  server.keepAliveTimeout = IDLE_CONNECTION_MS;
  upgradeOnlyToWebSocket(server);
  stripBasePath(server, basePath);
  app.useBodyParser('text', { type: () => true, limit: LIMITS.bodyBytes });
  if (webFolder) serveWebApp(app, webFolder, basePath);
  app.useWebSocketAdapter(new SocketAdapter(app));
  return app;
}
