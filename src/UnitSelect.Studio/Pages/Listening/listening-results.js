// A test's results as tables.
import { element } from "./dom.js";
import { counted } from "./listening-feedback.js";
import { scales } from "./listening-questions.js";

/**
 * @typedef {{mean: number | null, low: number | null, high: number | null, listeners: number, answers: number}} Estimate
 * @typedef {{least: number, most: number, format: (value: number) => string}} Axis
 * @typedef {object} Results
 * @property {string} name
 * @property {string[]} sentences
 * @property {string[]} naturals
 * @property {{name: string, scores: Estimate[]}[]} systems
 * @property {{first: string, second: string, differences: Estimate[], preferences: Estimate[]}[]} pairs Preferences are for the first, neither and the second.
 * @property {{name: string, answered: number, steps: number, natural: number | null}[]} listeners
 */

const missing = "–";
const signed = new Intl.NumberFormat("en", { minimumFractionDigits: 2, maximumFractionDigits: 2, signDisplay: "exceptZero" });

/** @type {Record<string, Axis>} */
const axes = {
  score: { least: 1, most: 5, format: value => value.toFixed(2) },
  difference: { least: -4, most: 4, format: value => signed.format(value).replace("-", "−") },
  share: { least: 0, most: 1, format: value => `${Math.round(100 * value)}%` },
};

/**
 * @param {Estimate} estimate
 * @param {Axis} axis
 */
function plot({ mean, low, high }, { least, most }) {
  const percent = value => 100 * ((value ?? mean) - least) / (most - least);
  const [interval, dot] = ["interval", "mean"].map(className => element("div", { className }));
  Object.assign(interval.style, { left: `${percent(low)}%`, right: `${100 - percent(high)}%` });
  dot.style.left = `${percent(mean)}%`;
  return element("div", { className: "range", ariaHidden: "true" }, least < 0 ? element("div", { className: "middle" }) : "", interval, dot);
}

/**
 * @param {Estimate} estimate
 * @param {Axis} axis
 */
const cell = (estimate, axis) => estimate.mean === null ? element("td", {}, missing) : element(
  "td",
  {},
  element("b", {}, axis.format(estimate.mean)),
  estimate.low === null ? "" : element("small", { className: "faint" }, ` ${axis.format(estimate.low)} to ${axis.format(estimate.high)}`),
  plot(estimate, axis));

/**
 * @param {string} name
 * @param {Estimate[]} estimates Of the same answers.
 * @param {Axis} axis
 */
const row = (name, estimates, axis) => element(
  "tr",
  { className: "figures" },
  element("th", { scope: "row" }, `${name} `, element("small", { className: "faint" }, `${counted(estimates[0].answers, "answer")}, ${counted(estimates[0].listeners, "listener")}`)),
  ...estimates.map(estimate => cell(estimate, axis)));

/**
 * @param {string} title
 * @param {string} note
 * @param {string[]} columns
 * @param {HTMLElement[]} rows
 */
const panel = (title, note, columns, rows) => element(
  "section",
  { className: "panel" },
  element("h2", {}, title),
  element("p", { className: "faint" }, note),
  element(
    "table",
    { ariaLabel: title },
    element("thead", {}, element("tr", {}, ...columns.map(column => element("th", { scope: "col" }, column)))),
    element("tbody", {}, ...rows)));

/** @param {Results} results */
export function summaryOf({ listeners }) {
  const started = listeners.filter(listener => listener.answered > 0).length;
  const finished = listeners.filter(listener => listener.answered === listener.steps).length;
  return started === 0 ? "Nobody has answered yet."
    : `${counted(started, "listener")} started, ${finished} finished.${started === 1 ? " An interval needs at least two." : ""}`;
}

/** @param {Results} results */
export function panelsOf({ systems, pairs, listeners }) {
  const titles = scales.map(scale => scale.title);
  return listeners.every(listener => listener.answered === 0) ? [] : [
    panel(
      "Mean scores",
      "From 1 to 5, with 95% intervals over listeners. The scales are those of Silén, Helander, Koppinen and Gabbouj (2007).",
      ["System", ...titles],
      systems.map(system => row(system.name, system.scores, axes.score))),
    panel(
      "Differences",
      "The same listener on the same sentence, first system minus second. An interval that holds 0 leaves open which is better.",
      ["Systems", ...titles],
      pairs.map(pair => row(`${pair.first} minus ${pair.second}`, pair.differences, axes.difference))),
    panel(
      "Preferences",
      "Shares of the A/B comparisons, with 95% intervals over listeners.",
      ["Systems", "First preferred", "No preference", "Second preferred"],
      pairs.map(pair => row(`${pair.first} against ${pair.second}`, pair.preferences, axes.share))),
    panel(
      "Listeners",
      "A low score for the natural recordings can mean poor equipment or attention.",
      ["Listener", "Steps answered", "Mean for natural recordings"],
      listeners.map(({ name, answered, steps, natural }) => element(
        "tr",
        {},
        element("th", { scope: "row" }, name),
        element("td", {}, `${answered} of ${steps}`),
        element("td", {}, natural === null ? missing : axes.score.format(natural))))),
  ];
}
