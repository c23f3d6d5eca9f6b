// The phones of the selected unit's word, and the pause after it.
/** @import { Edits } from './edits.js' */
/** @import { Take, Word } from './types.js' */
import { byId } from './dom.js';
import { wordAt } from './measures.js';

export class WordPanel {
  /** @type {Word | undefined} */
  #word;

  /** @param {Edits} edits */
  constructor(edits) {
    byId('phones-form').onsubmit = (/** @type {Event} */ event) => {
      event.preventDefault();
      edits.editWord('phones', { phones: byId('word-phones').value }, 'Set the phones.');
    };
    byId('pause-form').onsubmit = (/** @type {Event} */ event) => {
      event.preventDefault();
      edits.editWord('pause', { milliseconds: byId('word-pause').value || null }, 'Set the pause.');
    };
  }

  /**
   * What is being typed stays until the word or the take changes.
   * @param {Take | undefined} take
   * @param {number | undefined} place
   */
  show(take, place) {
    const word = take && place !== undefined ? take.words[wordAt(take, place)] : undefined;
    if (take && word && word !== this.#word) {
      byId('word-title').textContent = `Word “${word.word}”`;
      byId('word-phones').value = word.phones;
      const nextStart = take.units[word.last + 1]?.start ?? take.seconds;
      byId('word-pause').value = Math.round(1000 * (nextStart - take.units[word.last].end));
      byId('symbols').textContent = take.symbols;
    }

    this.#word = word;
  }
}
