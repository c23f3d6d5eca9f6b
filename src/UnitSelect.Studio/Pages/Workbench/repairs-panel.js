// The bans and pins of the shown side.
/** @import { Edits } from './edits.js' */
import { byId, element, replaceRows } from './dom.js';

export class RepairsPanel {
  /** @type {string[] | undefined} */
  #entries;
  #edits;

  /** @param {Edits} edits */
  constructor(edits) {
    this.#edits = edits;
  }

  /** @param {string[]} entries */
  show(entries) {
    if (entries !== this.#entries) {
      this.#entries = entries;
      byId('no-repairs').hidden = entries.length > 0;
      const rows = entries.map((entry, index) => this.#row(entry, index));
      replaceRows(byId('repairs'), rows, byId('repairs-panel'));
    }
  }

  /** @param {string} entry @param {number} index */
  #row(entry, index) {
    const onclick = () => this.#edits.removeRepair(index);
    const remove = element('button', { ariaLabel: `Remove: ${entry}`, onclick }, 'Remove');
    return element('li', {}, element('span', {}, entry), remove);
  }
}
