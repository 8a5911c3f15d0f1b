// All that the rest of the API may import from federation.
export { CallFederation } from './call-federation.js';
export { FederationModule } from './federation.module.js';
export { PeerGate } from './peers/peer-gate.js';
export { PeerDirectory } from './remote-directory.js';
