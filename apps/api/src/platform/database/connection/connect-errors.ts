import { SettingsError } from '@carillon/service';
import pg from 'pg';

const NO_TLS = 'The server does not support SSL connections';
const TLS_DEMANDED = /pg_hba\.conf.*no encryption|SSL required/;
const UNKNOWN_AUTHORITY = /SELF_SIGNED|UNABLE_TO_(GET_ISSUER|VERIFY)|CERT_(UNTRUSTED|SIGNATURE)|INVALID_CA/;

/**
 * The causes that an operator can fix in DATABASE_URL. Each pattern is matched against the error's code and message.
 */
const ADVICE: [RegExp, string][] = [
  [new RegExp(NO_TLS), 'Turn TLS on in the server, or set sslmode=prefer or disable.'],
  [UNKNOWN_AUTHORITY, "Set sslrootcert to a file with the certificate of the server's authority."],
  [
    /ERR_TLS_CERT_ALTNAME/,
    'Connect by a name that the certificate has, or set sslmode=verify-ca with sslrootcert.',
  ],
  [
    /CERT_(HAS_EXPIRED|NOT_YET_VALID|REVOKED)/,
    "Renew the server's certificate, or check this machine's clock.",
  ],
  [
    /requires a valid client certificate|ALERT_(CERTIFICATE|UNKNOWN_CA|BAD_CERTIFICATE)/,
    'Set sslcert and sslkey to a client certificate that the server trusts.',
  ],
  [TLS_DEMANDED, 'If the server demands TLS, set sslmode=require or stricter.'],
  [
    /unsupported (options )?startup parameter/,
    'A pooler does not pass it on. Take it out of the URL and PGOPTIONS, and use ALTER ROLE … SET.',
  ],
];

function textOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return `${code} ${message}`;
}

/** Whether the server was reached and TLS, or the lack of it, may be why it failed. libpq then tries the other way. */
export function mayDependOnTls(error: unknown): boolean {
  if (error instanceof pg.DatabaseError) return /^(28...|08P01)$/.test(error.code ?? '');
  return UNKNOWN_AUTHORITY.test(textOf(error)) || /SSL|TLS|CERT|CRL/.test(textOf(error));
}

/**
 * One error for all the attempts, with the fix if one is known. Other errors are left unchanged for `describeFault`.
 */
export function explainFailure(attempts: Error[]): Error {
  // Under `allow` and `prefer`, a server without TLS is not what went wrong.
  const errors = attempts.length > 1 ? attempts.filter(({ message }) => message !== NO_TLS) : attempts;
  // If the server demands TLS, the attempt with TLS has the more useful error.
  const cause = errors.findLast(({ message }) => !TLS_DEMANDED.test(message)) ?? errors[0]!;
  const advice = ADVICE.find(([pattern]) => pattern.test(textOf(cause)))?.[1];
  if (!advice) return cause;
  // Node adds advice about its own flags after a semicolon.
  const reason = cause.message.replace(/; if the root CA.*/s, '').trim();
  return Object.assign(new SettingsError(`${reason}. ${advice}`), { cause });
}
