import { createHash, createPublicKey, generateKeyPairSync, randomUUID, sign, verify } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

type Fields = Record<string, any>; // oxlint-disable-line no-explicit-any

const COVERED = ['@method', '@target-uri', 'content-digest', 'carillon-origin', 'carillon-destination'];

const digestOf = (body: string) => `sha-256=:${createHash('sha256').update(body).digest('base64')}:`;

function signatureBase(values: Fields, parameters: string) {
  const names = /^\((.*?)\)/.exec(parameters)![1]!.replaceAll('"', '').split(' ');
  return Buffer.from(
    [...names.map((name) => `"${name}": ${values[name]}`), `"@signature-params": ${parameters}`].join('\n'),
  );
}

/**
 * A federation peer written from docs/federation.md, with none of Carillon's code. A test scripts its requests and
 * replies.
 */
export class FakePeer {
  domain = '';
  /** Overrides for its `/.well-known/carillon` document. */
  publishes: Fields = {};
  /** The requests that it has received with a valid signature. */
  readonly requests: { method: string; body: Fields }[] = [];
  /** Its reply to each method. Any other gets 404. */
  readonly answers: Record<string, (body: Fields) => Fields | Promise<Fields>> = {};
  private readonly keys = generateKeyPairSync('ed25519');
  private readonly server = createServer((request, response) => {
    void this.answer(request).then(
      ([status, body]) => response.writeHead(status).end(JSON.stringify(body)),
      () => response.destroy(),
    );
  });

  /** `host` decides how its domain sorts, and so which side is the home of a direct call. */
  static async start(host = '127.0.0.1') {
    const peer = new FakePeer();
    await once(peer.server.listen(0, host), 'listening');
    peer.domain = `${host}:${(peer.server.address() as AddressInfo).port}`;
    return peer;
  }

  signed(
    to: string,
    method: string,
    json: object,
    { from = this.domain, keyid = 'one', ageSec = 0, covered = COVERED } = {},
  ) {
    const [url, body] = [`http://${to}/federation/v1/${method}`, JSON.stringify(json)];
    const headers = { 'content-digest': digestOf(body), 'carillon-origin': from, 'carillon-destination': to };
    const created = Math.floor(Date.now() / 1000) - ageSec;
    const parameters = `(${covered.map((name) => `"${name}"`).join(' ')});created=${created};nonce="${randomUUID()}";keyid="${keyid}";tag="carillon"`;
    const signature = sign(
      null,
      signatureBase({ ...headers, '@method': 'POST', '@target-uri': url }, parameters),
      this.keys.privateKey,
    );
    return {
      url,
      body,
      headers: {
        ...headers,
        'signature-input': `s=${parameters}`,
        signature: `s=:${signature.toString('base64')}:`,
      } as Record<string, string>,
    };
  }

  async send({ url, ...request }: ReturnType<FakePeer['signed']>): Promise<Fields> {
    const response = await fetch(url, { method: 'POST', ...request });
    return { status: response.status, ...(await response.json()) };
  }

  ask(to: string, method: string, body: object) {
    return this.send(this.signed(to, method, body));
  }

  close() {
    this.server.close().closeAllConnections();
  }

  private async answer(request: IncomingMessage): Promise<[number, Fields]> {
    if (request.url === '/.well-known/carillon') {
      const keys = [{ kid: 'one', ...this.keys.publicKey.export({ format: 'jwk' }) }];
      return [
        200,
        {
          domain: this.domain,
          endpoint: `http://${this.domain}/peers/`,
          versions: [1, 2],
          keys,
          ...this.publishes,
        },
      ];
    }
    const [body, headers] = [await text(request), request.headers as Record<string, string>];
    const parameters = headers['signature-input']!.replace(/^\w+=/, '');
    const { keys } = await (await fetch(`http://${headers['carillon-origin']}/.well-known/carillon`)).json();
    const key = createPublicKey({
      format: 'jwk',
      key: keys.find(({ kid }: Fields) => parameters.includes(`keyid="${kid}"`)),
    });
    const values = {
      ...headers,
      '@method': 'POST',
      '@target-uri': `http://${this.domain}${request.url}`,
      'content-digest': digestOf(body),
    };
    if (
      !verify(
        null,
        signatureBase(values, parameters),
        key,
        Buffer.from(headers.signature!.split(':')[1]!, 'base64'),
      )
    )
      return [401, {}];

    const method = request.url!.replace('/peers/v1/', '');
    this.requests.push({ method, body: JSON.parse(body) });
    const answer = this.answers[method];
    return answer
      ? [200, await answer(JSON.parse(body))]
      : [404, { error: { code: 'unknown_method', message: 'No.' } }];
  }
}
