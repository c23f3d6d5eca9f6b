// How costs, units and recordings are shown, the same in every panel.
/** @import { Unit } from './types.js' */

/** The search adds this to rule a unit out, as whole diphones do. */
export const EXCLUDED = 10000;

/** @param {number} cost @param {number} decimals */
export const costText = (cost, decimals = 2) => cost >= EXCLUDED ? '∞' : cost.toFixed(cost >= 100 ? 0 : decimals);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** @param {Unit} unit */
export const unitName = unit => `${unit.phone}, ${unit.half === 1 ? 'first' : 'second'} half, in “${unit.word}”`;

/** A light colour, the same in every take. Names that differ in their last digit lie far apart in hue. @param {string} recording */
export function colourOf(recording) {
  const hash = [...recording].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 1000003, 0);
  return `oklch(${74 + 5 * (hash % 3)}% 0.11 ${(hash * 137.5) % 360})`;
}
