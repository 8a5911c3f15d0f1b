// All that the rest of the API may import from federation.
export { CallFederation } from './call-federation.js';
export { federationRecords } from './federation-records.js';
export { FederationModule } from './federation.module.js';
export { PeerAuthenticator } from './peers/peer-authenticator.js';
export { PeerDirectory } from './peer-directory.js';
export { PollRelay } from './poll-relay.js';
export { PrivateMessageRelay } from './private-message-relay.js';
