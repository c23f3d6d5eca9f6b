// The tables of a unit's weighted subcosts, beside those of the rival that is pointed at.
/** @import { Choice } from './types.js' */
import { element } from './dom.js';
import { costText } from './labels.js';

/** @param {string} name @param {number} own @param {number | undefined} other */
function costRow(name, own, other) {
  return element('tr', { className: own || other ? '' : 'nothing' },
    element('th', { scope: 'row' }, name),
    element('td', {}, costText(own)),
    element('td', {}, other === undefined ? '' : costText(other)));
}

/** @param {Choice} unit @param {Choice | undefined} rival @returns {HTMLElement[]} */
export function subcostTables(unit, rival) {
  // Each row has a bar, on one scale in both tables.
  const largest = Math.max(...Object.values(unit.target), ...Object.values(unit.join)) || 1;

  /** @param {string} title @param {'target' | 'join'} part */
  function table(title, part) {
    const headings = [title, 'Unit', 'Rival'].map(text => element('th', { scope: 'col' }, text));
    const rows = Object.entries(unit[part]).map(([subcost, cost]) => {
      const row = costRow(subcost, cost, rival?.[part][subcost]);
      row.style.setProperty('--share', `${100 * cost / largest}%`);
      return row;
    });
    const sum = costRow('Sum', unit[`${part}_cost`], rival?.[`${part}_cost`]);
    return element('table', { className: 'costs' },
      element('thead', {}, element('tr', {}, ...headings)),
      element('tbody', {}, ...rows),
      element('tfoot', {}, sum));
  }

  return [table('Target', 'target'), table('Join before', 'join')];
}
