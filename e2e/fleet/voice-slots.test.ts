// A room of more than 25 legs on two nodes. Most of its members publish a microphone and send no packet.
import { kindOf, VOICE_SLOT_LEGS, VOICE_SLOTS_LEG_ID, voiceSlots } from '@carillon/protocol';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { Fleet, LONG_LIFESPANS, NO_RESOURCES } from '../support/fleet.ts';
import { RawLeg } from '../support/raw-leg.ts';
import { addSilentMembers } from '../support/silent-members.ts';
import { someone } from '../support/tenant.ts';

const SLOTS = voiceSlots(null);
const [LOUD, SILENT] = [-20, -127];

let fleet: Fleet;
let room: string;
/** Ada and Ben are in the east, and Cy in the west. All three take slots. */
let ada: RawLeg, ben: RawLeg, cy: RawLeg;
const legs: RawLeg[] = [];

async function join(region: string, { role = 'participant', slots = true } = {}) {
  const wire = await fleet.tenant.wire(someone(role), { room, carillon: { role } });
  const leg = new RawLeg(wire, { voiceSlots: slots });
  legs.push(leg);
  await leg.join(room, region);
  if (role !== 'viewer') expect(await leg.publish()).toBe('ok');
  return leg;
}

/** Whose voice each slot carries, as the listener was last told. */
const voicesOf = ({ wire }: RawLeg): (string | null)[] =>
  wire.signals.findLast(({ event }) => event === 'media.voices')?.leg_ids ?? [];

/** Waits until the listener is told that a slot carries the speaker, and returns that slot. */
async function slotOf(listener: RawLeg, speaker: RawLeg) {
  await expect.poll(() => voicesOf(listener)).toContain(speaker.legId);
  return SLOTS[voicesOf(listener).indexOf(speaker.legId)]!;
}

async function hears(listener: RawLeg, speaker: RawLeg) {
  const slot = await slotOf(listener, speaker);
  const before = listener.packets(slot).length;
  await expect.poll(() => listener.packets(slot).length).toBeGreaterThan(before + 10);
}

function onlySpeaker(speaker: RawLeg) {
  for (const leg of legs) leg.level = leg === speaker ? LOUD : SILENT;
}

beforeAll(async () => {
  const sfus = { east: { CARILLON_REGION: 'east' }, west: { CARILLON_REGION: 'west' } };
  fleet = await Fleet.start({ sfus, env: LONG_LIFESPANS });
  room = (await fleet.tenant.rest('createChannel', {})).channel.id;
  await addSilentMembers(fleet.tenant, room, VOICE_SLOT_LEGS.from, 'east');
  [ada, ben, cy] = [await join('east'), await join('east'), await join('west')];
});
afterAll(async () => {
  for (const leg of legs) leg.close();
  await fleet?.close();
});

const audioOf = ({ path }: RawLeg) => path.subscriptions.filter(({ source }) => kindOf(source) === 'audio');

test('a member who joins gets five audio consumers', () => {
  for (const leg of [ada, ben, cy]) expect(audioOf(leg)).toMatchObject(SLOTS);
});

test('whoever starts to speak is heard on both nodes, and never by themselves', async () => {
  for (const speaker of [ada, cy, ben]) {
    onlySpeaker(speaker);
    await Promise.all([ada, ben, cy].filter((leg) => leg !== speaker).map((leg) => hears(leg, speaker)));
    const own = await slotOf(speaker, speaker);
    const before = speaker.packets(own).length;
    await hears(speaker === ada ? ben : ada, speaker);
    expect(speaker.packets(own)).toHaveLength(before);
    // Nobody had spoken before Ada, so no slot has had a packet for her.
    if (speaker === ada) expect(SLOTS.flatMap((slot) => ada.packets(slot))).toEqual([]);
  }
});

test('a slot that carried a listener is heard by them again once it carries another', async () => {
  const di = await join('east');
  onlySpeaker(di);
  const slot = await slotOf(di, di);
  await fleet.tenant.rest('updateMember', { call_id: di.callId, identity: di.wire.identity, muted: true });
  di.level = SILENT;
  // More speak than there are slots, so every slot gets one of them.
  const others = [ada, ben, cy, await join('east'), await join('west'), await join('west')];
  for (const leg of others) leg.level = LOUD;
  await expect
    .poll(() => others.filter(({ legId }) => voicesOf(di).includes(legId)))
    .toHaveLength(SLOTS.length);
  const before = di.packets(slot).length;
  await expect.poll(() => di.packets(slot).length).toBeGreaterThan(before + 10);
  for (const leg of [di, ...others.slice(3)]) {
    await leg.wire.rpc('calls.hangup', { call_id: leg.callId });
    leg.close();
  }
});

test('a viewer hears the speaker through a slot', async () => {
  const viewer = await join('west', { role: 'viewer' });
  expect(audioOf(viewer)).toMatchObject(SLOTS);
  onlySpeaker(ada);
  await hears(viewer, ada);
});

test('a member who does not take slots gets the microphones themselves', async () => {
  const old = await join('west', { slots: false });
  expect(audioOf(old).map(({ leg_id }) => leg_id)).not.toContain(VOICE_SLOTS_LEG_ID);
  await old.subscribe(ben.microphone);
  onlySpeaker(ben);
  await expect.poll(() => old.packets(ben.microphone).length).toBeGreaterThan(50);
  onlySpeaker(old);
  await hears(ada, old);
});

test('a member who is moved to a breakout room neither hears the main room nor is heard in it', async () => {
  onlySpeaker(cy);
  await hears(ada, cy);
  const { call } = await fleet.tenant.rest('openBreakouts', {
    call_id: cy.callId,
    rooms: [{ name: 'Aside' }],
  });
  await fleet.tenant.rest('updateMember', {
    call_id: cy.callId,
    identity: cy.wire.identity,
    breakout_id: call.breakouts[0]!.id,
  });
  ada.level = LOUD;
  await cy.receivesOnly();
  await expect.poll(() => voicesOf(ada)).not.toContain(cy.legId);
  await hears(ben, ada);
});

test('nothing is left when the call ends', async () => {
  await fleet.tenant.rest('endCall', { call_id: ada.callId });
  for (const node of ['east', 'west']) await expect.poll(() => fleet.resources(node)).toEqual(NO_RESOURCES);
  expect(fleet.errors()).toEqual([]);
});
