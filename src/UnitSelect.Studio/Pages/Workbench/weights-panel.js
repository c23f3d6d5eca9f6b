// A control for every key of the shown side's weights, with the presets.
/** @import { Commands } from './commands.js' */
/** @import { Edits } from './edits.js' */
/** @import { Setup, WeightKey, Weights } from './types.js' */
/** @import { Work } from './work.js' */
import { call } from './api.js';
import { byId, element } from './dom.js';
import { WeightControl } from './weight-control.js';

/** @type {Record<string, string>} */
const TITLES = {
  target: 'Target cost',
  join: 'Join cost',
  search: 'Search',
  smoothing: 'Smoothing',
  prosody: 'Prosody',
};

// A slider that rests this long is spoken, even before it is let go.
const REST_MILLISECONDS = 150;

/** @param {WeightKey} key */
const tableOf = key => key.name.split('.')[0];

/**
 * A phone class's factor is named as in vowel.join.lsf.
 * @param {WeightKey} key
 */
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
    byId('weights').append(
      ...this.#groups(setup.keys.filter(key => !isFactor(key))),
      element(
        'details',
        {},
        element('summary', {}, 'Factors for each class of phone'),
        element('p', { className: 'faint' }, 'Each multiplies the weight of the same name, in phones of its class.'),
        ...this.#groups(setup.keys.filter(isFactor)),
      ),
    );
    for (const { name, weights } of setup.presets) {
      byId('presets').append(element('button', { onclick: () => this.#replace(weights) }, `Preset ${name}`));
    }

    byId('reset').onclick = () =>
      edits.make(
        () => this.#askUsual(),
        'Reset the weights.',
        weights => work.changeSide({ weights }),
      );
  }

  show() {
    const { side, bench, otherName } = this.#work;
    const { voice } = this.#work.state;
    if (this.#usual?.voice !== voice) {
      this.#usual = { voice, weights: side.weights };
      this.refreshUsual();
    }

    // Left alone while nothing changes, so that a number that is being typed stays.
    const usual = this.#usual.weights;
    const other = bench[otherName].weights;
    const shown = [side.weights, usual, other, otherName];
    if (shown.some((part, i) => part !== this.#shown[i])) {
      this.#shown = shown;
      for (const control of this.#controls) {
        const { name } = control.key;
        control.show(side.weights[name], usual[name], otherName.toUpperCase(), other[name]);
      }
    }
  }

  /** Learns the server's own weights, from which changes are marked. */
  refreshUsual() {
    return this.#commands.attempt(() => this.#askUsual());
  }

  /** @returns {Promise<Weights>} */
  async #askUsual() {
    const { voice } = this.#work.state;
    const { weights } = await call('settings', { voice });
    if (voice === this.#work.state.voice) {
      this.#usual = { voice, weights };
      this.show();
    }

    return weights;
  }

  /**
   * A section for each table of the weights file.
   * @param {WeightKey[]} keys
   */
  #groups(keys) {
    return [...Map.groupBy(keys, tableOf)].map(([table, members]) => {
      const open = table === 'target' || table === 'join';
      const summary = element('summary', {}, TITLES[table] ?? table);
      return element('details', { open }, summary, ...members.map(key => this.#row(key)));
    });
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
