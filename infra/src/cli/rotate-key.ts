import { hasCode } from '@carillon/protocol';
import { FLEET } from '@carillon/protocol/internal';
import { OperatorError } from '../system/errors.js';
import { withBus } from './with-bus.js';

export function rotateKey({ revoke = false }: { revoke?: boolean }): Promise<void> {
  return withBus('carillon rotate-key', async (bus) => {
    const { key_id } = await bus.request(FLEET.rotateKey, '', { revoke }).catch((error: unknown) => {
      throw hasCode(error, 'unavailable')
        ? new OperatorError('No API replica answered. Start one, and try again.')
        : error;
    });
    process.stdout.write(`Requests to peers are now signed with the key ${key_id}.\n`);
  });
}
