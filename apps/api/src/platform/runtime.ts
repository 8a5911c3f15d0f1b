import {
  domainOf,
  type Logger,
  publicUrlOf,
  type ServerContext,
  type Settings,
  visitorAccess,
} from '@carillon/service';
import { newId } from './ids.js';

/** This process's identity, settings and logger. */
export class Runtime {
  readonly settings: Settings;
  readonly nodeId: string;
  readonly log: Logger;
  /** New for each start, unlike `nodeId`. */
  readonly replicaId: string = newId();
  readonly visitorAccess: ReturnType<typeof visitorAccess>;
  readonly domain: string;
  /** Where others reach this deployment, with no slash at its end. It is `origin` and then `basePath`. */
  readonly publicUrl: string;
  readonly origin: string;
  /** As in `/meet`. Empty at the root. */
  readonly basePath: string;

  constructor({ settings, nodeId, log }: ServerContext) {
    this.settings = settings;
    this.nodeId = nodeId;
    this.log = log;
    this.visitorAccess = visitorAccess(settings);
    this.domain = domainOf(settings);
    this.publicUrl = publicUrlOf(settings);
    this.origin = new URL(this.publicUrl).origin;
    this.basePath = new URL(this.publicUrl).pathname.replace(/\/$/, '');
  }
}
