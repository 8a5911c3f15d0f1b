import {
  CarillonError,
  type Publication,
  type RpcArgs,
  type RpcResult,
  type Source,
} from '@carillon/protocol';
import { SFU } from '@carillon/protocol/internal';
import { Bus, iceServers } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { checkCallAccess, sessionTarget, standingOf } from '../calls/access.js';
import { CallEngine, type CallTarget } from '../calls/engine.js';
import type { CommandOf } from '../calls/lifecycle/commands.js';
import { publishRefusal } from '../calls/lifecycle/permissions.js';
import { type CallRecord, memberOf, type MemberRecord } from '../calls/lifecycle/state.js';
import { loadCalls } from '../calls/rows/read-call.js';
import { Batcher } from '../platform/batcher.js';
import { Database } from '../platform/database/database.js';
import { json, sql, type ValuesOf } from '../platform/database/sql.js';
import { Runtime } from '../platform/runtime.js';
import { Rpc } from '../platform/sockets/rpc.decorator.js';
import { Session } from '../platform/sockets/session.js';
import { Sessions } from '../platform/sockets/sessions.js';
import { Fleet } from './fleet/fleet.js';
import { PathCloser } from './path-closer.js';
import { setStandbyTracks, type StandbyTracks, supersede } from './path-rows.js';
import { Paths } from './paths.js';
import { policyCallOf, policyCallSql } from './policy-rows.js';
import { hostMuteOf, type PolicyCall, policyOf, type RuledLeg, ruledLegs } from './policy.js';
import { Standbys } from './standbys.js';
import { publishersFor, routeWants } from './wants.js';

const PATH_COLUMNS = {
  id: 'uuid',
  callId: 'uuid',
  legId: 'text',
  workerId: 'text',
  channelId: 'uuid',
  isStandby: 'bool',
} as const;

/**
 * `legs` has its own `leg`, and any others that were asked for, as of `version`. The others' tracks include their
 * standbys'.
 */
type OwnPath = ValuesOf<typeof PATH_COLUMNS> & {
  version: number;
  leg: RuledLeg;
  legs: RuledLeg[];
  viewer: boolean;
};

interface StandbyRow {
  legId: string;
  workerId: string;
  tracks: StandbyTracks;
}

interface Publishing {
  target: CallTarget;
  pathId: string;
  leg: CommandOf<'set_many_tracks'>['legs'][number];
}

const pathOfUser = sql({
  batched: true,
  params: { pathId: 'uuid', userId: 'uuid', otherLegIds: 'text[]' },
  columns: {
    ...PATH_COLUMNS,
    call: json<PolicyCall>(),
    standbys: json<StandbyRow[]>(),
    viewer: json<Omit<MemberRecord, 'user'> | null>(),
  },
  text: `
    SELECT p.id, p.call_id AS "callId", p.leg_id AS "legId", p.worker_id AS "workerId", c.channel_id AS "channelId",
      p.standby_tracks IS NOT NULL AS "isStandby",
      to_json(ARRAY(
        SELECT json_build_object('legId', leg_id, 'workerId', worker_id, 'tracks', standby_tracks) 
        FROM (SELECT DISTINCT unnest($otherLegIds) AS id) other, LATERAL (SELECT * FROM paths WHERE leg_id = other.id OFFSET 0) theirs
        WHERE call_id = p.call_id AND standby_tracks IS NOT NULL)) AS standbys,
      ${policyCallSql('leg.id = ANY($otherLegIds || p.leg_id)')} AS call, v.record AS viewer
    FROM paths p JOIN calls c ON c.id = p.call_id LEFT JOIN viewers v ON v.leg_id = p.leg_id
    WHERE p.id = $pathId AND c.status <> 'finished'
      AND $userId = coalesce(v.user_id, (SELECT user_id FROM legs WHERE id = p.leg_id AND ended_at IS NULL))`,
});

const address = ({ callId, id }: OwnPath): { call_id: string; path_id: string } => ({
  call_id: callId,
  path_id: id,
});

@Injectable()
export class MediaRpc {
  /** The legs of a lost SFU all ask at once. They share a read of their calls, and those of a call one hold of its lock. */
  readonly #reading = new Batcher<CallTarget, CallRecord | undefined>(async (targets) => {
    const [ids, about] = [
      [...new Set(targets.map(({ id }) => id))],
      targets.flatMap((target) => target.about ?? []),
    ];
    const read =
      ids.length === 1
        ? [await this.engine.read({ ...targets[0], about })]
        : await loadCalls(this.db, ids, about);
    const calls = new Map(read.map((call) => [call.id, call]));
    return targets.map(({ id }) => calls.get(id));
  });
  readonly #superseding = new Batcher<string, void>(
    (pathIds) => supersede(this.db, pathIds).then(() => []),
    (error) => error instanceof CarillonError,
  );
  readonly #publishing = new Batcher<Publishing, CallRecord>(
    async (batch) => {
      const call = await this.engine.run(batch[0].target, async (_, tx) => {
        // A leg may have moved while the SFU was answering, and these tracks must then not replace the newer ones.
        await supersede(
          tx,
          batch.map(({ pathId }) => pathId),
        );
        return { type: 'set_many_tracks', legs: batch.map(({ leg }) => leg) };
      });
      return batch.map(() => call);
    },
    (error) => error instanceof CarillonError,
  );

  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly bus: Bus,
    private readonly engine: CallEngine,
    private readonly fleet: Fleet,
    private readonly paths: Paths,
    private readonly closer: PathCloser,
    private readonly sessions: Sessions,
    private readonly standbys: Standbys,
  ) {}

  @Rpc('media.capabilities')
  capabilities(): RpcResult<'media.capabilities'> {
    if (!this.fleet.rtpCapabilities) throw new CarillonError('unavailable', 'No SFU is running.');
    return { rtp_capabilities: this.fleet.rtpCapabilities };
  }

  @Rpc('media.open')
  async open(session: Session, args: RpcArgs<'media.open'>): Promise<RpcResult<'media.open'>> {
    const {
      accountSid,
      user: { id: userId },
    } = session.login;
    const callId =
      session.legs.entries().find(([, legId]) => legId === args.leg_id)?.[0] ??
      (await this.db.leg.findUnique({ where: { id: args.leg_id, userId } }))?.callId ??
      (await this.db.viewer.findUnique({ where: { legId: args.leg_id, userId } }))?.callId;
    const call =
      callId === undefined ? undefined : await this.#reading.add(accountSid, sessionTarget(session, callId));
    if (call) await checkCallAccess(this.db, session, call);
    const member = call && memberOf(call, userId);
    if (
      !call ||
      call.status === 'finished' ||
      member?.state !== 'joined' ||
      !member.legs.some(({ id }) => id === args.leg_id)
    ) {
      throw new CarillonError('not_joined', 'You have no such leg in a call.');
    }
    this.sessions.attach(session, call.id, args.leg_id, standingOf(call, member));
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

  /**
   * A forbidden track is published too, and withheld. The SDK of release 0.1.0 lists all its tracks in each request,
   * and does not repeat one that was refused, so its other tracks must take effect and this one must be ready to return.
   */
  @Rpc('media.publish')
  async publish(
    session: Session,
    { path_id, tracks, receive_bitrate }: RpcArgs<'media.publish'>,
  ): Promise<RpcResult<'media.publish'>> {
    const path = await this.#own(session, path_id);
    const { workerId } = path;
    if (path.viewer && !path.isStandby && tracks.length + path.leg.tracks.length === 0) {
      await this.#superseding.add('', path.id);
      return { version: path.version };
    }
    // Publish on the SFU first, so that a client can subscribe to the track as soon as it gets the event.
    await this.#publishOnSfu(path, tracks, { standby: false, receive_bitrate });
    const call = await this.#publishing.add(path.callId, {
      target: sessionTarget(session, path.callId),
      pathId: path.id,
      leg: {
        userId: session.login.user.id,
        legId: path.legId,
        tracks: tracks.map(({ id, source, muted }) => ({ id, source, muted, workerId })),
      },
    });
    const member = memberOf(call, session.login.user.id);
    const refusals = new Set(
      tracks.flatMap(({ source }) => (member && publishRefusal(call, member, source)) ?? []),
    );
    if (refusals.size > 0) throw new CarillonError('forbidden', [...refusals].join(' '));
    return { version: call.version };
  }

  @Rpc('media.subscribe')
  async subscribe(session: Session, args: RpcArgs<'media.subscribe'>): Promise<RpcResult<'media.subscribe'>> {
    const path = await this.#own(session, args.path_id, [...new Set(args.want.map(({ leg_id }) => leg_id))]);
    const publishers = publishersFor(path.leg, path.legs);
    return this.bus.request(SFU.subscribe, path.workerId, {
      ...address(path),
      want: routeWants(
        args.want,
        publishers,
        (origin) => this.fleet.isSilent(origin),
        path.viewer ? (origin) => this.fleet.takesViewers(origin) : undefined,
      ),
      drop: args.drop,
      policy: policyOf(path.version, path.legs),
    });
  }

  @Rpc('media.check')
  async check(session: Session, { path_id }: RpcArgs<'media.check'>): Promise<RpcResult<'media.check'>> {
    const { workerId } = await this.#own(session, path_id);
    // A move needs NATS too.
    if (!this.bus.connected) throw new CarillonError('unavailable', 'NATS is not connected.');
    return { answers: await this.fleet.probe.answers(workerId) };
  }

  @Rpc('media.get_standbys')
  async getStandbys(
    session: Session,
    { path_id }: RpcArgs<'media.get_standbys'>,
  ): Promise<RpcResult<'media.get_standbys'>> {
    return this.standbys.list(await this.#own(session, path_id));
  }

  @Rpc('media.stand_by')
  async standBy(
    session: Session,
    { path_id, tracks }: RpcArgs<'media.stand_by'>,
  ): Promise<RpcResult<'media.stand_by'>> {
    const path = await this.#own(session, path_id);
    if (!path.isStandby) throw new CarillonError('conflict', 'That path is not a standby.');
    await this.#publishOnSfu(path, tracks, { standby: true });
    const listed = tracks.map(({ id, source }) => ({ id, source }));
    if (await setStandbyTracks(this.db, path_id, listed)) this.standbys.announce(path.callId);
    return {};
  }

  @Rpc('media.close')
  async close(session: Session, { path_id }: RpcArgs<'media.close'>): Promise<RpcResult<'media.close'>> {
    if (await this.#find(session, path_id)) await this.closer.close([path_id]);
    return {};
  }

  async #publishOnSfu(
    path: OwnPath,
    tracks: Publication[],
    use: { standby: boolean; receive_bitrate?: number | undefined },
  ): Promise<void> {
    const { version, leg, workerId } = path;
    const mustMute = (source: Source): boolean =>
      !leg.rule.sources.includes(source) && this.fleet.ignoresPolicy(workerId);
    await this.bus.request(SFU.publish, workerId, {
      ...address(path),
      tracks: tracks.map((track) => (mustMute(track.source) ? { ...track, muted: true } : track)),
      ...use,
      silence: hostMuteOf(version, leg),
      policy: policyOf(version, [leg]),
    });
  }

  async #find(session: Session, pathId: string, otherLegIds: string[] = []): Promise<OwnPath | undefined> {
    const [row] = await pathOfUser.rows(this.db, { pathId, userId: session.login.user.id, otherLegIds });
    if (!row || !session.canAccess({ id: row.callId, channelId: row.channelId })) return undefined;
    const { call, standbys, viewer, ...path } = row;
    const legs = ruledLegs({
      ...policyCallOf(call),
      audience: viewer ? [{ ...viewer, user: session.login.user }] : [],
    });
    for (const { legId, workerId, tracks } of standbys) {
      // First, so that a track with the same id as a published one changes nothing.
      legs
        .find(({ id }) => id === legId)
        ?.tracks.unshift(...tracks.map((track) => ({ ...track, muted: false, workerId })));
    }
    const leg = legs.find(({ id }) => id === path.legId);
    return leg && { ...path, version: call.version, leg, legs, viewer: viewer !== null };
  }

  async #own(session: Session, pathId: string, otherLegIds?: string[]): Promise<OwnPath> {
    const path = await this.#find(session, pathId, otherLegIds);
    if (!path) throw new CarillonError('path_gone', 'You have no such media path.');
    return path;
  }
}
