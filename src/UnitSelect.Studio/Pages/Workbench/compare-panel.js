// The two sides next to each other.
/** @import { Commands } from './commands.js' */
/** @import { Takes } from './takes.js' */
/** @import { SideName, Take } from './types.js' */
/** @import { Work } from './work.js' */
import { counted } from './counted.js';
import { byId, element, enable } from './dom.js';
import { costText } from './labels.js';
import { differences, joinsByCost, totalCost } from './measures.js';
import { SIDES } from './work.js';

/** @param {Take | undefined} take */
function scores(take) {
  if (!take) {
    return ['', '', '', ''];
  }

  const joins = joinsByCost(take);
  const worst = take.units[joins[0]]?.join_cost ?? 0;
  return [`${joins.length}`, costText(worst), costText(totalCost(take), 1), `${take.seconds.toFixed(2)} s`];
}

/** @param {number} differing @param {number} units @param {number} changedKeys */
function describeDifference(differing, units, changedKeys) {
  const choices =
    differing === 0
      ? 'Both sides chose the same units.'
      : `The sides differ in ${differing} of ${counted(units, 'unit')}.`;
  if (changedKeys === 0) {
    return choices;
  }

  return `${choices} Each cost is by its own weights, which differ in ${counted(changedKeys, 'key')}.`;
}

export class ComparePanel {
  #work;
  #takes;

  /** @param {Work} work @param {Takes} takes @param {Commands} commands */
  constructor(work, takes, commands) {
    this.#work = work;
    this.#takes = takes;
    byId('play-both').onclick = () => commands.playBoth();
    byId('next-difference').onclick = () => commands.nextDifference();
    byId('copy-side').onclick = () => {
      work.change({ benches: work.benchesWith(work.side, work.otherName) });
      commands.update();
    };
  }

  show() {
    const { otherName } = this.#work;
    const { side } = this.#work.state;
    const { a, b } = this.#work.bench;
    byId('scores').replaceChildren(...SIDES.map(name => this.#row(name, name === side)));
    byId('copy-side').textContent = `Copy ${side.toUpperCase()} to ${otherName.toUpperCase()}`;

    const take = this.#takes.latest('a');
    const places = differences(take, this.#takes.latest('b'));
    const changed = Object.keys(a.weights).filter(key => a.weights[key] !== b.weights[key]).length;
    if (take && places) {
      byId('difference').textContent = describeDifference(places.length, take.units.length, changed);
      enable(byId('next-difference'), places.length > 0, byId('play-both'));
    }
  }

  /** @param {SideName} name @param {boolean} isShown */
  #row(name, isShown) {
    const heading = element('th', { scope: 'row' }, name.toUpperCase());
    const cells = scores(this.#takes.latest(name)).map(text => element('td', {}, text));
    return element('tr', { className: isShown ? 'shown' : '' }, heading, ...cells);
  }
}
