import { FLEET } from '@carillon/protocol/internal';
import { listNodes } from '@carillon/service';
import { OperatorError } from '../system/errors.js';
import { progress } from '../system/progress.js';
import { withBus } from './with-bus.js';

export function drain(name: string): Promise<void> {
  return withBus('carillon drain', async (bus) => {
    const nodes = (await listNodes(bus)).filter(({ role }) => role !== 'api');
    const node = nodes.find(({ id }) => id === name.trim().toLowerCase());
    if (!node) {
      const running = nodes.map(({ id }) => id).join(', ') || 'none';
      throw new OperatorError(
        `No SFU or voice node named ${JSON.stringify(name)} is running. Running nodes: ${running}.`,
      );
    }
    const room = nodes.reduce(
      (sum, other) =>
        sum +
        (other === node || other.draining || other.role !== node.role
          ? 0
          : (other.max_legs ?? 0) - other.legs),
      0,
    );
    if (room < node.legs)
      progress(`the other nodes have room for ${room} of its ${node.legs} legs; start another`);

    let { legs } = await bus.request(FLEET.drain, node.id, {});
    progress(`draining ${node.id}: ${legs} legs`);
    for (;;) {
      // A supervisor may have started another process under the same id, and that one is not draining.
      const now = (await listNodes(bus)).find(({ id, draining }) => id === node.id && draining);
      if (!now) break;
      if (now.legs !== legs) progress(`draining ${node.id}: ${now.legs} legs`);
      legs = now.legs;
    }
    process.stdout.write(`${node.id} has exited.\n`);
  });
}
