import { byId } from './dom.js';
import { readText } from './text-file.js';

/**
 * @typedef {object} Choices
 * @property {string[]} voices
 * @property {string[]} presets
 * @property {number} most_systems
 * @property {number} most_naturals
 * @property {number} most_bytes
 */

/** @typedef {{weights: string, repairs: string}} Side */

/** @returns {{voice: string, a: Side, b: Side} | null} What the workbench last kept in this browser. */
function workbenchSides() {
  try {
    const sides = JSON.parse(localStorage.getItem('unitselect.sides') ?? 'null');
    return sides?.voice && sides.a && sides.b ? sides : null;
  } catch {
    return null;
  }
}

/**
 * @param {HTMLInputElement} input
 * @returns {Promise<string | undefined>} Undefined if no file is chosen.
 */
const readChosen = async input => input.files[0] && readText(input.files[0]);

/** The fields that describe one system of a new test. */
export class SystemFields {
  /** @type {HTMLFieldSetElement} */
  fieldset = byId('system').content.firstElementChild.cloneNode(true);

  /** @type {any} */
  #fields = this.fieldset.elements;

  /**
   * @param {Choices} choices
   * @param {{voice: string, preset?: string}} start
   * @param {() => void} onRemove
   */
  constructor(choices, start, onRemove) {
    const { source, voice, remove } = this.#fields;
    voice.append(...choices.voices.map(name => new Option(name)));
    source.append(
      new Option('As the voice is served', 'served'),
      ...choices.presets.map(name => new Option(`Preset ${name}`, `preset:${name}`)),
      new Option('Weights and repairs files', 'files'),
      new Option('Workbench side A', 'side:a'),
      new Option('Workbench side B', 'side:b'),
    );
    voice.value = start.voice;
    source.value = start.preset ? `preset:${start.preset}` : 'served';
    remove.addEventListener('click', onRemove);
    this.fieldset.addEventListener('change', () => this.refresh());
    this.refresh();
  }

  focus() {
    this.#fields.source.focus();
  }

  /**
   * @param {number} number From 1.
   * @param {boolean} canRemove
   */
  place(number, canRemove) {
    this.fieldset.querySelector('legend').textContent = `System ${number}`;
    Object.assign(this.#fields.remove, { hidden: !canRemove, ariaLabel: `Remove system ${number}` });
  }

  /** Shows the fields that the chosen settings need, and the name that an empty field stands for. */
  refresh() {
    const { source, voice, label, weights, repairs } = this.#fields;
    const [kind, detail] = source.value.split(':');
    const sides = workbenchSides();
    this.fieldset.querySelectorAll("[value^='side:']").forEach(option => {
      option.disabled = !sides;
    });
    this.fieldset.querySelectorAll('[data-file]').forEach(field => {
      field.hidden = kind !== 'files';
    });
    voice.disabled = kind === 'side';
    if (kind === 'side' && [...voice.options].some(option => option.value === sides?.voice)) {
      voice.value = sides.voice;
    }

    const file = weights.files[0] ?? repairs.files[0];
    const suffixes = { preset: detail, side: `side ${detail?.toUpperCase()}`, files: file?.name };
    const name = suffixes[kind] ? `${voice.value} (${suffixes[kind]})` : voice.value;
    label.placeholder = name.slice(0, label.maxLength);
  }

  /** The system as the server takes it. */
  async read() {
    const { source, voice, label, weights, repairs } = this.#fields;
    const [kind, detail] = source.value.split(':');
    const system = { name: label.value.trim() || label.placeholder, voice: voice.value };
    switch (kind) {
      case 'preset':
        return { ...system, preset: detail };
      case 'files':
        if (weights.files.length + repairs.files.length === 0) {
          throw new Error(`choose a weights or repairs file for '${system.name}'`);
        }

        return { ...system, weights: await readChosen(weights), repairs: await readChosen(repairs) };
      case 'side': {
        const sides = workbenchSides();
        if (!sides) {
          throw new Error('the workbench has kept no sides in this browser');
        }

        return { ...system, voice: sides.voice, weights: sides[detail].weights, repairs: sides[detail].repairs };
      }
      default:
        return system;
    }
  }
}
