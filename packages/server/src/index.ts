export { mintAccessToken, type SigningKey, type TokenOptions } from './access-token.js';
export { type ClientOptions, createClient, type RequestOptions } from './client.js';
export { CarillonError, isError } from './errors.js';
export type { ServerClient } from './methods.js';
export { verifyWebhook, type WebhookEvent } from './webhooks.js';
