// The deployment may be served below a path. The server states it in the page's <base> element.

/** With no trailing slash, as in `https://example.com/meet`. */
export const BASE_URL: string = document.baseURI.replace(/\/$/, '');

/** As in `/meet`. Empty at the root. */
export const BASE_PATH: string = new URL(document.baseURI).pathname.replace(/\/$/, '');
