// Calls the server.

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

/** @param {object} body */
const postOf = body => ({
  method: 'POST',
  headers: { 'Content-Type': 'application/json' },
  body: JSON.stringify(body),
});

/** @param {Response} response */
async function readBody(response) {
  const isJson = response.headers.get('Content-Type')?.includes('json');
  return isJson ? response.json() : new Uint8Array(await response.arrayBuffer());
}

/**
 * Posts the body as JSON, or gets the path if there is none.
 * @param {string} path
 * @param {object} [body]
 * @param {AbortSignal} [signal]
 * @returns {Promise<any>} Parsed JSON, or the bytes of anything else.
 */
export async function request(path, body, signal) {
  const post = body ? postOf(body) : {};
  let response;
  let answer;
  try {
    // From the origin, since fetch refuses a relative address on a page that was opened with a key in its own.
    response = await fetch(new URL(path, location.origin), { ...post, signal });
    answer = await readBody(response);
  } catch {
    signal?.throwIfAborted();
    throw new ServerError(0, 'the server cannot be reached');
  }

  signal?.throwIfAborted();
  if (!response.ok) {
    throw new ServerError(response.status, answer.error ?? `the server answered with status ${response.status}`);
  }

  return answer;
}
