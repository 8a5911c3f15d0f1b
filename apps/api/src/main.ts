import 'reflect-metadata';
import { listenError, openBus, runServer } from '@carillon/service';
import { createApp } from './create-app.js';
import { createPool } from './platform/database/database.js';
import { describeFault } from './platform/faults.js';
import { Runtime } from './platform/runtime.js';

await runServer('api', async (context) => {
  const { settings, nodeId, log } = context;
  const { CARILLON_HOST: host, CARILLON_PORT: port } = settings;
  const runtime = new Runtime(context);
  const pool = createPool(runtime);
  const bus = await openBus(settings, nodeId, log, describeFault);

  const app = await createApp({ runtime, pool, bus }, process.env['CARILLON_WEB_DIR']);
  await app.listen(port, host).catch((error: unknown) => {
    throw listenError(error, 'CARILLON_PORT', host, port);
  });
  log.info({ host, port }, 'the API is listening');

  return {
    close: async () => {
      await app.close();
      await Promise.all([bus.close(), pool.end()]);
    },
  };
});
