import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import 'reflect-metadata';

/** The routes of Twilio's API, as the controllers declare them. */
export async function twilioRoutes() {
  const folder = join(import.meta.dirname, '../../apps/api/dist/telephony/rest');
  const routes: { method: string; path: string }[] = [];
  for (const file of readdirSync(folder).filter((name) => name.endsWith('.controller.js'))) {
    const { prototype } = Object.values(await import(join(folder, file)))[0] as {
      prototype: Record<string, object>;
    };
    for (const key of Object.getOwnPropertyNames(prototype).filter((name) => name !== 'constructor')) {
      const method = ['GET', 'POST', 'PUT', 'DELETE'][Reflect.getMetadata('method', prototype[key]!)]!;
      routes.push(
        ...[Reflect.getMetadata('path', prototype[key]!)].flat().map((path: string) => ({ method, path })),
      );
    }
  }
  return routes;
}
