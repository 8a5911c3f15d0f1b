import { isPublic, visitorAccess, type Settings, settingsSchema } from '@carillon/service';
import { fail, ok, type CheckResult, warn } from './finding.js';

/** Not in the settings schema: the launcher sets it for the API. */
const INTERNAL = 'CARILLON_WEB_DIR';

/** `given` has the name of every variable in the environment and in `.env`. */
export function checkSettings(settings: Settings, given: string[]): CheckResult[] {
  const { CARILLON_DOMAIN, CARILLON_TRUSTED_PROXIES } = settings;
  const unknown = given.filter(
    (name) => /^CARILLON_/i.test(name) && name !== INTERNAL && !(name in settingsSchema.shape),
  );
  const results = unknown.map((name) =>
    warn(`${name} is not a setting, and does nothing.`, 'Check its spelling in docs/reference/settings.md.'),
  );
  const access = visitorAccess(settings);
  if (isPublic(settings) && access.signUp)
    results.push(
      warn(
        'Anyone can sign up, and then ring every user.',
        'Unset CARILLON_SIGN_UP, and use `carillon users add` or single sign-on.',
      ),
    );
  if (isPublic(settings) && access.guestHosts)
    results.push(warn('Anyone can start a meeting.', 'Unset CARILLON_GUEST_HOSTS.'));
  if (CARILLON_TRUSTED_PROXIES > 0 && !CARILLON_DOMAIN)
    results.push(
      fail('There is a proxy, but no domain.', 'Set CARILLON_DOMAIN to the name that the proxy serves.'),
    );
  if (CARILLON_TRUSTED_PROXIES === 0 && CARILLON_DOMAIN && isPublic(settings))
    results.push(
      warn(
        "All visitors seem to come from the proxy's address, and share its limits.",
        'Set CARILLON_TRUSTED_PROXIES to the number of proxies.',
      ),
    );
  return results.length > 0
    ? results
    : [ok(isPublic(settings) ? 'Valid, for a public deployment.' : 'Valid, for this machine alone.')];
}
