import { element } from './dom.js';
import { request } from './http.js';

/** A button that plays one sample from its start. It shows no length and cannot skip. */
export class Player {
  /** Whether the sample has played to its end. */
  isHeard = false;
  button = element('button', { type: 'button' });

  #audio = new Audio();
  #address;
  #label;
  #loading;
  #isWanted = false;

  /**
   * @param {string} address
   * @param {string} label
   * @param {() => void} onHeard
   */
  constructor(address, label, onHeard) {
    this.#address = address;
    this.#label = label;

    // All of it is fetched first, so that a slow network cannot put gaps in it. A failure is tried again, and reported,
    // on play.
    this.#loading = this.#load().catch(() => {});
    for (const change of ['playing', 'pause']) {
      this.#audio.addEventListener(change, () => this.#show());
    }

    this.#audio.addEventListener('ended', () => {
      this.isHeard = true;
      this.#show();
      onHeard();
    });
    this.#show();
  }

  async play() {
    this.#isWanted = true;
    await this.#loading;
    if (!this.#audio.src) {
      await this.#load();
    }

    if (this.#isWanted) {
      this.#audio.currentTime = 0;
      await this.#audio.play().catch(failure => {
        if (failure.name !== 'AbortError') {
          throw failure;
        }
      });
    }
  }

  stop() {
    this.#isWanted = false;
    this.#audio.pause();
  }

  dispose() {
    this.stop();
    this.#loading.then(() => URL.revokeObjectURL(this.#audio.src));
  }

  async #load() {
    this.#audio.src = URL.createObjectURL(new Blob([await request(this.#address)], { type: 'audio/wav' }));
  }

  // The name stays the same while it plays, so that a screen reader does not talk over the sample.
  #show() {
    this.button.textContent = this.isHeard ? `${this.#label} again` : this.#label;
    this.button.classList.toggle('primary', !this.isHeard);
    this.button.classList.toggle('playing', !this.#audio.paused);
  }
}
