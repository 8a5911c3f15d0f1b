// Points an unmodified `@twilio/voice-sdk` at Carillon. The API also serves this as `/twilio-preset.js`.
import { silenceReportingConnection } from './twilio-connection.js';

const RATE = 8000;
const DTMF_DIGITS = ['1', '2', '3', '4', '5', '6', '7', '8', '9', 's', '0', 'h'];
const [ROWS, COLUMNS] = [
  [697, 770, 852, 941],
  [1209, 1336, 1477],
];

/** A sequence of tones, each with its frequencies and its duration. */
type Tones = [hertz: number[], ms: number][];

export interface TwilioDeviceOptions {
  /** The host and path of the signalling WebSocket. */
  chunderw: string;
  /** Stops Twilio's SDK from sending call statistics, with the access token, to Twilio. */
  publishEvents: false;
  /** Built-in sounds, so that Twilio's SDK does not download its own from Twilio. */
  sounds: Record<string, string>;
  /** In Chromium: makes Twilio's SDK leave an SFU that is lost or draining within a second. */
  RTCPeerConnection?: unknown;
}

function wavUrl(tones: Tones): string {
  const samples = tones.flatMap(([hertz, ms]) =>
    Array.from({ length: (ms * RATE) / 1000 }, (_, at) => {
      const sum = hertz.reduce((total, one) => total + Math.sin((2 * Math.PI * one * at) / RATE), 0);
      return Math.round(128 + 20 * sum);
    }),
  );
  const word = (value: number): string =>
    String.fromCharCode(...[0, 8, 16, 24].map((shift) => (value >> shift) & 0xff));
  // One channel of 8-bit PCM.
  const format = word(16) + word(0x1_0001) + word(RATE) + word(RATE) + word(0x8_0001);
  const data = samples.map((sample) => String.fromCharCode(sample)).join('');
  return `data:audio/wav;base64,${btoa(`RIFF${word(36 + data.length)}WAVEfmt ${format}data${word(data.length)}${data}`)}`;
}

/** Options for Twilio's `new Device(token, …)` that make it contact only the Carillon deployment at `url`. */
export function twilioDeviceOptions(url: string): TwilioDeviceOptions {
  const { protocol, host, pathname } = new URL(url);
  if (protocol !== 'https:' && protocol !== 'wss:')
    throw new TypeError(
      `Twilio's SDK connects only over TLS, so Carillon's address must start with https://, not ${protocol}//.`,
    );
  const sounds: Record<string, Tones> = {
    incoming: [
      [[660], 200],
      [[880], 200],
      [[660], 200],
      [[880], 200],
      [[], 1600],
    ],
    outgoing: [
      [[660], 100],
      [[880], 100],
    ],
    disconnect: [
      [[880], 100],
      [[660], 100],
    ],
  };
  for (const [index, digit] of DTMF_DIGITS.entries())
    sounds[`dtmf${digit}`] = [[[ROWS[Math.floor(index / 3)]!, COLUMNS[index % 3]!], 160]];
  const connection = silenceReportingConnection();
  return {
    ...(connection && { RTCPeerConnection: connection }),
    chunderw: host + pathname.replace(/\/+$/, ''),
    publishEvents: false,
    sounds: Object.fromEntries(Object.entries(sounds).map(([name, tones]) => [name, wavUrl(tones)])),
  };
}
