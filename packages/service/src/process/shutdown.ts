/** `runServer` sets `closing` before it closes the server's connections, which it does without waiting for requests. */
export const shutdown = { closing: false };
