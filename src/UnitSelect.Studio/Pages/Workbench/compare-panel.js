// The two sides next to each other.
/** @import { Commands } from './commands.js' */
/** @import { Takes } from './takes.js' */
/** @import { Take } from './types.js' */
/** @import { Work } from './work.js' */
import { byId, element, enable } from './dom.js';
import { costText, counted } from './labels.js';
import { differences, joinsByCost, totalCost } from './measures.js';
import { SIDES } from './work.js';

/** @param {Take | undefined} take */
function scores(take) {
  if (!take) {
    return ['', '', '', ''];
  }

  const joins = joinsByCost(take);
  return [`${joins.length}`, costText(take.units[joins[0]]?.join_cost ?? 0), costText(totalCost(take), 1), `${take.seconds.toFixed(2)} s`];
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
    const { state: { side }, otherName, bench: { a, b } } = this.#work;
    byId('scores').replaceChildren(...SIDES.map(name => element('tr', { className: name === side ? 'shown' : '' },
      element('th', { scope: 'row' }, name.toUpperCase()), ...scores(this.#takes.latest(name)).map(text => element('td', {}, text)))));
    byId('copy-side').textContent = `Copy ${side.toUpperCase()} to ${otherName.toUpperCase()}`;

    const take = this.#takes.latest('a'), places = differences(take, this.#takes.latest('b'));
    const changed = Object.keys(a.weights).filter(key => a.weights[key] !== b.weights[key]).length;
    if (take && places) {
      byId('difference').textContent = (places.length === 0 ? 'Both sides chose the same units.' : `The sides differ in ${places.length} of ${counted(take.units.length, 'unit')}.`)
        + (changed === 0 ? '' : ` Each cost is by its own weights, which differ in ${counted(changed, 'key')}.`);
      enable(byId('next-difference'), places.length > 0, byId('play-both'));
    }
  }
}
