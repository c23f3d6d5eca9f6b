// The changes of the work that need the server. They run one at a time, in the order in which they were asked for.
/** @import { Commands } from './commands.js' */
/** @import { Notices } from './notices.js' */
/** @import { Takes } from './takes.js' */
/** @import { Timeline } from './timeline.js' */
/** @import { Side, Take } from './types.js' */
/** @import { Work } from './work.js' */
import { call } from './api.js';
import { wordAt } from './measures.js';

export class Edits {
  #queue = Promise.resolve();
  #work;
  #takes;
  #timeline;
  #commands;
  #notices;

  /** @param {Work} work @param {Takes} takes @param {Timeline} timeline @param {Commands} commands @param {Notices} notices */
  constructor(work, takes, timeline, commands, notices) {
    this.#work = work;
    this.#takes = takes;
    this.#timeline = timeline;
    this.#commands = commands;
    this.#notices = notices;
  }

  togglePin() {
    const { unit } = this.#timeline;
    return unit?.pinned ? this.repair('unpin', 'Unpinned the unit.') : this.repair('pin', 'Pinned the unit.', unit?.unit);
  }

  ban() {
    return this.repair('ban', 'Banned the unit.');
  }

  /** Acts on the selected place. @param {string} action @param {string} report @param {number} [unit] */
  repair(action, report, unit) {
    return this.#atSelection('repair', (_, place) => ({ action, place, unit }), report, answer => this.#work.changeSide(answer));
  }

  /** Acts on the selected word. @param {'phones' | 'pause'} route @param {object} values @param {string} report */
  editWord(route, values, report) {
    return this.#atSelection(route, (take, place) => ({ ...values, word: wordAt(take, place) }), report, answer => this.#work.change(answer));
  }

  /** @param {number} entry */
  removeRepair(entry) {
    const work = this.#work, { repairs } = work.side;
    const ask = async () => work.side.repairs === repairs ? call('remove-repair', { voice: work.state.voice, repairs, entry }) : undefined;
    return this.make(ask, 'Removed the repair.', answer => work.changeSide(answer));
  }

  /** @param {string} voice */
  chooseVoice(voice) {
    return this.make(() => call('settings', { voice }), `Chose ${voice}.`, (/** @type {Side} */ side) => {
      const { benches } = this.#work.state;
      this.#work.change({ voice, benches: benches.some(bench => bench.voice === voice) ? benches : [...benches, { voice, a: side, b: side }] });
    });
  }

  /**
   * Applies the server's answer, unless the work has changed while it was awaited.
   * @template T
   * @param {() => Promise<T | undefined>} ask Gives undefined if the edit no longer makes sense.
   * @param {string} report @param {(answer: T) => void} apply
   * @param {boolean} isLocal Whether only the selected unit's surroundings need be heard.
   */
  make(ask, report, apply, isLocal = false) {
    return this.#queue = this.#queue.then(() => this.#commands.attempt(async () => {
      const { state } = this.#work, answer = await ask();
      if (answer === undefined || this.#work.state !== state) {
        this.#notices.inform('Something else changed first, so that edit was not made.');
        return;
      }

      apply(answer);
      this.#notices.status(report);
      this.#commands.replay(isLocal);
    }));
  }

  /**
   * The edit is meant for the unit that the user saw, so it is dropped if an earlier one has put another there.
   * @param {string} route @param {(take: Take, place: number) => object} values @param {string} report @param {(answer: any) => void} apply
   */
  #atSelection(route, values, report, apply) {
    const { take: seen, place } = this.#timeline, { side } = this.#work.state;
    return seen && place !== undefined && this.make(async () => {
      await this.#takes.refresh();
      const take = this.#takes.current();
      return take && side === this.#work.state.side && take.version === seen.version && take.units[place]?.unit === seen.units[place].unit
        ? call(route, { ...take.request, version: take.version, ...values(take, place) })
        : undefined;
    }, report, apply, true);
  }
}
