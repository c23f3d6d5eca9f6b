// A test's results as tables.
import { counted } from './counted.js';
import { element } from './dom.js';
import { scales } from './listening-questions.js';

/**
 * @typedef {object} Estimate
 * @property {number | null} mean
 * @property {number | null} low
 * @property {number | null} high
 * @property {number} listeners
 * @property {number} answers
 */

/**
 * @typedef {{least: number, most: number, format: (value: number) => string}} Axis
 * @typedef {object} Results
 * @property {string} name
 * @property {string[]} sentences
 * @property {string[]} naturals
 * @property {{name: string, scores: Estimate[]}[]} systems
 * @property {{first: string, second: string, differences: Estimate[], preferences: Estimate[]}[]} pairs Preferences are
 *   for the first, neither and the second.
 * @property {{name: string, answered: number, steps: number, natural: number | null}[]} listeners
 */

const missing = '–';
const signed = new Intl.NumberFormat('en', {
  minimumFractionDigits: 2,
  maximumFractionDigits: 2,
  signDisplay: 'exceptZero',
});

/** @type {Record<string, Axis>} */
const axes = {
  score: { least: 1, most: 5, format: value => value.toFixed(2) },
  difference: { least: -4, most: 4, format: value => signed.format(value).replace('-', '−') },
  share: { least: 0, most: 1, format: value => `${Math.round(100 * value)}%` },
};

/** @param {string} text */
const aside = text => element('small', { className: 'faint' }, text);

/**
 * @param {Estimate} estimate
 * @param {Axis} axis
 */
function plot({ mean, low, high }, { least, most }) {
  const percent = value => (100 * ((value ?? mean) - least)) / (most - least);
  const [interval, dot] = ['interval', 'mean'].map(className => element('div', { className }));
  Object.assign(interval.style, { left: `${percent(low)}%`, right: `${100 - percent(high)}%` });
  dot.style.left = `${percent(mean)}%`;
  const zero = least < 0 ? element('div', { className: 'middle' }) : '';
  return element('div', { className: 'range', ariaHidden: 'true' }, zero, interval, dot);
}

/**
 * @param {Estimate} estimate
 * @param {Axis} axis
 */
function cell(estimate, axis) {
  const { mean, low, high } = estimate;
  if (mean === null) {
    return element('td', {}, missing);
  }

  const interval = low === null ? '' : aside(` ${axis.format(low)} to ${axis.format(high)}`);
  return element('td', {}, element('b', {}, axis.format(mean)), interval, plot(estimate, axis));
}

/**
 * @param {string} name
 * @param {Estimate[]} estimates Of the same answers.
 * @param {Axis} axis
 */
function row(name, estimates, axis) {
  const { answers, listeners } = estimates[0];
  const basis = aside(`${counted(answers, 'answer')}, ${counted(listeners, 'listener')}`);
  const heading = element('th', { scope: 'row' }, `${name} `, basis);
  return element('tr', { className: 'figures' }, heading, ...estimates.map(estimate => cell(estimate, axis)));
}

/** @param {Results["listeners"][number]} listener */
const listenerRow = ({ name, answered, steps, natural }) =>
  element(
    'tr',
    {},
    element('th', { scope: 'row' }, name),
    element('td', {}, `${answered} of ${steps}`),
    element('td', {}, natural === null ? missing : axes.score.format(natural)),
  );

/**
 * @param {string} title
 * @param {string} note
 * @param {string[]} columns
 * @param {HTMLElement[]} rows
 */
const panel = (title, note, columns, rows) =>
  element(
    'section',
    { className: 'panel' },
    element('h2', {}, title),
    element('p', { className: 'faint' }, note),
    element(
      'table',
      { ariaLabel: title },
      element('thead', {}, element('tr', {}, ...columns.map(column => element('th', { scope: 'col' }, column)))),
      element('tbody', {}, ...rows),
    ),
  );

/** @param {Results} results */
export function summaryOf({ listeners }) {
  const started = listeners.filter(listener => listener.answered > 0).length;
  const finished = listeners.filter(listener => listener.answered === listener.steps).length;
  if (started === 0) {
    return 'Nobody has answered yet.';
  }

  const summary = `${counted(started, 'listener')} started, ${finished} finished.`;
  return started === 1 ? `${summary} An interval needs at least two.` : summary;
}

/** @param {Results} results */
export function panelsOf({ systems, pairs, listeners }) {
  if (listeners.every(listener => listener.answered === 0)) {
    return [];
  }

  const titles = scales.map(scale => scale.title);
  return [
    panel(
      'Mean scores',
      'From 1 to 5, with 95% intervals over listeners. ' +
        'The scales are those of Silén, Helander, Koppinen and Gabbouj (2007).',
      ['System', ...titles],
      systems.map(system => row(system.name, system.scores, axes.score)),
    ),
    panel(
      'Differences',
      'The same listener on the same sentence, first system minus second. ' +
        'An interval that holds 0 leaves open which is better.',
      ['Systems', ...titles],
      pairs.map(pair => row(`${pair.first} minus ${pair.second}`, pair.differences, axes.difference)),
    ),
    panel(
      'Preferences',
      'Shares of the A/B comparisons, with 95% intervals over listeners.',
      ['Systems', 'First preferred', 'No preference', 'Second preferred'],
      pairs.map(pair => row(`${pair.first} against ${pair.second}`, pair.preferences, axes.share)),
    ),
    panel(
      'Listeners',
      'A low score for the natural recordings can mean poor equipment or attention.',
      ['Listener', 'Steps answered', 'Mean for natural recordings'],
      listeners.map(listenerRow),
    ),
  ];
}
