import { once } from 'node:events';
import { type AddressInfo, connect } from 'node:net';
import { join } from 'node:path';
import { createServer } from 'node:tls';
import type { twilioDeviceOptions } from '@carillon/client/twilio';
import type { Call, Device } from '@twilio/voice-sdk';
import type { Page } from 'playwright-core';
import { Authority } from '../certificates.ts';
import { TcpRelay } from '../relay.ts';
import { type SdkParticipant, type SdkBrowser, TONES } from '../sdk-browser.ts';
import { someone, type Tenant, type TokenOptions } from '../tenant.ts';
import { until } from '../until.ts';

/** Chromium's options for Twilio's SDK, which fails if it gathers no ICE candidate, as on a machine with only loopback. */
export const FOR_TWILIO = {
  args: [
    '--ignore-certificate-errors',
    '--allow-loopback-in-peer-connection',
    '--webrtc-ip-handling-policy=default',
  ],
};
const TWILIO_BUNDLE = join(import.meta.dirname, '../../node_modules/@twilio/voice-sdk/dist/twilio.min.js');

/** Ends TLS and balances over replicas, as an operator's proxy does. */
export async function startProxy(origins: string[]) {
  const [authority, balancer] = await Promise.all([Authority.create('Proxy'), TcpRelay.to(...origins)]);
  const front = createServer(await authority.issue([{ CN: ['127.0.0.1'] }]), (client) => {
    const server = connect(Number(new URL(balancer.origin).port), '127.0.0.1');
    client.pipe(server).pipe(client);
    client.on('error', () => server.destroy());
    server.on('error', () => client.destroy());
  });
  await once(front.listen(0, '127.0.0.1'), 'listening');
  const close = () => {
    balancer.close();
    front.close();
  };
  return {
    url: `https://127.0.0.1:${(front.address() as AddressInfo).port}`,
    ca: authority.pem,
    balancer,
    close,
  };
}

/** Runs in the page. Defines `among(tones)`, which returns those that are in the audio of any peer connection. */
export function installToneDetector() {
  const connections: RTCPeerConnection[] = [];
  const Native = RTCPeerConnection;
  let context: AudioContext | undefined;
  Object.assign(window, {
    RTCPeerConnection: class extends Native {
      constructor(configuration?: RTCConfiguration) {
        super(configuration);
        connections.push(this);
      }
    },
    async among(tones: number[]) {
      context ??= new AudioContext();
      const analyser = new AnalyserNode(context, { fftSize: 8192, smoothingTimeConstant: 0 });
      const tracks = connections.flatMap((one) => one.getReceivers().map(({ track }) => track));
      const sources = tracks
        .filter(({ kind, readyState }) => kind === 'audio' && readyState === 'live')
        .map((track) => context!.createMediaStreamSource(new MediaStream([track])));
      for (const source of sources) source.connect(analyser);
      await new Promise((resolve) => setTimeout(resolve, 300));
      const bins = new Float32Array(4096);
      analyser.getFloatFrequencyData(bins);
      for (const source of sources) source.disconnect();
      const floor = Math.max(-55, Math.max(...bins) - 15);
      return tones.filter((hertz) => bins[Math.round((hertz * 8192) / context!.sampleRate)]! > floor);
    },
  });
}

/** Waits until a page receives all of `tones`, and no other participant's tone. */
export function hearsOnly({ page }: { page: Page }, tones: number[]) {
  const candidates = [...new Set([...Object.values(TONES), ...tones])].sort((a, b) => a - b);
  const wanted = JSON.stringify(tones.toSorted((a, b) => a - b));
  return until(`it hears ${wanted}`, async () => {
    const actual = JSON.stringify(await page.evaluate(`among(${JSON.stringify(candidates)})`));
    if (actual !== wanted) throw new Error(`It hears ${actual}`);
    return true;
  });
}

export interface TwilioState {
  device: Device;
  call: Call;
  log: string[];
}

declare const Carillon: { twilioDeviceOptions: typeof twilioDeviceOptions };
declare const Twilio: { Device: typeof Device };

/** A page with Twilio's own SDK, as it is published. */
export class TwilioPhone {
  /** Every URL that the page has asked for. */
  readonly contacted: string[] = [];
  readonly participant: SdkParticipant;

  private constructor(participant: SdkParticipant) {
    this.participant = participant;
  }

  static async open(
    sdkBrowser: SdkBrowser,
    tenant: Tenant,
    url: string,
    name: keyof typeof TONES,
    grant: TokenOptions = {},
    options: object = {},
  ) {
    const phone = new TwilioPhone(await sdkBrowser.page(name, {}, someone(name)));
    const { page, identity } = phone.participant;
    await page.addScriptTag({ url: `${tenant.origin}/twilio-preset.js` });
    page.on('request', (request) => phone.contacted.push(request.url()));
    page.on('websocket', (socket) => phone.contacted.push(socket.url()));
    await page.addScriptTag({ path: TWILIO_BUNDLE });
    await page.evaluate(
      async ([token, address, settings]) => {
        const twilioState = {
          device: new Twilio.Device(token, {
            ...Carillon.twilioDeviceOptions(address),
            ...settings,
          } as Device.Options),
          log: [] as string[],
        } as TwilioState;
        const watch = (call: Call) => {
          twilioState.call = call;
          for (const event of ['ringing', 'accept', 'cancel', 'disconnect', 'reconnecting', 'reconnected'])
            call.on(event, () => twilioState.log.push(event));
          call.on('error', ({ code }) => twilioState.log.push(`error ${code}`));
        };
        twilioState.device.on('incoming', (call) => twilioState.log.push('incoming') && watch(call));
        twilioState.device.on('error', ({ code }) => twilioState.log.push(`device error ${code}`));
        Object.assign(window, { twilioState, watch });
        await twilioState.device.register();
      },
      [tenant.token(identity, grant), url, options] as const,
    );
    return phone;
  }

  get page() {
    return this.participant.page;
  }

  get identity() {
    return this.participant.identity;
  }

  /** Runs in the page, so it can use nothing from outside itself but `arg`. */
  use<Result, Arg>(script: (twilioState: TwilioState, arg: Arg) => Result, arg?: Arg) {
    return this.page.evaluate<Awaited<Result>>(`(${script.toString()})(twilioState, ${JSON.stringify(arg)})`);
  }

  async connect(params: Record<string, string> = {}) {
    await this.page.evaluate(`twilioState.device.connect(${JSON.stringify({ params })}).then(watch)`);
  }

  async logs(event: string) {
    await until(`the SDK logs ${event}`, async () => {
      const log = await this.use((twilioState) => twilioState.log);
      if (!log.includes(event)) throw new Error(`It has logged ${log.join()}`);
      return true;
    });
  }

  async answer() {
    await this.logs('incoming');
    await this.use(({ call }) => call.accept());
    await this.logs('accept');
  }

  sid() {
    return this.use(({ call }) => call.parameters.CallSid!);
  }

  codec() {
    return until('the SDK has sampled the call', () => this.use(({ call }) => call.codec));
  }
}
