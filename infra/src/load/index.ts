// What the benchmarks share with `carillon load`.
export { Crowd, type CrowdOptions } from './crowd.js';
export { DTLS, lightCapabilities, LightPeer, remoteOf } from './light-peer.js';
export { camera, microphone, type Track, TrackSender } from './tracks.js';
