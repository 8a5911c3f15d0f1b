import { CarillonError } from '@carillon/protocol';
import { type BodyOf, SIP, type SipRoute } from '@carillon/protocol/internal';
import { Bus, formatUri, parseUri, userPartOf } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import type { Trunk, TwimlCall } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { Runtime } from '../../platform/runtime.js';
import { Vault } from '../../platform/secrets/vault.js';
import type { SipCallee } from '../interpreter/state.js';
import { trunkInvite } from '../routing/trunk-invite.js';
import { isHostOf } from '../routing/trunks.js';
import { raiseAlert } from '../store/alerts.js';
import { stateOf } from '../interpreter/stored-json.js';
import { API_VERSION } from '../twiml/formats.js';
import { CODES } from '../twiml/verbs.js';
import { loginOf } from './trunk-logins.js';

const LONGEST_NAME = 64;

/** The first node to send an INVITE for a call keeps its dialog, even if the call is later assigned elsewhere. */
const claimForNode = sql({
  params: { sid: 'text', node: 'uuid' },
  text: `
    UPDATE lines SET sip_node = node FROM circuits
    WHERE sid = $sid AND sip_node IS NULL AND circuits.id = circuit_id AND node = $node`,
});

interface InboundParent {
  from: string;
  to: string;
  diversion: string | undefined;
}

/** Gives a voice node the details of an outbound INVITE. Passwords travel only in this reply, never in a media spec. */
@Injectable()
export class OutboundInvites {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly vault: Vault,
    bus: Bus,
  ) {
    bus.serve(SIP.route, '', async (body) => ({ route: await this.#claim(body) }), 'api');
  }

  async #claim({ node, sid, attempt }: BodyOf<typeof SIP.route>): Promise<SipRoute | null> {
    await claimForNode.run(this.db, { sid, node });
    const call = await this.db.twimlCall.findUnique({ where: { sid, endedAt: null } });
    if (!call?.sipNode) throw new CarillonError('unavailable', 'The call is not assigned to this node.');
    const { origin, sip } = stateOf(call);
    if (call.sipNode !== node || origin.is !== 'sip-callee' || sip?.attempt !== attempt) return null;
    const caller = {
      from_user: /^(sips?|tel):/i.test(call.from) ? userPartOf(call.from) : call.from.replace(/^client:/, ''),
      from_name: origin.callerName?.slice(0, LONGEST_NAME).toWellFormed(),
    };
    const { destination } = origin;
    const failover = { hurried: sip.hasNextRoute };
    const inbound = await this.#inbound(call);
    if (destination.is === 'number') {
      const route = await this.#byTrunk(call, origin, sip.target ?? destination, inbound);
      return route && { ...route, ...failover };
    }
    const plain = { ...caller, ...failover };
    const about = Object.entries({
      'X-Twilio-ApiVersion': API_VERSION,
      'X-Twilio-AccountSid': call.accountSid,
      'X-Twilio-CallSid': sid,
    });
    const headers = destination.headers ? [...about, ...destination.headers] : [];
    if (inbound?.diversion && !headers.some(([name]) => name.toLowerCase() === 'diversion'))
      headers.push(['Diversion', inbound.diversion]);
    if (destination.is === 'binding')
      return { ...plain, headers, uri: destination.uri, flow: destination.flow, srtp: destination.srtp };
    const uri = parseUri(destination.uri)!;
    // Twilio's way to ask for TLS and SRTP together.
    const srtp = uri.params.get('secure')?.toLowerCase() === 'true';
    if (srtp) uri.params.set('transport', 'tls').delete('secure');
    return {
      ...plain,
      uri: formatUri(uri),
      headers,
      login: destination.login ?? undefined,
      srtp,
    };
  }

  async #byTrunk(
    call: TwimlCall,
    origin: SipCallee,
    { number, uri }: { number: string; uri?: string },
    inbound: InboundParent | undefined,
  ): Promise<Omit<SipRoute, 'hurried'> | null> {
    const trunk = await this.db.trunk.findUnique({
      where: { sid: call.trunkSid ?? '' },
      include: { registration: true, account: { select: { phoneRegion: true } } },
    });
    if (!trunk?.uri) return null;
    const callerId = origin.callerId === 'vouched' ? call.from : (trunk.callerId ?? 'anonymous');
    const by = inbound?.to.startsWith('+') ? inbound.to : trunk.callerId;
    const invite = trunkInvite(trunk, {
      number,
      callerId,
      region: trunk.account.phoneRegion,
      registers: trunk.registration !== null,
      forwarded: by && inbound?.from === callerId ? { by, earlier: inbound.diversion } : undefined,
    });
    const route = { ...invite, uri: uri ?? invite.uri, trunk_sid: trunk.sid, srtp: trunk.srtp };
    // The login and the trunk's own headers must not go to another host that a redirect names.
    if (!isHostOf(trunk, parseUri(route.uri)!.host)) return { ...route, headers: [] };
    return { ...route, login: await this.#login(call, trunk) };
  }

  async #login(call: TwimlCall, trunk: Trunk): Promise<SipRoute['login']> {
    const login = await loginOf(this.vault, trunk);
    if (login !== 'unreadable') return login;
    this.runtime.log.warn(
      { sid: trunk.sid },
      "a trunk's password is encrypted with a key that is not in CARILLON_SECRET_KEYS",
    );
    await raiseAlert(this.db, call.sid, {
      code: CODES.internal,
      message: `The password of the trunk ${trunk.sid} cannot be read.`,
      warning: true,
    });
    return undefined;
  }

  /** The parent call, if it came from a SIP peer. */
  async #inbound({ parentSid }: TwimlCall): Promise<InboundParent | undefined> {
    const parent = parentSid && (await this.db.twimlCall.findUnique({ where: { sid: parentSid } }));
    if (!parent) return undefined;
    const { origin, sip } = stateOf(parent);
    if (origin.is !== 'sip-caller') return undefined;
    return { from: parent.from, to: parent.to, diversion: sip?.params['SipHeader_Diversion'] };
  }
}
