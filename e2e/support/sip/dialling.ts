import type { RouteInput } from '@carillon/protocol';
import type { FleetClient } from '../fleet-client.ts';
import { someone } from '../tenant.ts';
import type { Handler } from '../voice/application.ts';
import type { TelephonyFixture } from '../voice/telephony-fixture.ts';
import { callee, caller, get, login } from './scenario.ts';
import { freeUdpPort, Sipp, type SippOptions, sipPortOf } from './sipp.ts';

export const OWN = '+14155550100';

type Steps = (string | string[])[];

/** Shorthands for the SIP tests. The fixture is given as a function, since it starts later, in `beforeAll`. */
export function dialling(telephony: () => TelephonyFixture<FleetClient>) {
  /** SIPp, calling a voice node. */
  const ring = async (steps: Steps, options: SippOptions = {}) =>
    Sipp.start(telephony().fleet, steps, {
      ...options,
      calls: options.calls ?? (await sipPortOf(telephony().fleet)),
    });

  async function credential(identity?: string) {
    const username = someone('desk');
    const { password } = await telephony().tenant.rest('createSipCredential', { username, identity });
    return { username, password, proof: login(username, password) };
  }

  return {
    /** SIPp, waiting to be called. */
    peer: (steps: Steps, options?: SippOptions) =>
      Sipp.start(telephony().fleet, [callee.invited, ...steps], options),

    ring,

    trunk: (uri: string, prefix: string, more: Partial<RouteInput<'createSipTrunk'>> = {}) =>
      telephony().tenant.rest('createSipTrunk', {
        name: 'Carrier',
        uri,
        prefixes: [prefix],
        caller_id: OWN,
        ...more,
      }),

    dial: async (nouns: string, attributes = '') => {
      const action = telephony().hook('<Hangup/>');
      const call = await telephony().connect(`<Dial action="${action.url}" ${attributes}>${nouns}</Dial>`);
      return { ...call, result: () => action.asked(), alerts: () => telephony().alerts(call.sid) };
    },

    address: async (twiml: string | Handler) => {
      const [name, application] = [someone('address'), await telephony().application(twiml)];
      await telephony().tenant.rest('setSipAddress', { name, application_sid: application.sid });
      return { ...application, name, peer: caller(name) };
    },

    credential,

    /** Registers a user's phone, and gives the port at which it is then called. */
    register: async (identity?: string, node?: string) => {
      const [{ username, proof }, port] = await Promise.all([credential(identity), freeUdpPort()]);
      const { request } = caller(username, username);
      const steps = [
        request('REGISTER', {}),
        get(401),
        request('REGISTER', { cseq: 2, headers: [proof] }),
        get(200),
      ];
      await (
        await ring(steps, { ip: '127.0.0.1', port, calls: await sipPortOf(telephony().fleet, node) })
      ).done();
      return { username, proof, port };
    },
  };
}
