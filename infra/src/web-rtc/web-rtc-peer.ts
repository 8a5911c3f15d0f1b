import {
  classes,
  DtlsClient,
  keyLength,
  Message,
  methods,
  ProtectionProfileAeadAes128Gcm as PROFILE,
  RTCDtlsTransport,
  type RtpHeader,
  type Transport,
  saltLength,
  SrtcpSession,
  SrtpSession,
} from 'werift';
import { RetransmissionFilter } from './dtls-retransmissions.js';

const CERTIFICATE = await RTCDtlsTransport.SetupCertificate();
const CHECK_MS = 50;
const CONSENT_MS = 4000;
const HOST_PRIORITY = 1_853_817_087;

export const IDENTITY: {
  ufrag: string;
  password: string;
  fingerprint: { algorithm: string; value: string };
} = {
  ufrag: 'light',
  password: 'a-password-for-light-peers',
  fingerprint: CERTIFICATE.getFingerprints()[0]!,
};

export interface Remote {
  address: string;
  port: number;
  ufrag: string;
  password: string;
}

/** A minimal WebRTC client for an ICE-lite server: ICE, DTLS and SRTP, over any datagram transport. */
export class WebRtcPeer {
  /** Counts of the RTP received. It is not decrypted. */
  packets = 0;
  bytes = 0;
  readonly #remote: Remote;
  readonly #send: (datagram: Buffer) => void;
  readonly #iceConnected = Promise.withResolvers<void>();
  readonly #dtlsTransport: Transport;
  readonly #retransmissions = new RetransmissionFilter();
  #sessions: { rtp: SrtpSession; rtcp: SrtcpSession } | undefined;
  #checking: NodeJS.Timeout | undefined;

  constructor(remote: Remote, send: (datagram: Buffer) => void) {
    this.#remote = remote;
    this.#send = send;
    this.#dtlsTransport = {
      type: 'udp',
      address: { address: '0.0.0.0', port: 0, family: 'IPv4' },
      closed: false,
      // `DtlsClient` replaces this with its own handler.
      onData: () => {},
      send: async (datagram) => send(datagram),
      close: async () => {},
    };
  }

  /** Demultiplexes STUN, DTLS, RTP and RTCP by the first two bytes, as in RFC 7983 and RFC 5761. */
  receive(datagram: Buffer): void {
    const [first = 0, second = 0] = datagram;
    if (first === 1) this.#iceConnected.resolve();
    else if (first === 0) this.#answerBindingRequest(datagram);
    else if (first < 64)
      this.#dtlsTransport.onData(Buffer.concat(this.#retransmissions.newRecords(datagram)), [
        this.#remote.address,
        this.#remote.port,
      ]);
    else if (second < 192 || second > 223) {
      this.packets++;
      this.bytes += datagram.length;
    }
  }

  /** Has no timeout of its own. */
  async connect(): Promise<void> {
    this.#checking = setInterval(() => this.#sendBindingRequest(), CHECK_MS);
    await this.#iceConnected.promise;
    this.close();
    this.#checking = setInterval(() => this.#sendBindingRequest(), CONSENT_MS);

    const dtls = new DtlsClient({
      transport: this.#dtlsTransport,
      cert: CERTIFICATE.certPem,
      key: CERTIFICATE.privateKey,
      signatureHash: CERTIFICATE.signatureHash,
      srtpProfiles: [PROFILE],
      extendedMasterSecret: true,
    });
    await Promise.all([dtls.onConnect.asPromise(), dtls.connect()]);
    const { localKey, localSalt, remoteKey, remoteSalt } = dtls.extractSessionKeys(
      keyLength(PROFILE),
      saltLength(PROFILE),
    );
    const keys = {
      localMasterKey: localKey,
      localMasterSalt: localSalt,
      remoteMasterKey: remoteKey,
      remoteMasterSalt: remoteSalt,
    };
    this.#sessions = {
      rtp: new SrtpSession({ profile: PROFILE, keys }),
      rtcp: new SrtcpSession({ profile: PROFILE, keys }),
    };
  }

  sendRtp(payload: Buffer, header: RtpHeader): void {
    if (this.#sessions) this.#send(this.#sessions.rtp.encrypt(payload, header));
  }

  sendRtcp(packet: Buffer): void {
    if (this.#sessions) this.#send(this.#sessions.rtcp.encrypt(packet));
  }

  close(): void {
    clearInterval(this.#checking);
  }

  /** Some servers send binding requests although they are ICE-lite. */
  #answerBindingRequest(request: Buffer): void {
    const response = new Message(methods.BINDING, classes.RESPONSE, request.subarray(8, 20));
    response.setAttribute('XOR-MAPPED-ADDRESS', [this.#remote.address, this.#remote.port]);
    this.#send(response.addMessageIntegrity(Buffer.from(IDENTITY.password)).addFingerprint().bytes);
  }

  #sendBindingRequest(): void {
    const request = new Message(methods.BINDING, classes.REQUEST)
      .setAttribute('USERNAME', `${this.#remote.ufrag}:${IDENTITY.ufrag}`)
      .setAttribute('PRIORITY', HOST_PRIORITY)
      .setAttribute('ICE-CONTROLLING', 1n)
      .setAttribute('USE-CANDIDATE', null);
    this.#send(request.addMessageIntegrity(Buffer.from(this.#remote.password)).addFingerprint().bytes);
  }
}
