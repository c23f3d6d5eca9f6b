// Calls the server's routes under /studio/api/.
import { ServerError, request } from './http.js';

export const VOICE_RELOADED = 409;

const UNREACHABLE =
  'The server does not answer. Check that “unitselect serve --studio” is still running; your work is kept.';

/** @param {string} route @param {object} [body] @param {AbortSignal} [signal] */
export const call = (route, body, signal) =>
  request(`/studio/api/${route}`, body, signal).catch(failure => {
    throw failure.status === 0 ? new ServerError(0, UNREACHABLE) : failure;
  });
