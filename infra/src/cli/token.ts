import { mintAccessToken, type SigningKey, type TokenOptions } from '@carillon/server';
import { loadSettings } from '@carillon/service';
import { type Credentials, readCredentials } from '../deployment/credentials.js';
import { OperatorError } from '../system/errors.js';

export interface TokenFlags extends Pick<TokenOptions, 'room' | 'name' | 'kind' | 'role' | 'permissions'> {
  ttl: number;
  directory: boolean;
  account?: string;
}

async function credentialsOf(sid: string | undefined): Promise<Credentials> {
  const settings = loadSettings();
  if (!sid) return readCredentials(settings.CARILLON_DATA_DIR);
  const { Deployment } = await import('../deployment/deployment.js');
  return Deployment.open(settings, (deployment) => deployment.credentials(sid));
}

export async function signingKeyOf(accountSid: string | undefined): Promise<SigningKey> {
  const { account_sid, api_key, api_secret } = await credentialsOf(accountSid);
  return { accountSid: account_sid, apiKey: api_key, apiSecret: api_secret };
}

export async function token(identity: string, flags: TokenFlags): Promise<void> {
  const { ttl, account, directory, ...grants } = flags;
  if (!identity.trim()) throw new OperatorError('The identity must not be empty.');
  const key = await signingKeyOf(account);
  const options = { identity, ttlSec: ttl, ...grants, ...(directory ? {} : { directory }) };
  process.stdout.write(`${await mintAccessToken(key, options)}\n`);
}
