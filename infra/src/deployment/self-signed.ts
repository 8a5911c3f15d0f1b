import { X509Certificate } from 'node:crypto';
import { join } from 'node:path';
import { issueSelfSigned, type KeyPair } from '@carillon/service';
import { z } from 'zod';
import { readJson, writeJson } from '../system/files.js';

const DAY_MS = 86_400_000;

const pairSchema = z.object({ cert: z.string(), key: z.string() });

/** The certificate is reused from the data folder, so that a browser that has accepted it does not warn again. */
export async function selfSigned(
  dataDir: string,
  address: string,
): Promise<KeyPair & { fingerprint: string }> {
  const file = join(dataDir, 'lan-certificate.json');
  const kept = readJson(file, pairSchema);
  const known = kept && new X509Certificate(kept.cert);
  const pair =
    kept && known?.checkIP(address) && Date.parse(known.validTo) > Date.now() + DAY_MS
      ? kept
      : await issueSelfSigned(address);
  writeJson(file, pair);
  return { ...pair, fingerprint: new X509Certificate(pair.cert).fingerprint256 };
}
