import { type Bus, loadSettings } from '@carillon/service';
import { connectBus } from '../deployment/nats-access.js';

export async function withBus(name: string, use: (bus: Bus) => Promise<void>): Promise<void> {
  const bus = await connectBus(loadSettings(), name);
  try {
    await use(bus);
  } finally {
    await bus.close();
  }
}
