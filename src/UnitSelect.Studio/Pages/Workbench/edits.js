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

  /**
   * @param {Work} work
   * @param {Takes} takes
   * @param {Timeline} timeline
   * @param {Commands} commands
   * @param {Notices} notices
   */
  constructor(work, takes, timeline, commands, notices) {
    this.#work = work;
    this.#takes = takes;
    this.#timeline = timeline;
    this.#commands = commands;
    this.#notices = notices;
  }

  togglePin() {
    const { unit } = this.#timeline;
    return unit?.pinned
      ? this.repair('unpin', 'Unpinned the unit.')
      : this.repair('pin', 'Pinned the unit.', unit?.unit);
  }

  ban() {
    return this.repair('ban', 'Banned the unit.');
  }

  /**
   * Acts on the selected place.
   * @param {string} action
   * @param {string} report
   * @param {number} [unit]
   */
  repair(action, report, unit) {
    const values = (_, place) => ({ action, place, unit });
    return this.#atSelection('repair', values, report, answer => this.#work.changeSide(answer));
  }

  /**
   * Acts on the selected word.
   * @param {'phones' | 'pause'} route
   * @param {object} values
   * @param {string} report
   */
  editWord(route, values, report) {
    const withWord = (take, place) => ({ ...values, word: wordAt(take, place) });
    return this.#atSelection(route, withWord, report, answer => this.#work.change(answer));
  }

  /** @param {number} entry */
  removeRepair(entry) {
    const work = this.#work;
    const { repairs } = work.side;
    const ask = async () => {
      const isUnchanged = work.side.repairs === repairs;
      return isUnchanged ? call('remove-repair', { voice: work.state.voice, repairs, entry }) : undefined;
    };
    return this.make(ask, 'Removed the repair.', answer => work.changeSide(answer));
  }

  /** @param {string} voice */
  chooseVoice(voice) {
    /** @param {Side} side */
    const apply = side => {
      const { benches } = this.#work.state;
      const hasBench = benches.some(bench => bench.voice === voice);
      this.#work.change({ voice, benches: hasBench ? benches : [...benches, { voice, a: side, b: side }] });
    };
    return this.make(() => call('settings', { voice }), `Chose ${voice}.`, apply);
  }

  /**
   * Applies the server's answer, unless the work has changed while it was awaited.
   * @template T
   * @param {() => Promise<T | undefined>} ask Gives undefined if the edit no longer makes sense.
   * @param {string} report
   * @param {(answer: T) => void} apply
   * @param {boolean} isLocal Whether only the selected unit's surroundings need be heard.
   */
  make(ask, report, apply, isLocal = false) {
    const edit = async () => {
      const { state } = this.#work;
      const answer = await ask();
      if (answer === undefined || this.#work.state !== state) {
        this.#notices.inform('Something else changed first, so that edit was not made.');
        return;
      }

      apply(answer);
      this.#notices.status(report);
      this.#commands.replay(isLocal);
    };
    this.#queue = this.#queue.then(() => this.#commands.attempt(edit));
    return this.#queue;
  }

  /**
   * The edit is meant for the unit that the user saw, so it is dropped if an earlier one has put another there.
   * @param {string} route
   * @param {(take: Take, place: number) => object} values
   * @param {string} report
   * @param {(answer: any) => void} apply
   */
  #atSelection(route, values, report, apply) {
    const { take: seen, place } = this.#timeline;
    const { side } = this.#work.state;
    if (!seen || place === undefined) {
      return undefined;
    }

    const ask = async () => {
      await this.#takes.refresh();
      const take = this.#takes.current();
      const isSameUnit = take?.version === seen.version && take.units[place]?.unit === seen.units[place].unit;
      if (!isSameUnit || side !== this.#work.state.side) {
        return undefined;
      }

      return call(route, { ...take.request, version: take.version, ...values(take, place) });
    };
    return this.make(ask, report, apply, true);
  }
}
