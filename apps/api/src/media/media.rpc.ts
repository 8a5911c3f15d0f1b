import { CarillonError, type RpcArgs, type RpcResult } from '@carillon/protocol';
import { SFU } from '@carillon/protocol/internal';
import { Bus, iceServers } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { checkCallAccess, sessionTarget } from '../calls/access.js';
import { tracksOf } from '../calls/call-rows.js';
import { CallEngine } from '../calls/engine.js';
import { memberOf } from '../calls/lifecycle/state.js';
import { Database } from '../platform/database/database.js';
import { sql, type ValuesOf } from '../platform/database/sql.js';
import { Runtime } from '../platform/runtime.js';
import { Rpc } from '../platform/sockets/rpc.decorator.js';
import { Session } from '../platform/sockets/session.js';
import { Sessions } from '../platform/sockets/sessions.js';
import { Fleet } from './fleet/fleet.js';
import { Paths } from './paths.js';
import { PATHS_WITH_MEMBERS } from './reconciliation.js';
import { routeWants } from './wants.js';

const PATH_COLUMNS = {
  id: 'uuid',
  callId: 'uuid',
  legId: 'text',
  workerId: 'text',
  onHold: 'bool',
  channelId: 'uuid',
  mutedByHost: 'bool',
  version: 'int4',
} as const;

type OwnPath = ValuesOf<typeof PATH_COLUMNS>;

const pathOfUser = sql({
  prepared: true,
  params: { pathId: 'uuid', userId: 'uuid' },
  columns: PATH_COLUMNS,
  text: `
    SELECT p.id, p.call_id AS "callId", p.leg_id AS "legId", p.worker_id AS "workerId", l.on_hold AS "onHold",
      c.channel_id AS "channelId", m.muted_by_host AS "mutedByHost", c.version
    FROM ${PATHS_WITH_MEMBERS} WHERE p.id = $pathId AND l.user_id = $userId AND l.ended_at IS NULL`,
});

const address = ({ callId, id }: OwnPath): { call_id: string; path_id: string } => ({
  call_id: callId,
  path_id: id,
});

@Injectable()
export class MediaRpc {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly engine: CallEngine,
    private readonly fleet: Fleet,
    private readonly paths: Paths,
    private readonly sessions: Sessions,
  ) {}

  @Rpc('media.capabilities')
  capabilities(): RpcResult<'media.capabilities'> {
    if (!this.fleet.rtpCapabilities) throw new CarillonError('unavailable', 'No SFU is running.');
    return { rtp_capabilities: this.fleet.rtpCapabilities };
  }

  @Rpc('media.open')
  async open(session: Session, args: RpcArgs<'media.open'>): Promise<RpcResult<'media.open'>> {
    const userId = session.login.user.id;
    const leg = await this.db.leg.findUnique({ where: { id: args.leg_id, userId } });
    const call = leg && (await this.engine.read(sessionTarget(session, leg.callId)));
    if (call) await checkCallAccess(this.db, session, call);
    const member = call && memberOf(call, userId);
    if (!call || member?.state !== 'joined' || !member.legs.some(({ id }) => id === args.leg_id)) {
      throw new CarillonError('not_joined', 'You have no such leg in a call.');
    }
    this.sessions.attach(session, call.id, args.leg_id);
    return { path: await this.paths.open(call, args.leg_id, args) };
  }

  @Rpc('media.connect')
  async connect(session: Session, args: RpcArgs<'media.connect'>): Promise<RpcResult<'media.connect'>> {
    const path = await this.#own(session, args.path_id);
    return this.bus.request(SFU.connect, path.workerId, { ...args, ...address(path) });
  }

  @Rpc('media.restart_ice')
  async restartIce(
    session: Session,
    args: RpcArgs<'media.restart_ice'>,
  ): Promise<RpcResult<'media.restart_ice'>> {
    const path = await this.#own(session, args.path_id);
    const { ice_parameters } = await this.bus.request(SFU.restartIce, path.workerId, {
      ...args,
      ...address(path),
    });
    return { ice_parameters, ice_servers: iceServers(this.runtime.settings, path.legId, Date.now()) };
  }

  @Rpc('media.publish')
  async publish(
    session: Session,
    { path_id, tracks }: RpcArgs<'media.publish'>,
  ): Promise<RpcResult<'media.publish'>> {
    const path = await this.#own(session, path_id);
    // Publish on the SFU first, so that a client can subscribe to the track as soon as it gets the event.
    const hostMute = { on: path.mutedByHost, version: path.version };
    await this.bus.request(SFU.publish, path.workerId, { ...address(path), tracks, silence: hostMute });
    const { version } = await this.engine.run(sessionTarget(session, path.callId), async (_, tx) => {
      // The leg may have moved while the SFU was answering, and these tracks must then not replace the newer ones.
      await this.paths.supersede(tx, path);
      return {
        type: 'set_tracks',
        userId: session.login.user.id,
        legId: path.legId,
        tracks: tracks.map(({ id, source, muted }) => ({ id, source, muted, workerId: path.workerId })),
      };
    });
    return { version };
  }

  @Rpc('media.subscribe')
  async subscribe(session: Session, args: RpcArgs<'media.subscribe'>): Promise<RpcResult<'media.subscribe'>> {
    const path = await this.#own(session, args.path_id);
    const wants = path.onHold ? [] : args.want;
    const legs = await this.db.leg.findMany({
      where: {
        id: { in: wants.map(({ leg_id }) => leg_id), not: path.legId },
        callId: path.callId,
        endedAt: null,
      },
      select: { id: true, tracks: true },
    });
    const publishers = legs.map((leg) => ({ id: leg.id, tracks: tracksOf(leg) }));
    const want = routeWants(wants, publishers, (origin) => this.fleet.isLost(origin));
    return this.bus.request(SFU.subscribe, path.workerId, { ...address(path), want, drop: args.drop });
  }

  @Rpc('media.close')
  async close(session: Session, { path_id }: RpcArgs<'media.close'>): Promise<RpcResult<'media.close'>> {
    if (await this.#find(session, path_id)) await this.paths.close([path_id]);
    return {};
  }

  async #find(session: Session, pathId: string): Promise<OwnPath | undefined> {
    const [path] = await pathOfUser.rows(this.db, { pathId, userId: session.login.user.id });
    return path && session.canAccess({ id: path.callId, channelId: path.channelId }) ? path : undefined;
  }

  async #own(session: Session, pathId: string): Promise<OwnPath> {
    const path = await this.#find(session, pathId);
    if (!path) throw new CarillonError('path_gone', 'You have no such media path.');
    return path;
  }
}
