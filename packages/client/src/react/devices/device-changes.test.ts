import { expect, test } from 'vitest';
import { deviceChanges } from './device-changes.js';

const microphone = (deviceId: string, label = deviceId) => ({ kind: 'audioinput' as const, deviceId, label });
const speaker = (deviceId: string) => ({ kind: 'audiooutput' as const, deviceId, label: deviceId });
const [laptop, headset] = [microphone('laptop'), microphone('headset')];
const chosen = { microphone: 'laptop', speaker: 'earphones' };

test('a change of the default device is told to those who use the default', () => {
  const before = [microphone('default', 'Default - headset'), laptop, headset];
  const after = [microphone('default', 'Default - laptop'), laptop];
  expect(deviceChanges(before, after, { ...chosen, microphone: 'default' })).toEqual([
    { role: 'microphone', is: 'inUse', device: after[0] },
  ]);
  expect(deviceChanges(before, after, chosen)).toEqual([]);
});

test('the chosen speaker is followed as it goes and returns', () => {
  const [without, plugged] = [[speaker('built-in')], [speaker('built-in'), speaker('earphones')]];
  expect(deviceChanges(plugged, without, chosen)).toMatchObject([
    { is: 'inUse', device: { label: 'built-in' } },
  ]);
  expect(deviceChanges(without, plugged, chosen)).toMatchObject([
    { is: 'inUse', device: { label: 'earphones' } },
  ]);
});

test('a new device is offered, but not those that a permission reveals', () => {
  expect(deviceChanges([laptop], [laptop, headset], chosen)).toEqual([
    { role: 'microphone', is: 'added', device: headset },
  ]);
  expect(deviceChanges([microphone('', '')], [laptop, headset], chosen)).toEqual([]);
});
