import assert from 'node:assert/strict';
import { FleetClient } from './fleet-client.ts';
import type { Lease } from './shared-fleet-host.ts';
import { Tenant } from './tenant.ts';
import { until } from './until.ts';

async function askHost<Reply>(path: '/lease' | '/errors'): Promise<Reply> {
  const response = await fetch(process.env.TEST_SHARED_FLEET! + path, { method: 'POST' });
  if (!response.ok) throw new Error(`The shared fleet failed: ${await response.text()}`);
  return response.json();
}

/**
 * A new account on the fleet that test files share: one API replica, SFU `a` and voice node `v`, with `LONG_LIFESPANS`.
 *
 * A file needs a `Fleet` of its own if it stops or configures a server, counts a node's resources or a table's rows,
 * signs users up (which uses the first account), or takes SIP calls from a trunk (which are matched by address).
 */
export class SharedFleet extends FleetClient {
  postgres!: { url: string };
  private errorsBefore = 0;

  static async join() {
    const { keys, origin, databaseUrl, natsUrls, errorCount } = await askHost<Lease>('/lease');
    const fleet = new SharedFleet();
    fleet.origins.push(origin);
    fleet.postgres = { url: databaseUrl };
    fleet.tenant = new Tenant(keys, origin);
    fleet.errorsBefore = errorCount;
    await fleet.connectBus(natsUrls);
    return fleet;
  }

  /** Those since `join`. A file that runs at the same time may have caused them. */
  async errors() {
    return (await askHost<string[]>('/errors')).slice(this.errorsBefore);
  }

  /** Ends the account's calls, which would cost other files CPU time, and fails if a server has logged an error. */
  protected async release() {
    const account = this.tenant.keys.account_sid;
    await until('the account has no live call', async () => {
      const live = await this.sql("SELECT id FROM calls WHERE account_sid = $1 AND status <> 'finished'", [
        account,
      ]);
      for (const { id } of live) await this.tenant.rest('endCall', { call_id: id });
      return live.length === 0;
    });
    assert.deepEqual(await this.errors(), []);
  }
}
