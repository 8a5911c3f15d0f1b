import { expect, onTestFinished, test } from 'vitest';
import { Stage } from '../support/stage.ts';
import { until } from '../support/until.ts';
import { Exchange } from '../support/voice/exchange.ts';
import { FOR_TWILIO, hearsOnly, installEars, startProxy, TwilioPhone } from '../support/voice/phones.ts';
import { toneWav } from '../support/voice/sound.ts';

test("Twilio's SDK has its sound again after its SFU is killed", async () => {
  const [exchange, stage] = await Promise.all([Exchange.start(), Stage.start(FOR_TWILIO)]);
  const proxy = await startProxy([exchange.tenant.origin]);
  onTestFinished(async () => {
    proxy.close();
    await Promise.all([stage.close(), exchange.close()]);
  });
  stage.scripts.push(installEars);
  const { sid } = await exchange.application(`<Play loop="0">${exchange.hook(toneWav(900, 5)).url}</Play>`);
  const ada = await TwilioPhone.open(stage, exchange.tenant, proxy.url, 'ada', {
    outgoingApplicationSid: sid,
  });
  await ada.connect();
  await hearsOnly(ada, [900]);
  await exchange.fleet.startSfu('b');

  await exchange.fleet.sfus.a!.stop('SIGKILL');
  await hearsOnly(ada, []);
  await until('it hears again', () => hearsOnly(ada, [900]), 60_000);
  expect(await ada.use(({ log }) => log)).not.toContain('disconnect');
});
