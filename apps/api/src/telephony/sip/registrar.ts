import { LIMITS } from '@carillon/protocol';
import { type BodyOf, SIP, type SipFinalResponse } from '@carillon/protocol/internal';
import { Bus, parseUri } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Database } from '../../platform/database/database.js';
import { sql } from '../../platform/database/sql.js';
import { DigestAuth, sipResponse } from './digest-auth.js';

const LONGEST_CONTACT = 1000;

const lockCredential = sql({
  params: { credentialSid: 'text' },
  text: 'SELECT FROM sip_credentials WHERE sid = $credentialSid FOR NO KEY UPDATE',
});

/** The SIP registrar (RFC 3261, section 10.3). A login registers only itself, whatever its To header names. */
@Injectable()
export class Registrar {
  constructor(
    private readonly db: Database,
    private readonly digestAuth: DigestAuth,
    bus: Bus,
  ) {
    bus.serve(SIP.register, '', (body) => this.#register(body), 'api');
  }

  async #register(request: BodyOf<typeof SIP.register>): Promise<SipFinalResponse> {
    const { contacts, flow, node_id: nodeId } = request;
    const login = await this.digestAuth.check('REGISTER', request);
    if ('status' in login) return login;
    const usable = ({ uri, seconds }: (typeof contacts)[number]): boolean =>
      uri === '*' ? seconds === 0 : uri.length <= LONGEST_CONTACT && parseUri(uri)?.headers.length === 0;
    if (contacts.length > LIMITS.bindingsPerCredential || !contacts.every(usable))
      return sipResponse(400, 'Contact Is Wrong');
    const [credentialSid, now] = [login.sid, Date.now()];
    const kept = await this.db.$transaction(async (tx) => {
      await lockCredential.run(tx, { credentialSid });
      for (const { uri: contact, seconds } of contacts) {
        await tx.sipBinding.deleteMany({
          where: { credentialSid, contact: contact === '*' ? undefined : contact },
        });
        if (seconds > 0)
          await tx.sipBinding.createMany({
            data: [
              {
                credentialSid,
                contact,
                flow,
                nodeId,
                registeredAt: new Date(now),
                expiresAt: new Date(now + seconds * 1000),
              },
            ],
          });
      }
      const live = await tx.sipBinding.findMany({
        where: { credentialSid, expiresAt: { gt: new Date(now) } },
        orderBy: { registeredAt: 'desc' },
        take: LIMITS.bindingsPerCredential,
      });
      await tx.sipBinding.deleteMany({
        where: { credentialSid, contact: { notIn: live.map(({ contact }) => contact) } },
      });
      return live;
    });
    return sipResponse(
      200,
      'OK',
      kept.map(({ contact, expiresAt }) => [
        'Contact',
        `<${contact}>;expires=${Math.ceil((expiresAt.getTime() - now) / 1000)}`,
      ]),
    );
  }
}
