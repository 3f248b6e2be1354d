// The admin routes. The header proves to the server that a change comes from this page.

const base = new URL('../admin/', location.href);

export const server = new URL('..', location.href).href.replace(/\/$/, '');

export class Refused extends Error {
  constructor(status, reason) {
    super(reason);
    this.status = status;
  }
}

/** A path whose values are escaped: path`contents/${id}`. */
export const path = (parts, ...values) => String.raw({ raw: parts }, ...values.map(encodeURIComponent));

export function url(route, query = {}) {
  const target = new URL(route, base);
  for (const [name, value] of Object.entries(query)) {
    if (value) target.searchParams.set(name, value);
  }
  return target.href;
}

export async function send(method, route, { query, body, headers } = {}) {
  const reply = await fetch(url(route, query), {
    method,
    headers: { 'Skep-Console': '1', ...headers },
    body: body === undefined || body instanceof Blob ? body : JSON.stringify(body),
  }).catch(() => {
    throw new Refused(0, 'The server cannot be reached.');
  });
  const message = await reply.json().catch(() => ({}));
  if (!reply.ok) throw new Refused(reply.status, message.reason ?? `The server answered ${reply.status}.`);
  return { ...message, next: /[?&]after=(\d+)/.exec(reply.headers.get('Link') ?? '')?.[1] };
}

export const get = (route, query) => send('GET', route, { query });
