// What the user has made: the text, and two sides for each voice. Every change can be undone.
/** @import { Bench, Side, SideName, SpeechRequest, WeightKey } from './types.js' */

/** @typedef {{text: string, voice: string, side: SideName, benches: Bench[]}} State Never changed in place. */

/** @type {SideName[]} */
export const SIDES = ['a', 'b'];

const MOST_STEPS = 200;

/** @param {WeightKey} key @param {number} weight */
function tomlLine(key, weight) {
  const value = key.kind === 'switch' ? weight > 0 : weight;
  const comment = key.meaning ? ` # ${key.meaning}` : '';
  return `${key.name} = ${value}${comment}\n`;
}

/** Raises "change". */
export class Work extends EventTarget {
  /** @type {State[]} */
  #past = [];
  /** @type {State[]} */
  #future = [];
  /** @type {string | undefined} */
  #gesture;
  #keys;

  /**
   * @param {State} state It holds a bench for its voice.
   * @param {WeightKey[]} keys
   */
  constructor(state, keys) {
    super();
    this.state = state;
    this.#keys = keys;
  }

  get bench() {
    return /** @type {Bench} */ (this.state.benches.find(bench => bench.voice === this.state.voice));
  }

  /** The side that is shown and edited. */
  get side() {
    return this.bench[this.state.side];
  }

  /** @returns {SideName} */
  get otherName() {
    return this.state.side === 'a' ? 'b' : 'a';
  }

  get canUndo() {
    return this.#past.length > 0;
  }

  get canRedo() {
    return this.#future.length > 0;
  }

  /**
   * Its weights and repairs are the very files that are downloaded.
   * @param {SideName} name
   * @returns {SpeechRequest}
   */
  request(name) {
    const { weights, repairs } = this.bench[name];
    const lines = this.#keys.map(key => tomlLine(key, weights[key.name]));
    return { voice: this.state.voice, text: this.state.text, weights: lines.join(''), repairs };
  }

  /**
   * @param {Partial<State>} changes
   * @param {string} [gesture] Changes in a row with the same one are undone together.
   */
  change(changes, gesture) {
    if (gesture === undefined || gesture !== this.#gesture) {
      this.#past = [...this.#past.slice(1 - MOST_STEPS), this.state];
    }

    this.#future = [];
    this.#set({ ...this.state, ...changes }, gesture);
  }

  /**
   * The benches with one side of this voice changed.
   * @param {Partial<Side>} changes
   * @param {SideName} name
   */
  benchesWith(changes, name = this.state.side) {
    const old = this.bench;
    const changed = { ...old, [name]: { ...old[name], ...changes } };
    return this.state.benches.map(bench => (bench === old ? changed : bench));
  }

  /** @param {Partial<Side>} changes @param {string} [gesture] */
  changeSide(changes, gesture) {
    this.change({ benches: this.benchesWith(changes) }, gesture);
  }

  endGesture() {
    this.#gesture = undefined;
  }

  /**
   * It is no step of the history.
   * @param {SideName} side
   */
  show(side) {
    this.#set({ ...this.state, side });
  }

  undo() {
    this.#step(this.#past, this.#future);
  }

  redo() {
    this.#step(this.#future, this.#past);
  }

  /** @param {State[]} from @param {State[]} to */
  #step(from, to) {
    const state = from.pop();
    if (state) {
      to.push(this.state);
      this.#set(state);
    }
  }

  /** @param {State} state @param {string} [gesture] */
  #set(state, gesture) {
    this.state = state;
    this.#gesture = gesture;
    this.dispatchEvent(new Event('change'));
  }
}
