import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { RATE, toPcm } from '../../dsp/frame.js';
import { A_LAW, MU_LAW } from '../../dsp/g711.js';
import { amplitudeOf, sine } from '../../dsp/tone.fixture.js';
import { decodeFile } from './audio-file.js';

/** `make.sh`, beside the files, says how they were made. */
const fixture = (name: string) => readFileSync(join(import.meta.dirname, '../../../fixtures/audio', name));
// The decoders print their complaints about damaged files.
for (const level of ['warn', 'error'] as const) vi.spyOn(console, level).mockReturnValue();

const id3 = (size: number) =>
  Buffer.concat([Buffer.from([0x49, 0x44, 0x33, 4, 0, 0, 0, 0, size >> 7, size & 127]), Buffer.alloc(size)]);
const TONE = sine(600, 8000, 8000);
const bytes = (array: ArrayBufferView) => Buffer.from(array.buffer);

function wav(encoding: number, bits: number, channels: number, data: Buffer, size = data.length) {
  const header = Buffer.from(
    'RIFF....WAVELIST\x03\0\0\0odd\0fmt \x10\0\0\0....\x40\x1f\0\0........data....',
    'latin1',
  );
  for (const [at, value] of [
    [32, encoding],
    [34, channels],
    [46, bits],
  ])
    header.writeUInt16LE(value!, at);
  header.writeUInt32LE(size, 52);
  return Buffer.concat([header, data]);
}

test.for<[string, Buffer]>([
  ['16 bits', wav(1, 16, 1, bytes(toPcm(TONE)))],
  ['8 bits', wav(1, 8, 1, Buffer.from([...TONE].map((sample) => 128 + sample / 256)))],
  ['24 bits', wav(1, 24, 1, Buffer.from([...toPcm(TONE)].flatMap((sample) => [0, sample, sample >> 8])))],
  ['floats', wav(3, 32, 1, bytes(TONE.map((sample) => sample / 32_768)))],
  ['two channels', wav(1, 16, 2, bytes(Int16Array.from([...TONE].flatMap((sample) => [sample, sample]))))],
  ['µ-law', wav(7, 8, 1, bytes(MU_LAW.encode(toPcm(TONE))))],
  ['A-law', wav(6, 8, 1, bytes(A_LAW.encode(toPcm(TONE))))],
  ['a size that was never filled in', wav(1, 16, 1, bytes(toPcm(TONE)), 0xffff_ffff)],
])('a WAV file with %s is a second of its tone', async ([, file]) => {
  const samples = await decodeFile(file, 'application/octet-stream');
  expect([samples.length, Math.round(amplitudeOf(samples, 600) / 800)]).toEqual([16_000, 10]);
});

const PLAYABLE = [
  'aac.m4a',
  'aac-faststart.m4a',
  'aac-fragmented.mp4',
  'video.mp4',
  'adts.aac',
  'opus.webm',
  'opus-live.webm',
  'vorbis.webm',
  'opus.ogg',
  'vorbis.ogg',
  'tone.flac',
  'flac.oga',
  'tone.mp3',
  'pcm.aiff',
  'mulaw.aifc',
  'pcm.au',
  'mulaw.au',
  'rf64.wav',
  'extensible.wav',
  'ima-adpcm.wav',
  'ms-adpcm.wav',
  'mp3.wav',
];

/** Encoders add up to a few frames of silence to the half second. */
function expectTone(samples: Int16Array) {
  expect(samples.length / RATE).toBeGreaterThan(0.47);
  expect(samples.length / RATE).toBeLessThan(0.65);
  const amplitude = amplitudeOf(samples.subarray(0.2 * RATE, 0.4 * RATE), 600);
  expect(amplitude / 32_768).toBeCloseTo(0.25, 1);
}

test.for(PLAYABLE)('%s is its tone, whatever it is labelled', async (name) => {
  for (const label of ['audio/mpeg', 'audio/basic']) expectTone(await decodeFile(fixture(name), label));
});

test.for(['tone.mp3', 'adts.aac', 'tone.flac', 'rf64.wav'])('%s plays behind ID3 tags', async (name) => {
  expectTone(await decodeFile(Buffer.concat([id3(5000), id3(20), fixture(name)]), ''));
});

test('an MP3 file plays behind bytes that are not its own', async () => {
  expectTone(
    await decodeFile(Buffer.concat([Buffer.alloc(9000, 'junk\xff', 'latin1'), fixture('tone.mp3')]), ''),
  );
});

test('µ-law with no header plays by its label', async () => {
  expectTone(await decodeFile(bytes(MU_LAW.encode(toPcm(sine(600, 4000, 8000)))), 'audio/x-mulaw'));
});

test("what follows an RF64 file's data is not played", async () => {
  const file = Buffer.concat([fixture('rf64.wav'), Buffer.alloc(8000, 'LIST')]);
  expect(await decodeFile(file, '')).toHaveLength(RATE / 2);
});

test('AAC has no click where its decoder starts a new window', async () => {
  // The same frames again and again, so the sound must be the same in each round.
  const [round, rounds] = [fixture('adts.aac'), 200];
  const samples = await decodeFile(Buffer.concat(Array.from({ length: rounds }, () => round)), '');
  const period = Math.round(samples.length / rounds);
  expect(samples.length / RATE).toBeGreaterThan(110);
  expect(amplitudeOf(samples.subarray(-0.3 * RATE, -0.2 * RATE), 600) / 32_768).toBeCloseTo(0.25, 1);
  const steps = samples.subarray(2 * period).map((sample, at) => Math.abs(sample - samples[period + at]!));
  expect(steps.reduce((max, step) => Math.max(max, step))).toBeLessThan(500);
});

const noise = createHash('shake256', { outputLength: 300_000 }).update('noise').digest();

test.for<[string, Buffer, RegExp]>([
  ['nothing', Buffer.alloc(0), /It is empty/],
  ['a web page', Buffer.from('\n<!DOCTYPE html><title>Not found</title>'), /HTML or XML/],
  ['JSON', Buffer.from('{"error":"expired"}'), /no known audio format. Its first bytes are 7b22/],
  ['noise', noise, /no known audio format/],
  ['a tag alone', id3(100).subarray(0, 50), /ID3 tag/],
  ['half an M4A file', fixture('aac.m4a').subarray(0, 1300), /cut short/],
  ['the index of an M4A file', fixture('aac-faststart.m4a').subarray(0, 800), /cut short/],
  ['the start of a WebM file', fixture('opus.webm').subarray(0, 100), /cut short/],
  ['the start of an Ogg file', fixture('vorbis.ogg').subarray(0, 100), /cut short/],
  ['the start of a FLAC file', fixture('tone.flac').subarray(0, 30), /cut short/],
  ['the start of an AU file', fixture('pcm.au').subarray(0, 10), /begins as AU, but is cut short/],
  ['the start of a WAV file', fixture('rf64.wav').subarray(0, 40), /no "fmt" chunk/],
  ['a WAV header', wav(1, 16, 1, Buffer.alloc(0)), /begins as WAV, but holds no sound/],
  ['video', fixture('video-only.mp4'), /no audio track/],
  ['Apple Lossless', fixture('alac.m4a'), /codec is "alac"/],
  ['GSM in WAV', fixture('gsm.wav'), /WAV file in GSM/],
  ['GSM', fixture('raw.gsm'), /It is GSM, which is not supported/],
  ['too many channels', wav(1, 16, 500, Buffer.alloc(4000)), /500 channels/],
])('%s cannot be played, and the error says why', async ([, file, why]) => {
  await expect(decodeFile(file, 'audio/mpeg')).rejects.toThrow(why);
});

test('a web page is not taken for µ-law', async () => {
  await expect(decodeFile(Buffer.from('<html>Gone</html>'), 'audio/basic')).rejects.toThrow('HTML');
});

test('a small file that lasts too long is refused', async () => {
  const file = Buffer.concat(Array.from({ length: 3200 }, () => fixture('adts.aac')));
  await expect(decodeFile(file, '')).rejects.toThrow('It lasts more than 30 minutes.');
});

test.for(PLAYABLE)('a damaged %s gives sound or one of our own errors', async (name) => {
  const damages = fc.array(fc.tuple(fc.oneof(fc.nat(60), fc.nat(1200)), fc.nat(255)), { maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(damages, async (damage) => {
      const file = fixture(name);
      for (const [at, value] of damage) file[at] = value;
      const outcome = await decodeFile(file, '').then(
        ({ length }) => (length > 0 ? 'sound' : 'nothing'),
        (error: Error) => error.name,
      );
      expect(['sound', 'UnplayableError']).toContain(outcome);
    }),
    { seed: 8, numRuns: 10 },
  );
});
