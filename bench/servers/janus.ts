import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ensureJanus, freePort } from '@carillon/infra';
import { parseSettings } from '@carillon/service';
import { parse } from 'sdp-transform';
import type { LightPeer } from '@carillon/infra/load';
import { until } from '../../e2e/support/until.ts';
import { HUB } from '../namespaces.ts';
import { janusSession, ROOM } from './janus-session.ts';
import { IDENTITY } from '@carillon/infra/web-rtc-peer';
import type { MediaServer } from './server.ts';

const PORTS = Array.from({ length: 100 }, (_, index) => 40_000 + index);

/** A light peer's SDP, with a section of VP8 for each entry. */
function describe(
  peer: LightPeer,
  setup: string,
  sections: { mid: string; payload: number; lines: string[] }[],
) {
  const { ufrag, password, fingerprint } = IDENTITY;
  const lines = sections.flatMap(({ mid, payload, lines: own }) => [
    `m=video 9 UDP/TLS/RTP/SAVPF ${payload}`,
    `c=IN IP4 ${HUB}`,
    ...[
      `mid:${mid}`,
      `ice-ufrag:${ufrag}`,
      `ice-pwd:${password}`,
      `fingerprint:${fingerprint.algorithm} ${fingerprint.value}`,
      `setup:${setup}`,
      'rtcp-mux',
    ].map((line) => `a=${line}`),
    ...[
      `rtpmap:${payload} VP8/90000`,
      `rtcp-fb:${payload} nack`,
      `rtcp-fb:${payload} nack pli`,
      `candidate:1 1 udp 1 ${HUB} ${peer.port} typ host`,
      'end-of-candidates',
      ...own,
    ].map((line) => `a=${line}`),
  ]);
  return [
    'v=0',
    `o=- 1 1 IN IP4 ${HUB}`,
    's=-',
    't=0 0',
    `a=group:BUNDLE ${sections.map(({ mid }) => mid).join(' ')}`,
    ...lines,
    '',
  ].join('\r\n');
}

function remoteIn(sdp: string) {
  const [first] = parse(sdp).media;
  return {
    address: HUB,
    port: first!.candidates![0]!.port,
    ufrag: String(first!.iceUfrag),
    password: first!.icePwd!,
  };
}

/** Debian's Janus, with only its VideoRoom and its WebSocket transport. */
export async function startJanus(): Promise<MediaServer> {
  const [{ program, modules }, port] = [await ensureJanus(parseSettings(process.env)), await freePort()];
  const folder = mkdtempSync(join(tmpdir(), 'carillon-janus-'));
  for (const [kind, name] of Object.entries({ plugins: 'videoroom', transports: 'websockets' })) {
    mkdirSync(join(folder, kind));
    const file = `libjanus_${name}.so`;
    symlinkSync(join(modules, kind, file), join(folder, kind, file));
  }
  const folders = `plugins_folder = "${folder}/plugins"\ntransports_folder = "${folder}/transports"\nevents_folder = "${folder}"\nloggers_folder = "${folder}"`;
  const configs = {
    janus: `general: {\n${folders}\nsession_timeout = 0\ndebug_level = 2\n}\nnat: {\nice_lite = true\nice_enforce_list = "${HUB}"\n}\nmedia: {\nrtp_port_range = "${PORTS[0]}-${PORTS.at(-1)}"\n}`,
    'janus.plugin.videoroom': `room-${ROOM}: {\npublishers = 50\nvideocodec = "vp8"\n}`,
    'janus.transport.websockets': `general: {\njson = "compact"\nws = true\nws_port = ${port}\nws_ip = "${HUB}"\n}`,
  };
  for (const [name, text] of Object.entries(configs))
    writeFileSync(join(folder, `${name}.jcfg`), `${text}\n`);
  const server = spawn(program, ['-F', folder], { stdio: 'ignore' });
  const url = `http://${HUB}:${port}`;
  await until('Janus listens', () => janusSession(url));
  return {
    name: 'Janus',
    pids: { Janus: server.pid! },
    joinInfo: () => ({ target: 'janus', url }),
    ports: PORTS,
    async join() {
      const attach = await janusSession(url);
      return {
        async publish(peer, [track]) {
          const sdp = describe(peer, 'active', [
            {
              mid: '0',
              payload: 96,
              lines: ['sendonly', `ssrc:${track!.rtpParameters.encodings[0]!.ssrc} cname:light`],
            },
          ]);
          const { id, jsep } = await (
            await attach()
          ).message({ request: 'joinandconfigure', ptype: 'publisher' }, { type: 'offer', sdp });
          await peer.connect(remoteIn(jsep.sdp));
          return [{ feed: id }];
        },
        async subscribe(peer, streams) {
          const handle = await attach();
          const { jsep } = await handle.message({ request: 'join', ptype: 'subscriber', streams });
          const sections = parse(jsep.sdp).media.map(({ mid, rtp }) => ({
            mid: String(mid),
            payload: rtp[0]!.payload,
            lines: ['recvonly'],
          }));
          await handle.message(
            { request: 'start' },
            { type: 'answer', sdp: describe(peer, 'active', sections) },
          );
          await peer.connect(remoteIn(jsep.sdp));
        },
      };
    },
    async close() {
      server.kill('SIGKILL');
      await once(server, 'exit');
      rmSync(folder, { recursive: true });
    },
  };
}
