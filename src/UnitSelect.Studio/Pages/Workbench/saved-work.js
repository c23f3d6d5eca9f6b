// Keeps the work in the browser's storage, and leaves the sides there for the listening test.
/** @import { Setup, Side } from './types.js' */
/** @import { State, Work } from './work.js' */
import { SIDES } from './work.js';

const WORK = 'unitselect.workbench';
const SIDES_FOR_LISTENING = 'unitselect.sides';
const FIRST_TEXT = 'Your order ships on Friday. Would you like a receipt?';

/**
 * @param {Work} work
 * @returns {boolean} False if the storage is full or forbidden.
 */
export function save(work) {
  const files = SIDES.map(name => {
    const { weights, repairs } = work.request(name);
    return [name, { weights, repairs }];
  });
  const sides = { voice: work.state.voice, ...Object.fromEntries(files) };
  try {
    localStorage.setItem(WORK, JSON.stringify(work.state));
    localStorage.setItem(SIDES_FOR_LISTENING, JSON.stringify(sides));
    return true;
  } catch {
    return false;
  }
}

/**
 * What was saved, as far as it makes sense. Its voice is one that is served, but may have no bench yet. The benches of
 * voices that are not served now are kept for when they are.
 * @param {Setup} setup
 * @returns {State}
 */
export function restore(setup) {
  const saved = read();
  const benches = Array.isArray(saved.benches) ? saved.benches : [];
  return {
    text: typeof saved.text === 'string' ? saved.text : FIRST_TEXT,
    voice: (setup.voices.find(voice => voice.name === saved.voice) ?? setup.voices[0]).name,
    side: saved.side === 'b' ? 'b' : 'a',
    benches: benches
      .filter(bench => SIDES.every(name => isSide(bench?.[name])))
      .map(bench => ({ voice: bench.voice, a: complete(bench.a, setup), b: complete(bench.b, setup) })),
  };
}

/**
 * A key that is newer than the saved work starts as in the first preset.
 * @param {Side} side
 * @param {Setup} setup
 */
function complete(side, setup) {
  const valueOf = name => (Number.isFinite(side.weights[name]) ? side.weights[name] : setup.presets[0].weights[name]);
  return { ...side, weights: Object.fromEntries(setup.keys.map(({ name }) => [name, valueOf(name)])) };
}

/** @param {any} side */
const isSide = side =>
  side?.weights instanceof Object && typeof side.repairs === 'string' && Array.isArray(side.entries);

/** @returns {Partial<State>} */
function read() {
  try {
    return JSON.parse(localStorage.getItem(WORK) ?? '{}') ?? {};
  } catch {
    return {};
  }
}
