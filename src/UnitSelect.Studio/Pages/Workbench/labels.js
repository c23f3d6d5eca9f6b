// How costs, units and recordings are shown, the same in every panel.
/** @import { Unit } from './types.js' */

/** The search adds this to rule a unit out, as whole diphones do. */
export const EXCLUDED = 10000;

// In degrees. Steps of this size keep spreading around the circle of hues.
const GOLDEN_ANGLE = 137.5;

/** @param {number} cost @param {number} decimals */
export function costText(cost, decimals = 2) {
  if (cost >= EXCLUDED) {
    return '∞';
  }

  return cost.toFixed(cost >= 100 ? 0 : decimals);
}

/** @param {Unit} unit */
export const unitName = unit => `${unit.phone}, ${unit.half === 1 ? 'first' : 'second'} half, in “${unit.word}”`;

/**
 * A light colour, the same in every take. Names that differ in their last digit lie far apart in hue.
 * @param {string} recording
 */
export function colourOf(recording) {
  const hash = [...recording].reduce((sum, letter) => (sum * 31 + letter.charCodeAt(0)) % 1000003, 0);
  const lightness = 74 + 5 * (hash % 3);
  const hue = (hash * GOLDEN_ANGLE) % 360;
  return `oklch(${lightness}% 0.11 ${hue})`;
}
