// Has the server speak both sides, and keeps each side's newest answer.
/** @import { SideName, SpeechRequest, Take } from './types.js' */
/** @import { Work } from './work.js' */
import { call } from './api.js';
import { decodeWav } from './wav.js';
import { SIDES } from './work.js';

/** @typedef {{request: SpeechRequest, controller: AbortController, done: Promise<void>}} Order */

/** @param {SpeechRequest} one @param {SpeechRequest | undefined} other */
const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);

/** Raises "change" for each new take, and "reloaded" when one comes from another build of the voice. */
export class Takes extends EventTarget {
  /** @type {Partial<Record<SideName, Take>>} */
  #takes = {};
  /** @type {Partial<Record<SideName, Order>>} */
  #orders = {};
  /** @type {Map<string, string>} The latest version of each voice. */
  #versions = new Map();
  #work;

  /** @param {Work} work */
  constructor(work) {
    super();
    this.#work = work;
  }

  /**
   * The last one that arrived, even if the work has moved on.
   * @param {SideName} name
   */
  latest(name = this.#work.state.side) {
    return this.#takes[name];
  }

  /**
   * The same, but only if it is what the work and the voice give now.
   * @param {SideName} name
   */
  current(name = this.#work.state.side) {
    const take = this.#takes[name];
    if (!take || !isSame(this.#work.request(name), take.request)) {
      return undefined;
    }

    return take.version === this.#versions.get(take.request.voice) ? take : undefined;
  }

  /** Asks for what has changed, or for everything. It rejects with an AbortError if a later call overtakes it. */
  async refresh(everything = false) {
    await Promise.all(SIDES.map(name => this.#order(name, everything)));

    // The voice may have been reloaded between the two answers.
    const version = this.#versions.get(this.#work.state.voice);
    const stale = SIDES.filter(name => this.#takes[name]?.version !== version);
    await Promise.all(stale.map(name => this.#order(name, true)));
  }

  /** @param {SideName} name @param {boolean} anew */
  #order(name, anew) {
    const request = this.#work.request(name);
    const earlier = this.#orders[name];
    if (earlier && !anew && isSame(request, earlier.request)) {
      return earlier.done;
    }

    earlier?.controller.abort();
    const controller = new AbortController();
    const done = call('take', request, controller.signal).then(
      answer => this.#keep(name, request, answer),
      failure => {
        if (!controller.signal.aborted) {
          delete this.#orders[name];
        }

        throw failure;
      },
    );
    this.#orders[name] = { request, controller, done };
    return done;
  }

  /** @param {SideName} name @param {SpeechRequest} request @param {any} answer */
  #keep(name, request, answer) {
    const wav = Uint8Array.from(atob(answer.wav), character => character.charCodeAt(0));
    const sound = decodeWav(wav);
    const known = this.#versions.get(request.voice) ?? answer.version;
    this.#takes[name] = { ...answer, request, wav, sound, seconds: sound.samples.length / sound.rate };
    this.#versions.set(request.voice, answer.version);
    if (known !== answer.version) {
      this.dispatchEvent(new Event('reloaded'));
    }

    this.dispatchEvent(new Event('change'));
  }
}
