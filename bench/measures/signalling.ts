// The bytes that one more member costs on all sockets together: to join, to publish, and for everyone to subscribe to their microphone.
import { publication } from '../../e2e/support/signalling-leg.ts';
import { Fleet, LONG_LIFESPANS } from '../../e2e/support/fleet.ts';
import { mapLimit, LoadSocket } from '../../e2e/support/load-socket.ts';
import { until } from '../../e2e/support/until.ts';
import { atMost, type Report } from './report.ts';

const SIZES = [50, 100, 200, 350, 500];

export async function measure(): Promise<Report> {
  const fleet = await Fleet.start({ env: { ...LONG_LIFESPANS, CARILLON_SFU_WORKERS: '6' } });
  const members: { socket: LoadSocket; pathId: string; legId: string; version: number }[] = [];
  async function join(identity: string, want?: []) {
    const socket = await LoadSocket.open(fleet.tenant.origin);
    const { meeting_id, rtp_capabilities } = await socket.rpc('auth.hello', {
      token: fleet.tenant.token(identity, { room: 'hall' }),
      ticks: false,
    });
    const member = { socket, pathId: '', legId: '', version: 0 };
    socket.bytes = 0;
    socket.onPush = ({ call }) => (member.version = Math.max(member.version, call?.version ?? 0));
    const { leg_id, path } = await socket.rpc('calls.call', {
      channel_id: meeting_id,
      media: { rtp_capabilities, want },
    });
    const tracks = [publication('microphone'), publication('camera')];
    const { version } = await socket.rpc('media.publish', { path_id: path.id, tracks });
    members.push(Object.assign(member, { pathId: path.id, legId: leg_id }));
    return { version, microphone: { leg_id, track_id: tracks[0]!.id } };
  }
  const delivered = (version: number) =>
    until('every member has the version', () => members.every((member) => member.version >= version));
  try {
    const rows = [];
    for (const size of SIZES) {
      const earlier = await mapLimit(size - 1 - members.length, 2, (index) =>
        join(`member-${1000 + size}-${1000 + index}`, []),
      );
      await delivered(Math.max(...earlier.map(({ version }) => version)));
      for (const { socket } of members) socket.bytes = 0;
      const start = performance.now();
      const { version, microphone } = await join(`newcomer-${1000 + size}`);
      const ms = performance.now() - start;
      await delivered(version);
      await mapLimit(size - 1, 20, (index) =>
        members[index]!.socket.rpc('media.subscribe', {
          path_id: members[index]!.pathId,
          want: [microphone],
        }),
      );
      const bytes = members.reduce((sum, { socket }) => sum + socket.bytes, 0);
      rows.push({
        Members: size,
        'kB a join': Math.round(bytes / 1000),
        'Bytes a member': Math.round(bytes / size),
        'Join and publish, ms': Math.round(ms),
      });
    }
    const slope = (from: number, to: number) =>
      (rows[to]!['kB a join'] - rows[from]!['kB a join']) / (SIZES[to]! - SIZES[from]!);
    return {
      tables: { 'Signalling for one join': rows },
      verdicts: [
        atMost(
          'Signalling: bytes for each further member, from 200 to 500 over from 50 to 200',
          slope(2, 4) / slope(0, 2),
          1.05,
        ),
      ],
    };
  } finally {
    await fleet.close();
  }
}
