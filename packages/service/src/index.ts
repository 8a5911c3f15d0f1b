export { chunks } from './chunks.js';
export { iceServers } from './ice-servers.js';
export { Bus, type Unsubscribe } from './nats/bus.js';
export { connectNats } from './nats/connect.js';
export { ensureEventStream, eventStreamLimits } from './nats/event-stream.js';
export { storedEvents } from './nats/stored-events.js';
export { keyFileSetting } from './nats/key-file.js';
export { FLEET_REPLY_MS, listNodes } from './nats/list-nodes.js';
export { openBus } from './nats/open-bus.js';
export { isAddressRange, isLoopback, isLoopbackName, isWithin } from './net/ip.js';
export { mayConnect } from './outbound/address-guard.js';
export { BlockedAddressError, Outbound, type OutboundResponse } from './outbound/outbound.js';
export { followRedirects, RedirectError, redactUrl } from './outbound/redirects.js';
export { signJsonRequest, signRequest } from './outbound/twilio-signature.js';
export { type Addresses, chooseAddresses, type Machine, thisMachine } from './process/media-addresses.js';
export { describeError } from './process/describe-error.js';
export { listenError } from './process/listen-error.js';
export { createLogger, type Logger } from './process/logger.js';
export { Loop } from './process/loop.js';
export { runServer, type Server, type ServerContext } from './process/run-server.js';
export { Serial } from './process/serial.js';
export { upgradeOnlyToWebSocket } from './process/upgrades.js';
export { readEnvFile } from './settings/env-file.js';
export { domainOf, isPublic, visitorAccess, originOf, publicUrlOf } from './settings/exposure.js';
export { loadSettings, parseSettings } from './settings/load.js';
export { type Settings, settingsSchema } from './settings/schema.js';
export { SettingsError } from './settings/settings-error.js';
export { digestResponse, type DigestAlgorithm, digestSecret, quoted, readDigest } from './sip/digest.js';
export { supportedFormats } from './sip/formats.js';
export {
  formatCaller,
  formatUri,
  isHeaderAllowed,
  isTrunkHeaderAllowed,
  parseUri,
  type SipUri,
  userPartOf,
} from './sip/uri.js';
export { issueSelfSigned, type KeyPair } from './tls/self-signed.js';
export { Pace } from './nats/pace.js';
export { hasNoResponders } from './nats/bus.js';
