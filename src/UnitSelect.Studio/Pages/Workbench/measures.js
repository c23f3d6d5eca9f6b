// What can be read off a take, or off two of the same text.
/** @import { Take } from './types.js' */

/**
 * The places that begin with a join, the dearest first.
 * @param {Take} take
 */
export const joinsByCost = take =>
  [...take.units.keys()]
    .filter(place => take.units[place].joined)
    .sort((one, other) => take.units[other].join_cost - take.units[one].join_cost);

/** @param {Take} take */
export const totalCost = take => take.units.reduce((sum, unit) => sum + unit.target_cost + unit.join_cost, 0);

/**
 * The places where two takes chose different units; undefined if they cannot be compared.
 * @param {Take | undefined} one
 * @param {Take | undefined} other
 */
export function differences(one, other) {
  if (!one || !other || one.request.text !== other.request.text || one.version !== other.version) {
    return undefined;
  }

  return [...one.units.keys()].filter(place => one.units[place].unit !== other.units[place]?.unit);
}

/**
 * The index of the word that holds a place.
 * @param {Take} take
 * @param {number} place
 */
export const wordAt = (take, place) => take.words.findIndex(word => place <= word.last);

/**
 * The place that is heard at a time, or in a pause the nearest one.
 * @param {Take} take
 * @param {number} time
 */
export function placeAt(take, time) {
  const next = take.units.findIndex(unit => time < unit.end);
  if (next < 0) {
    return take.units.length - 1;
  }

  const isPreviousNearer = next > 0 && time - take.units[next - 1].end < take.units[next].start - time;
  return isPreviousNearer ? next - 1 : next;
}
