// Calls go on while every server is killed and frozen in turn. It fails if anything acknowledged is lost, or anything is left behind.
// Usage: npm run chaos -- [faults] [seed]
import { stopAndAudit, startChaosFleet } from '../e2e/support/chaos/chaos-fleet.ts';
import { injectFaults } from '../e2e/support/chaos/faults.ts';
import { Traffic } from '../e2e/support/chaos/traffic.ts';

const [count = 100, seed = 1] = process.argv.slice(2).map(Number);
const fleet = await startChaosFleet();
try {
  const traffic = new Traffic(fleet, seed, 8);
  let done = 0;
  await injectFaults(fleet, seed, count, (fault) => console.log(`${++done}. ${fault}`));
  const { calls, events, faults } = await stopAndAudit(fleet, traffic);
  console.log(
    `\nSeed ${seed}: ${count} faults, ${calls} calls, ${events} events, ${traffic.acknowledged.length} acknowledgements, ${traffic.received.length} events told to clients.`,
  );
  console.log(faults.join('\n') || 'Nothing was lost, out of order or left behind.');
  process.exitCode = Number(faults.length > 0);
} finally {
  await fleet.close();
}
