import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { connect, type Socket } from 'node:net';
import { join } from 'node:path';
import { ensureBaresip } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { freePort } from '../ports.ts';
import { until } from '../until.ts';
import { tonesIn, toneWav } from '../voice/audio.ts';

const WAV_HEADER = 44;

export interface SoftphoneOptions {
  tone: number;
  /** Its line in baresip's `accounts`. */
  account: string;
  /** The certificate and key, in PEM, that it presents when it is called over TLS. */
  certificate?: string;
}

/** baresip's control messages are netstrings: `<length>:<bytes>,`. */
function onNetstring(socket: Socket, listener: (text: string) => void) {
  let pending = Buffer.alloc(0);
  socket.on('data', (bytes: Buffer) => {
    pending = Buffer.concat([pending, bytes]);
    for (let start = pending.indexOf(':') + 1; start > 0; start = pending.indexOf(':') + 1) {
      const end = start + Number(pending.toString('ascii', 0, start - 1));
      if (pending.length <= end) return;
      listener(pending.toString('utf8', start, end));
      pending = pending.subarray(end + 1);
    }
  });
}

/** baresip, which plays a tone and writes what it hears to a file. */
export class Softphone {
  readonly events: { type: string; param: string }[] = [];
  port = 0;
  log = '';
  private folder = '';
  private child!: ChildProcess;
  private control!: Socket;

  static async start(dir: string, { tone, account, certificate }: SoftphoneOptions) {
    const { program, modules } = await ensureBaresip(parseSettings(process.env));
    const [port, controlPort] = [await freePort(), await freePort()];
    const folder = mkdtempSync(join(dir, 'baresip-'));
    const phone = new Softphone();
    phone.port = port;
    phone.folder = folder;
    const config = [
      `sip_listen 127.0.0.1:${port}`,
      'net_interface 127.0.0.1',
      'dns_server 127.0.0.1:9',
      `audio_source aufile,${folder}/tone.wav`,
      'audio_player aubridge,nowhere',
      'audio_alert aubridge,nowhere',
      'ausrc_srate 8000',
      'ausrc_channels 1',
      'opus_stereo no',
      'opus_sprop_stereo no',
      `ctrl_tcp_listen 127.0.0.1:${controlPort}`,
      `snd_path ${folder}`,
      `module_path ${modules}`,
      ...(certificate ? [`sip_certificate ${folder}/own.pem`] : []),
      ...['g711', 'opus', 'srtp', 'aufile', 'aubridge', 'sndfile'].map((name) => `module ${name}.so`),
      ...['account', 'menu', 'ctrl_tcp'].map((name) => `module_app ${name}.so`),
    ];
    const files = {
      config: `${config.join('\n')}\n`,
      accounts: `${account}\n`,
      'tone.wav': toneWav(tone, 120, 8000),
      'own.pem': certificate ?? '',
    };
    for (const [name, content] of Object.entries(files)) writeFileSync(join(folder, name), content);
    phone.child = spawn(program, ['-4', '-f', folder], { cwd: folder, stdio: ['ignore', 'pipe', 'pipe'] });
    for (const stream of [phone.child.stdout!, phone.child.stderr!])
      stream.on('data', (text) => (phone.log += text));
    await phone.ready(controlPort, !account.includes('regint=0')).catch((error: unknown) => {
      phone.signal('SIGKILL');
      throw error;
    });
    return phone;
  }

  async ready(controlPort: number, registers: boolean) {
    this.control = await until('baresip listens', async () => {
      const socket = connect(controlPort, '127.0.0.1');
      await once(socket, 'connect');
      return socket;
    });
    this.control.on('error', () => {});
    onNetstring(this.control, (json) => {
      const message = JSON.parse(json);
      if (message.event) this.events.push(message);
    });
    // The log is used, because baresip may have registered before the control socket connected.
    if (registers)
      await until(
        'baresip has registered',
        () => /200 OK.*binding/.test(this.log) || Promise.reject(new Error(this.log)),
      );
  }

  command(command: string, params = '') {
    const json = JSON.stringify({ command, params });
    this.control.write(`${json.length}:${json},`);
  }

  /** Waits for an event, and takes it. */
  next(type: string) {
    return until(`baresip says ${type}`, () => {
      const index = this.events.findIndex((event) => event.type === type);
      if (index < 0) throw new Error(this.log.slice(-2000));
      return this.events.splice(index, 1)[0];
    });
  }

  get digits() {
    return this.events
      .filter(({ type }) => type === 'CALL_DTMF_START')
      .map(({ param }) => param)
      .join('');
  }

  /** Waits until `tones` are the only ones of `among` in the last half second received. */
  hearsOnly(tones: number[], among: number[]) {
    return until(`baresip hears ${tones.join()}`, () => {
      const name = readdirSync(this.folder).findLast((one) => one.endsWith('-dec.wav'));
      if (!name) throw new Error(this.log.slice(-1500));
      const file = readFileSync(join(this.folder, name));
      const [channels, rate] = [file.readUInt16LE(22), file.readUInt32LE(24)];
      const last = file.subarray(Math.max(WAV_HEADER, file.length - rate * channels));
      const samples = Float32Array.from(
        { length: last.length / 2 / channels },
        (_, at) => last.readInt16LE(at * 2 * channels) / 32_768,
      );
      const heard = tonesIn(samples, among, rate);
      if (heard.join() !== tones.join())
        throw new Error(`It hears ${heard.join()}. ${this.log.slice(-1500)}`);
      return true;
    });
  }

  signal(signal: NodeJS.Signals) {
    this.child.kill(signal);
  }

  close() {
    this.control.destroy();
    this.signal('SIGKILL');
  }
}
