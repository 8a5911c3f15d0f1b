import { createPrivateKey, generateKeyPairSync, type KeyObject } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { DeploymentKeys } from '../../platform/secrets/deployment-keys.js';

function newKey(): string {
  return generateKeyPairSync('ec', { namedCurve: 'P-256' })
    .privateKey.export({ type: 'pkcs8', format: 'pem' })
    .toString();
}

/** The deployment's key pair for Web Push (RFC 8292). A browser subscribes with the public key. */
@Injectable()
export class VapidKey {
  constructor(private readonly keys: DeploymentKeys) {}

  /** An uncompressed point, as browsers want it. */
  async publicKey(): Promise<string> {
    const { x = '', y = '' } = (await this.privateKey()).export({ format: 'jwk' });
    return Buffer.concat([Buffer.of(4), Buffer.from(x, 'base64url'), Buffer.from(y, 'base64url')]).toString(
      'base64url',
    );
  }

  async privateKey(): Promise<KeyObject> {
    return createPrivateKey(await this.keys.get('vapid', newKey));
  }
}
