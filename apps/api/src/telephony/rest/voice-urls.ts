import type { Outbound } from '@carillon/service';
import type { VoiceUrls } from '../store/create-call.js';
import type { Fields } from '../twiml/fields.js';

/** Reads the URLs of an application or a number. One that is left out is unchanged, and an empty one is removed. */
export function readVoiceUrls(fields: Fields, outbound: Outbound): Partial<VoiceUrls> {
  const url = (name: string): string | null | undefined => {
    const value = fields.url(name);
    if (value) outbound.checkUrl(name, value);
    return value ?? (fields.text(name) === '' ? null : undefined);
  };
  const method = (name: string): string | undefined => fields.choice(name, ['GET', 'POST']);
  return {
    voiceUrl: url('VoiceUrl'),
    voiceMethod: method('VoiceMethod'),
    fallbackUrl: url('VoiceFallbackUrl'),
    fallbackMethod: method('VoiceFallbackMethod'),
    statusUrl: url('StatusCallback'),
    statusMethod: method('StatusCallbackMethod'),
  };
}
