// Calls the server's routes under /studio/api/.

export const VOICE_RELOADED = 409;

/** The server refused a request, or with status 0 could not be reached. The message is fit to show. */
export class ServerError extends Error {
  /** @param {number} status @param {string} message */
  constructor(status, message) {
    super(message);
    this.status = status;
  }

  /** Whether the same request may succeed later. */
  get isPassing() {
    return this.status === 0 || this.status >= 500;
  }
}

/**
 * Posts the body, or gets the route if there is none.
 * @param {string} route @param {object} [body] @param {AbortSignal} [signal]
 * @returns {Promise<any>} Parsed JSON, or the bytes of anything else.
 */
export async function call(route, body, signal) {
  const post = body && { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify(body) };
  let response, answer;
  try {
    // From the origin, since fetch refuses a relative address on a page that was opened with a key in its own.
    response = await fetch(`${location.origin}/studio/api/${route}`, { ...post, signal });
    answer = response.headers.get('Content-Type')?.includes('json') ? await response.json() : new Uint8Array(await response.arrayBuffer());
  } catch {
    signal?.throwIfAborted();
    throw new ServerError(0, 'The server does not answer. Check that “unitselect serve --studio” is still running; your work is kept.');
  }

  signal?.throwIfAborted();
  if (!response.ok) {
    throw new ServerError(response.status, answer.error ?? `The server answered with status ${response.status}.`);
  }

  return answer;
}
