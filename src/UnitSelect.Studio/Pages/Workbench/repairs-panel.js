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
      replaceRows(byId('repairs'), entries.map((entry, index) => element('li', {},
        element('span', {}, entry),
        element('button', { ariaLabel: `Remove: ${entry}`, onclick: () => this.#edits.removeRepair(index) }, 'Remove'))), byId('repairs-panel'));
    }
  }
}
