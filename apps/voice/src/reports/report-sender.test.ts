import { CarillonError } from '@carillon/protocol';
import { createLogger, parseSettings } from '@carillon/service';
import { expect, test, vi } from 'vitest';
import { ReportSender } from './report-sender.js';

const log = createLogger(parseSettings({ CARILLON_LOG_LEVEL: 'silent' }), 'test');

test.for([
  ['unavailable', 'is sent again before the next', ['1', '1', '2']],
  ['invalid_argument', 'is dropped, and does not hold up the next', ['1', '2']],
] as const)('a report that fails with %s %s', async ([code, , expected]) => {
  const request = vi.fn().mockRejectedValueOnce(new CarillonError(code, 'No.')).mockResolvedValue({});
  const sender = new ReportSender({ request }, log);
  for (const digits of ['1', '2']) sender.report('CA1', { is: 'digits', digits });
  await expect.poll(() => sender.idle).toBe(true);
  expect(request.mock.calls.map((call) => call[2].report.digits)).toEqual(expected);
});
