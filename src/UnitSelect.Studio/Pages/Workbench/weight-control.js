// One key of the weights: a slider with a box for the exact value, or a check box.
/** @import { WeightKey } from './types.js' */
import { element } from './dom.js';

// The slider reaches a few times the usual value, and the box takes all that the key allows.
const REACH = 3;
const ROUND_TOPS = [1, 2, 3, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];
const STEPS = [0.01, 0.05, 0.1, 1, 10, 50];
const MOST_STEPS = 300;

/** @param {WeightKey} key @param {number} value */
function valueText(key, value) {
  if (key.kind === 'switch') {
    return value ? 'on' : 'off';
  }

  return `${value}`;
}

export class WeightControl {
  /** @type {HTMLInputElement} */
  #main;
  /** @type {HTMLInputElement | undefined} */
  #exact;
  #other = element('b');

  /** @param {WeightKey} key @param {string} label @param {(value: number, isFinal: boolean) => void} onValue */
  constructor(key, label, onValue) {
    this.key = key;
    const id = `weight-${key.name}`;
    const isSwitch = key.kind === 'switch';
    const main = element('input', { id, type: isSwitch ? 'checkbox' : 'range', ariaLabel: key.name });
    this.#main = main;
    const meaning = element('small', { id: `${id}-meaning` }, key.meaning, this.#other);
    main.setAttribute('aria-describedby', meaning.id);
    main.onchange = () => onValue(isSwitch ? Number(main.checked) : main.valueAsNumber, true);
    if (!isSwitch) {
      const exact = element('input', {
        type: 'number',
        min: key.min,
        max: key.max,
        step: key.kind === 'whole' ? 1 : 'any',
        required: true,
        ariaLabel: `${key.name}, exact`,
      });
      this.#exact = exact;
      main.min = key.min;
      main.oninput = () => onValue(main.valueAsNumber, false);
      exact.onchange = () => exact.reportValidity() && onValue(exact.valueAsNumber, true);
    }

    /** @type {HTMLElement} */
    this.row = element(
      'div',
      { className: 'weight' },
      element('label', { htmlFor: id }, label),
      main,
      this.#exact ?? '',
      meaning,
    );
  }

  /**
   * @param {number} value
   * @param {number} usual The server's.
   * @param {string} otherName
   * @param {number} other The other side's.
   */
  show(value, usual, otherName, other) {
    const { key } = this;
    const main = this.#main;
    this.row.classList.toggle('changed', value !== usual);
    this.#other.textContent = value === other ? '' : ` ${otherName} has ${valueText(key, other)}`;
    if (!this.#exact) {
      main.checked = value > 0;
      return;
    }

    // The scale must hold still under a drag, so it never shrinks while the slider has the focus.
    const reach = REACH * usual || (key.max <= 100 ? key.max : REACH);
    const least = Math.max(reach, value, main === document.activeElement ? Number(main.max) : 0);
    const top = Math.min(key.max, ROUND_TOPS.find(round => round >= least) ?? least);
    main.max = `${top}`;
    main.step = `${key.kind === 'whole' ? 1 : STEPS.find(step => top / step <= MOST_STEPS)}`;
    main.value = `${value}`;
    this.#exact.value = `${value}`;
  }
}
