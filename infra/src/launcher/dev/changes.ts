export type Target = 'api' | 'sfu' | 'voice';

/** The folders to watch, and the servers that load what is built from each. Vite watches the web app itself. */
export const WATCHED: Record<string, Target[]> = {
  'apps/api/src': ['api'],
  'apps/api/prisma': ['api'],
  'apps/sfu/src': ['sfu'],
  'apps/voice/src': ['voice'],
  'packages/protocol/src': ['api', 'sfu', 'voice'],
  'packages/service/src': ['api', 'sfu', 'voice'],
  'packages/server/src': ['api'],
  'packages/client/src': [],
  'packages/effects/src': [],
};

/** Leaves out tests, editors' temporary files, and what the build itself writes. */
export function isSource(path: string): boolean {
  return /\.(tsx?|prisma|sql)$/.test(path) && !/\.(test|fixture)\.tsx?$|(^|\/)(generated\/|\.)/.test(path);
}

export function targetOf(processName: string): string {
  return processName.replace(/-\d+$/, '');
}
