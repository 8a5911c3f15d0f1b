import { onTestFinished } from 'vitest';
import type { Env } from './command.ts';
import type { Fleet } from './fleet.ts';
import { freePort } from './ports.ts';
import { UdpRelay } from './relay.ts';

/** Starts another SFU for the current test. Its region is its id, unless `env` says otherwise. */
export async function addNode(fleet: Fleet, id: string, env: Env) {
  await fleet.startSfu(id, { CARILLON_REGION: id, ...env });
  onTestFinished(async () => {
    await fleet.sfus[id]!.stop('SIGKILL');
  });
  return { client: { region: id } };
}

/** A node that browsers reach only through a NAT, which passes no TCP. */
export async function addNodeBehindNat(fleet: Fleet, id: string) {
  const port = await freePort();
  const nat = await UdpRelay.start('127.0.0.4', '127.0.0.3', port);
  onTestFinished(() => nat.close());
  const addresses = {
    CARILLON_HOST: '127.0.0.3',
    CARILLON_ANNOUNCED_ADDRESS: '127.0.0.4',
    CARILLON_PIPE_ADDRESS: '127.0.0.3',
  };
  return {
    nat,
    port,
    ...(await addNode(fleet, id, { ...addresses, CARILLON_RTC_PORTS: `${port}-${port}` })),
  };
}
