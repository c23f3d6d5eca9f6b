// Fills the lanes of words, phones, units and joins. Positions are shares of the axis, so zooming moves nothing by
// script.
/** @import { Take, Unit } from './types.js' */
import { byId, element } from './dom.js';
import { EXCLUDED, colourOf, costText, unitName } from './labels.js';
import { joinsByCost } from './measures.js';

const DEAR_JOINS = 3;
const LABEL_SECONDS = 0.09;
const TALLEST_JOIN_PIXELS = 30;

/** @param {HTMLElement} box @param {Take} take @param {number} start @param {number} end */
export function span(box, take, start, end) {
  box.style.left = `${(100 * start) / take.seconds}%`;
  box.style.width = `${(100 * (end - start)) / take.seconds}%`;
  return box;
}

/** @param {Take} take */
export function fillLanes(take) {
  const { units } = take;
  /** @param {number} first @param {number} last @param {string} text */
  function label(first, last, text) {
    const box = element('div', { title: text }, element('span', {}, text));
    box.style.setProperty('--letters', text.length || 1);
    return span(box, take, units[first].start, units[last].end);
  }

  byId('words').replaceChildren(...take.words.map(word => label(word.first, word.last, word.word)));
  const firstHalves = [...units.keys()].filter(place => units[place].half === 1);
  byId('phones').replaceChildren(...firstHalves.map(place => label(place, place + 1, units[place].phone)));
  byId('units').replaceChildren(...units.map((unit, place) => option(take, unit, place)), ...runs(take));
  byId('joins').replaceChildren(...joins(take));
}

/**
 * @param {Take} take
 * @param {number[]} places Where the other side chose another unit.
 */
export function markDifferences(take, places) {
  const differing = new Set(places);
  take.units.forEach((unit, place) => {
    const box = byId(`unit-${place}`);
    box.classList.toggle('differs', differing.has(place));
    const facts = [
      unitName(unit),
      `from ${unit.recording}`,
      unit.joined && `join ${costText(unit.join_cost)}`,
      unit.pinned && 'pinned',
      differing.has(place) && 'differs from the other side',
    ];
    box.title = facts.filter(Boolean).join(', ');
    box.ariaLabel = box.title;
  });
}

/** @param {Take} take @param {Unit} unit @param {number} place */
function option(take, unit, place) {
  const box = element('div', { id: `unit-${place}`, className: 'unit', role: 'option', ariaSelected: 'false' });
  box.classList.toggle('joined-on', unit.joined);
  box.classList.toggle('pinned', unit.pinned);
  box.style.background = colourOf(unit.recording);
  return span(box, take, unit.start, unit.end);
}

/**
 * The recording's name over each stretch that was taken from it whole. Its end is what tells it apart, so its start is
 * cut.
 * @param {Take} take
 */
function runs(take) {
  const { units } = take;
  const firsts = [...units.keys()].filter(place => units[place - 1]?.unit !== units[place].unit - 1);
  return firsts.map((first, i) => {
    const last = (firsts[i + 1] ?? units.length) - 1;
    const name = element('span', {}, element('bdi', {}, units[first].recording));
    const box = element('div', { className: 'run', ariaHidden: 'true' }, name);
    return span(box, take, units[first].start, units[last].end);
  });
}

/** @param {Take} take */
function joins(take) {
  const units = joinsByCost(take).map(place => take.units[place]);
  const tallest = units.find(unit => unit.join_cost < EXCLUDED)?.join_cost || 1;
  return units.map((unit, rank) => {
    const isDear = rank < DEAR_JOINS;
    const isClearOf = dearer => Math.abs(dearer.start - unit.start) > LABEL_SECONDS;
    const label = element('span', {}, costText(unit.join_cost, 1));
    const bar = element('div', { className: isDear ? 'dear' : '', title: costText(unit.join_cost) }, label);
    bar.classList.toggle('labelled', isDear && units.slice(0, rank).every(isClearOf));
    bar.style.left = `${(100 * unit.start) / take.seconds}%`;
    bar.style.height = `${Math.max(2, TALLEST_JOIN_PIXELS * Math.min(1, unit.join_cost / tallest))}px`;
    return bar;
  });
}
