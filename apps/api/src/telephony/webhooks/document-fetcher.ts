import { LIMITS } from '@carillon/protocol';
import type { Prompt } from '@carillon/protocol/internal';
import { signRequest } from '@carillon/service';
import { Injectable } from '@nestjs/common';
import { Runtime } from '../../platform/runtime.js';
import type { Source } from '../twiml/element.js';
import { decodeText } from '../twiml/encoding.js';
import { readDocument } from '../twiml/read-document.js';
import { recordingSidIn } from '../twiml/recording-url.js';
import { CODES, once, type TwimlDocument, TwimlError, type VoiceWebhook } from '../twiml/verbs.js';
import { AudioCache, isAudio } from './audio-cache.js';
import { WebhookClient, type WebhookRequest, type WebhookResponse, withQuery } from './webhook-client.js';

/** Fetches TwiML from an application, and parses it. */
@Injectable()
export class DocumentFetcher {
  constructor(
    private readonly runtime: Runtime,
    private readonly client: WebhookClient,
    private readonly audio: AudioCache,
  ) {}

  async inline(accountSid: string, text: string): Promise<TwimlDocument> {
    return readDocument(text, await this.#source(accountSid, null));
  }

  /** Throws a `TwimlError` that says what was wrong with the request or the document. */
  async fetch(request: WebhookRequest): Promise<TwimlDocument> {
    const response = await this.#request(request);
    const { url, headers, body, truncated } = response;
    const source = await this.#source(request.accountSid, url);
    const type = String(headers['content-type'] ?? '');
    const only = (prompt: Prompt): TwimlDocument => ({
      url,
      verbs: [{ is: 'Play', cue: once(prompt) }],
      warnings: [],
    });
    if (isAudio(headers, body)) {
      // An audio body is truncated only if this replica had no memory to spare.
      const kept = truncated ? undefined : this.audio.add(request.accountSid, response);
      return only({ ...(await this.#filePrompt(request, response)), kept });
    }
    if (truncated)
      throw new TwimlError(CODES.tooLarge, `The document is larger than ${LIMITS.twimlBytes / 1024} kB.`);

    const text = decodeText(body, type);
    const words = text.trim();
    if (words === '') return { url, verbs: [], warnings: [] };
    if (!/^text\/plain/i.test(type) || words.startsWith('<')) return readDocument(text, source);
    return only({ is: 'speech', text: words.slice(0, LIMITS.sayLength), male: true, language: 'en' });
  }

  /** Reads past the size limit of a document if the body is an audio file. */
  async #request(request: WebhookRequest): Promise<WebhookResponse> {
    const reservation = this.audio.reservation();
    let tooLarge = false;
    const readOn: WebhookRequest['readOn'] = (headers, start, size) => {
      const audio = isAudio(headers, start);
      tooLarge = audio && Math.max(size, Number(headers['content-length']) || 0) > LIMITS.playBytes;
      return audio && !tooLarge && reservation.growTo(size);
    };
    const response = await this.client.request({ ...request, readOn }).finally(reservation.release);
    if (tooLarge && response.truncated)
      throw new TwimlError(
        CODES.tooLarge,
        `The audio file is larger than ${LIMITS.playBytes / 1024 / 1024} MB.`,
      );
    return response;
  }

  /** The signed request, for a voice node to repeat if it cannot get the file from this replica. */
  async #filePrompt(
    { accountSid, params }: WebhookRequest,
    { url, method }: VoiceWebhook,
  ): Promise<Prompt & { is: 'file' }> {
    const authToken = await this.client.authToken(accountSid);
    if (method === 'POST')
      return {
        is: 'file',
        url,
        form: new URLSearchParams(params).toString(),
        signature: signRequest(url, params, authToken),
      };
    const whole = withQuery(url, params, true).href;
    return { is: 'file', url: whole, signature: signRequest(whole, {}, authToken) };
  }

  async #source(accountSid: string, url: string | null): Promise<Source> {
    const authToken = await this.client.authToken(accountSid);
    const file = (address: string): Prompt => {
      const sid = recordingSidIn(address, this.runtime.publicUrl, accountSid);
      return sid
        ? { is: 'recording', sid }
        : { is: 'file', url: address, signature: signRequest(address, {}, authToken) };
    };
    return { url, file };
  }
}
