// A control for every key of the shown side's weights, with the presets.
/** @import { Commands } from './commands.js' */
/** @import { Edits } from './edits.js' */
/** @import { Setup, WeightKey, Weights } from './types.js' */
/** @import { Work } from './work.js' */
import { call } from './api.js';
import { byId, element } from './dom.js';
import { WeightControl } from './weight-control.js';

/** @type {Record<string, string>} */
const TITLES = { target: 'Target cost', join: 'Join cost', search: 'Search', smoothing: 'Smoothing', prosody: 'Prosody' };

// A slider that rests this long is spoken, even before it is let go.
const REST_MILLISECONDS = 150;

/** @param {WeightKey} key */
const tableOf = key => key.name.split('.')[0];

/** A phone class's factor is named as in vowel.join.lsf. @param {WeightKey} key */
const isFactor = key => key.name.split('.').length > 2;

export class WeightsPanel {
  /** @type {WeightControl[]} */
  #controls = [];
  /** @type {{voice: string, weights: Weights} | undefined} The server's own. */
  #usual;
  /** @type {unknown[]} */
  #shown = [];
  #timer = 0;
  #work;
  #commands;

  /** @param {Setup} setup @param {Work} work @param {Commands} commands @param {Edits} edits */
  constructor(setup, work, commands, edits) {
    this.#work = work;
    this.#commands = commands;
    /** @param {WeightKey[]} keys */
    const groups = keys => [...Map.groupBy(keys, tableOf)].map(([table, members]) =>
      element('details', { open: table === 'target' || table === 'join' }, element('summary', {}, TITLES[table] ?? table), ...members.map(key => this.#row(key))));
    byId('weights').append(
      ...groups(setup.keys.filter(key => !isFactor(key))),
      element('details', {},
        element('summary', {}, 'Factors for each class of phone'),
        element('p', { className: 'faint' }, 'Each multiplies the weight of the same name, in phones of its class.'),
        ...groups(setup.keys.filter(isFactor))));
    byId('presets').append(...setup.presets.map(({ name, weights }) => element('button', { onclick: () => this.#replace(weights) }, `Preset ${name}`)));
    byId('reset').onclick = () => edits.make(() => this.#askUsual(), 'Reset the weights.', weights => work.changeSide({ weights }));
  }

  show() {
    const { state: { voice }, side, bench, otherName } = this.#work;
    if (this.#usual?.voice !== voice) {
      this.#usual = { voice, weights: side.weights };
      this.refreshUsual();
    }

    // Left alone while nothing changes, so that a number that is being typed stays.
    const usual = this.#usual.weights, other = bench[otherName].weights, shown = [side.weights, usual, other, otherName];
    if (shown.some((part, i) => part !== this.#shown[i])) {
      this.#shown = shown;
      this.#controls.forEach(control => control.show(side.weights[control.key.name], usual[control.key.name], otherName.toUpperCase(), other[control.key.name]));
    }
  }

  /** Learns the server's own weights, from which changes are marked. */
  refreshUsual() {
    return this.#commands.attempt(() => this.#askUsual());
  }

  /** @returns {Promise<Weights>} */
  async #askUsual() {
    const { voice } = this.#work.state, { weights } = await call('settings', { voice });
    if (voice === this.#work.state.voice) {
      this.#usual = { voice, weights };
      this.show();
    }

    return weights;
  }

  /** @param {WeightKey} key */
  #row(key) {
    const control = new WeightControl(key, key.name.slice(tableOf(key).length + 1), (value, isFinal) => {
      clearTimeout(this.#timer);
      this.#work.changeSide({ weights: { ...this.#work.side.weights, [key.name]: value } }, key.name);
      if (isFinal) {
        this.#work.endGesture();
        this.#commands.replay();
      } else {
        this.#timer = setTimeout(() => this.#commands.update(), REST_MILLISECONDS);
      }
    });
    this.#controls.push(control);
    return control.row;
  }

  /** @param {Weights} weights */
  #replace(weights) {
    this.#work.changeSide({ weights });
    this.#commands.replay();
  }
}
