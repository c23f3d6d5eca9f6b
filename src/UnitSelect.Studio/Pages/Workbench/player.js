// Plays one sound at a time, and knows how far it has got.
/** @import { Sound } from './types.js' */

/** Raises "change" when it starts or stops, and "finished" when a sound has run out. */
export class Player extends EventTarget {
  /** @type {AudioContext | undefined} */
  #context;
  /** @type {{sound: Sound, source: AudioBufferSourceNode, zero: number} | undefined} */
  #playing;

  /** What is being played, if anything. */
  get sound() {
    return this.#playing?.sound;
  }

  /** Seconds into that sound. */
  get time() {
    return this.#playing && this.#context ? this.#context.currentTime - this.#playing.zero : 0;
  }

  /**
   * @param {Sound} sound
   * @param {number} from
   * @param {number} to In seconds; they may lie outside it.
   * @returns {Promise<boolean>} Whether it was heard to its end.
   */
  async play(sound, from = 0, to = Infinity) {
    this.stop();
    const first = Math.max(0, Math.round(from * sound.rate));
    const samples = sound.samples.subarray(first, Math.round(to * sound.rate));
    if (samples.length === 0) {
      return true;
    }

    // At any other rate the browser would resample the buffer crudely, and add a roughness of its own.
    if (this.#context?.sampleRate !== sound.rate) {
      this.#context?.close();
      this.#context = new AudioContext({ sampleRate: sound.rate });
    }

    const buffer = new AudioBuffer({ length: samples.length, sampleRate: sound.rate });
    buffer.getChannelData(0).set(samples);
    const source = new AudioBufferSourceNode(this.#context, { buffer });
    source.connect(this.#context.destination);
    source.start();
    this.#context.resume();
    this.#playing = { sound, source, zero: this.#context.currentTime - first / sound.rate };
    this.dispatchEvent(new Event('change'));
    await new Promise(resolve => source.addEventListener('ended', resolve));
    const isWhole = this.#playing?.source === source;
    if (isWhole) {
      this.stop();
      this.dispatchEvent(new Event('finished'));
    }

    return isWhole;
  }

  stop() {
    if (this.#playing) {
      this.#playing.source.stop();
      this.#playing = undefined;
      this.dispatchEvent(new Event('change'));
    }
  }
}
