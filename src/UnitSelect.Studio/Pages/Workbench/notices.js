// Tells the user what went wrong, in a box that stays in sight, and what has just been done.
import { ServerError } from './http.js';
import { byId } from './dom.js';

export class Notices {
  #box = byId('notice');

  /** @param {() => void} retry What "Try again" does. */
  constructor(retry) {
    byId('dismiss').onclick = () => this.#hide();
    byId('retry').onclick = () => {
      this.#hide();
      retry();
    };
  }

  /** @param {string} text */
  status(text) {
    byId('status').textContent = text;
  }

  /**
   * Stays until it is dismissed or replaced.
   * @param {string} text
   */
  inform(text) {
    this.#show(text);
  }

  /**
   * Says nothing of a request that a newer one cancelled.
   * @param {any} failure
   */
  fail(failure) {
    if (failure instanceof ServerError) {
      this.#show(failure.message, { isError: true, canRetry: failure.isPassing });
    } else if (failure.name !== 'AbortError') {
      this.#show(failure.message, { isError: true });
      reportError(failure);
    }
  }

  clearError() {
    if (this.#box.classList.contains('error')) {
      this.#hide();
    }
  }

  /** @param {string} text */
  #show(text, { isError = false, canRetry = false } = {}) {
    this.#box.hidden = false;
    this.#box.classList.toggle('error', isError);
    byId('retry').hidden = !canRetry;
    byId('notice-text').textContent = text;
  }

  #hide() {
    if (this.#box.contains(document.activeElement)) {
      byId('text').focus();
    }

    this.#box.hidden = true;
    byId('notice-text').textContent = '';
  }
}
