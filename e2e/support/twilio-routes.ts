import { globSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import 'reflect-metadata';

/** The routes of Twilio's API, as the controllers of a built checkout declare them. */
export async function twilioRoutes(root = join(import.meta.dirname, '../..')) {
  // Their folder differs between releases.
  const [source] = globSync('**/queues.controller.ts', { cwd: join(root, 'apps/api/src') });
  const folder = join(root, 'apps/api/dist', dirname(source!));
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
