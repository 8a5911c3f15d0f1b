import type { Source } from '@carillon/protocol';

const SOURCES: Record<Source, true> = { microphone: true, camera: true, screen: true, screen_audio: true };

/** False for a track whose source a newer server has added. It may be audio or video, so it cannot be consumed. */
export function hasKnownSource({ source }: { source: string }): boolean {
  return Object.hasOwn(SOURCES, source);
}
