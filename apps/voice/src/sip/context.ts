import type { Addresses, Bus, Logger, Outbound, Settings } from '@carillon/service';
import type { MixerThread } from '../mixer/mixer-thread.js';
import type { ReportSender } from '../reports/report-sender.js';

/** What the SIP user agent needs of its node. */
export interface SipContext {
  /** New for each start. Calls are assigned by this id, so a restarted node does not get its old calls back. */
  incarnation: string;
  nodeId: string;
  settings: Settings;
  addresses: Addresses;
  outbound: Outbound;
  bus: Bus;
  log: Logger;
  mixer: MixerThread;
  reportSender: ReportSender;
}
