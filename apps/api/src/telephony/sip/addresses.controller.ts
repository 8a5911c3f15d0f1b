import { CarillonError, type RouteOutput, type SipAddress } from '@carillon/protocol';
import { Outbound } from '@carillon/service';
import { Controller } from '@nestjs/common';
import type { SipAddress as Row } from '../../generated/client.js';
import { Database } from '../../platform/database/database.js';
import { type Checked, Route } from '../../platform/rest/route.decorator.js';
import { Runtime } from '../../platform/runtime.js';
import { saveAddress } from '../routing/addresses.js';
import { e164 } from '../routing/numbers.js';
import { dialInOf } from '../routing/dial-in.js';

function present({ sid, name, voiceUrl, applicationSid, identity, meetings }: Row): SipAddress {
  return { sid, name, voice_url: voiceUrl, application_sid: applicationSid, identity, meetings };
}

@Controller()
export class AddressesController {
  constructor(
    private readonly runtime: Runtime,
    private readonly db: Database,
    private readonly outbound: Outbound,
  ) {}

  @Route('setSipAddress')
  async set({ accountSid, input }: Checked<'setSipAddress'>): Promise<RouteOutput<'setSipAddress'>> {
    const {
      voice_url: voiceUrl = null,
      application_sid: applicationSid = null,
      identity = null,
      meetings = false,
    } = input;
    const name = input.name.startsWith('+')
      ? e164(input.name, 'US')
      : /^[\w.-]+$/.exec(input.name)?.[0].toLowerCase();
    if (!name || /^[\d.-]{7,}$/.test(name))
      throw new CarillonError(
        'invalid_argument',
        'name must be a whole number that starts with +, or a name of letters, digits, ., - and _ that does not look like one.',
      );
    if ([voiceUrl, applicationSid, identity, meetings].filter(Boolean).length !== 1)
      throw new CarillonError(
        'invalid_argument',
        'Give one of voice_url, application_sid, identity and meetings.',
      );
    if (voiceUrl) this.outbound.checkUrl('voice_url', voiceUrl);
    return {
      address: present(
        await saveAddress(this.db, accountSid, name, { voiceUrl, applicationSid, identity, meetings }),
      ),
    };
  }

  @Route('listSipAddresses')
  async list({ accountSid }: Checked<'listSipAddresses'>): Promise<RouteOutput<'listSipAddresses'>> {
    return {
      addresses: (await this.db.sipAddress.findMany({ where: { accountSid }, orderBy: { name: 'asc' } })).map(
        present,
      ),
    };
  }

  @Route('deleteSipAddress')
  async delete({
    accountSid,
    input: { sid },
  }: Checked<'deleteSipAddress'>): Promise<RouteOutput<'deleteSipAddress'>> {
    await this.db.sipAddress.deleteMany({ where: { sid, accountSid } });
    return {};
  }

  @Route('getDialIn')
  dialIn({
    accountSid,
    input: { channel_id, renew },
  }: Checked<'getDialIn'>): Promise<RouteOutput<'getDialIn'>> {
    return dialInOf(this.db, accountSid, channel_id, { renew, host: new URL(this.runtime.origin).hostname });
  }
}
