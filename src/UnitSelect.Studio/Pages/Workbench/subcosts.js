// The tables of a unit's weighted subcosts, beside those of the rival that is pointed at.
/** @import { Choice } from './types.js' */
import { element } from './dom.js';
import { costText } from './labels.js';

/** @param {Choice} unit @param {Choice | undefined} rival @returns {HTMLElement[]} */
export function subcostTables(unit, rival) {
  const largest = Math.max(...Object.values(unit.target), ...Object.values(unit.join)) || 1;

  /** @param {string} name @param {number} own @param {number | undefined} other */
  const row = (name, own, other) => element('tr', { className: own || other ? '' : 'nothing' },
    element('th', { scope: 'row' }, name), element('td', {}, costText(own)), element('td', {}, other === undefined ? '' : costText(other)));

  /** @param {string} title @param {'target' | 'join'} part */
  function table(title, part) {
    const rows = Object.entries(unit[part]).map(([term, cost]) => {
      const made = row(term, cost, rival?.[part][term]);
      made.style.setProperty('--share', `${100 * cost / largest}%`);
      return made;
    });
    return element('table', { className: 'costs' },
      element('thead', {}, element('tr', {}, ...[title, 'Unit', 'Rival'].map(text => element('th', { scope: 'col' }, text)))),
      element('tbody', {}, ...rows),
      element('tfoot', {}, row('Sum', unit[`${part}_cost`], rival?.[`${part}_cost`])));
  }

  return [table('Target', 'target'), table('Join before', 'join')];
}
