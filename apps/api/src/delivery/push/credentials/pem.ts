import { createPrivateKey, type KeyObject, X509Certificate } from 'node:crypto';
import { CarillonError } from '@carillon/protocol';

const BLOCK = /-----BEGIN ([A-Z ]{1,40})-----((?:(?!-----).)*)-----END /gs;

export function invalidField(field: string, reason: string, cause?: unknown): CarillonError {
  return new CarillonError('invalid_argument', `${field}: ${reason}`, { cause });
}

/** Accepts PEM as people paste it: with OpenSSL's notes between blocks, and with line ends changed, escaped or lost. */
function blocksOf(text: string, label: RegExp): { pem: string; encrypted: boolean }[] {
  return [...text.matchAll(BLOCK)]
    .filter(([, name = '']) => label.test(name))
    .map(([whole, name, body = '']) => ({
      pem: `-----BEGIN ${name}-----\n${body.replace(/\\[nr]|\s/g, '').replace(/.{1,64}/g, '$&\n')}-----END ${name}-----\n`,
      encrypted: /ENCRYPTED[ \r\n\\]/.test(whole),
    }));
}

export function privateKeyIn(field: string, text: string): KeyObject {
  const [block] = blocksOf(text, /PRIVATE KEY$/);
  if (!block)
    throw invalidField(
      field,
      'has no private key. Send the whole file, from its BEGIN line to its END line.',
    );
  if (block.encrypted)
    throw invalidField(field, 'has a password. Export it without one, as with openssl pkcs12 -nodes.');
  try {
    return createPrivateKey(block.pem);
  } catch (cause) {
    throw invalidField(field, 'has a damaged private key.', cause);
  }
}

export function certificatesIn(field: string, text: string): X509Certificate[] {
  const blocks = blocksOf(text, /^CERTIFICATE$/);
  if (blocks.length === 0)
    throw invalidField(
      field,
      'has no PEM certificate. Convert a .p12 file with openssl pkcs12 -nodes -legacy.',
    );
  try {
    return blocks.map(({ pem }) => new X509Certificate(pem));
  } catch (cause) {
    throw invalidField(field, 'is damaged.', cause);
  }
}
