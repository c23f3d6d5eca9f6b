// What the user can ask for, whether by a button or a key. Each command shows its own failure.
/** @import { Notices } from './notices.js' */
/** @import { Player } from './player.js' */
/** @import { Takes } from './takes.js' */
/** @import { Timeline } from './timeline.js' */
/** @import { Side, SideName, Take } from './types.js' */
/** @import { Work } from './work.js' */
import { VOICE_RELOADED, call } from './api.js';
import { byId } from './dom.js';
import { costText } from './labels.js';
import { differences, joinsByCost, wordAt } from './measures.js';
import { decodeWav } from './wav.js';
import { SIDES } from './work.js';

// Heard on each side of a unit.
const CONTEXT_SECONDS = 0.5;

export class Commands {
  #work;
  #takes;
  #timeline;
  #player;
  #notices;
  #hearing = new AbortController();
  /** @type {{take: Take, place: number} | undefined} */
  #lastJoin;

  /** @param {Work} work @param {Takes} takes @param {Timeline} timeline @param {Player} player @param {Notices} notices */
  constructor(work, takes, timeline, player, notices) {
    this.#work = work;
    this.#takes = takes;
    this.#timeline = timeline;
    this.#player = player;
    this.#notices = notices;
    player.addEventListener('change', () => player.sound && this.#hearing.abort());
  }

  /** Shows the failure of some work with the server; after a reload of the voice, speaks again. @param {() => Promise<unknown>} action */
  async attempt(action) {
    try {
      await action();
    } catch (/** @type {any} */ failure) {
      if (failure.status === VOICE_RELOADED) {
        await this.attempt(() => this.#takes.refresh(true));
      } else {
        this.#notices.fail(failure);
      }
    }
  }

  /** Brings the takes up to date with the work. @param {() => void} [then] Runs unless that fails or is overtaken. */
  update(then, everything = false) {
    return this.attempt(async () => {
      await this.#takes.refresh(everything);
      this.#notices.clearError();
      then?.();
    });
  }

  /** Asks anew, so that a rebuilt voice is heard. */
  speak() {
    return this.update(() => this.#playAll(), true);
  }

  /** Follows a change of the work. @param {boolean} isLocal Whether only the selected unit's surroundings need be heard. */
  replay(isLocal = false) {
    return this.update(() => byId('replay').checked && (isLocal ? this.hearHere() : this.#playAll()));
  }

  togglePlay() {
    return this.#player.sound ? this.#player.stop() : this.update(() => this.#playAll());
  }

  playBoth() {
    return this.update(async () => {
      const shown = this.#work.state.side;
      for (const name of SIDES) {
        this.#work.show(name);
        if (!await this.#playAll()) {
          return;
        }
      }

      this.#work.show(shown);
    });
  }

  /** What is playing goes on from the same unit of the other side. @param {SideName} name */
  showSide(name) {
    const before = this.#takes.latest(), after = this.#takes.latest(name), { sound, time } = this.#player;
    this.#work.show(name);
    if (after && before && after !== before && sound === before.sound) {
      this.#player.play(after.sound, after.units[before.units.findIndex(unit => time < unit.end)]?.start ?? after.seconds);
    }
  }

  hearHere() {
    const { take, place } = this.#timeline;
    if (take && place !== undefined) {
      this.#player.play(take.sound, take.units[place].start - CONTEXT_SECONDS, take.units[place].end + CONTEXT_SECONDS);
    }
  }

  /** @param {number} [unit] By default the selected one. */
  hearSource(unit = this.#selected()?.unit) {
    const { take } = this.#timeline;
    this.#hearing.abort();
    const { signal } = this.#hearing = new AbortController();
    return take && unit !== undefined && this.attempt(async () => {
      this.#player.play(decodeWav(await call('recording', { voice: take.request.voice, version: take.version, unit }, signal)));
    });
  }

  /** From one of the joins it goes on to the next cheaper, if it led there itself. */
  worstJoin() {
    const { take, place } = this.#timeline, joins = take ? joinsByCost(take) : [];
    if (!take || joins.length === 0) {
      this.#notices.status('There is no join.');
      return;
    }

    const rank = this.#lastJoin?.take === take && this.#lastJoin.place === place ? (joins.indexOf(place) + 1) % joins.length : 0;
    this.#lastJoin = { take, place: joins[rank] };
    this.#timeline.select(joins[rank]);
    this.#notices.status(`Join ${rank + 1} of ${joins.length}, dearest first, costs ${costText(take.units[joins[rank]].join_cost)}.`);
  }

  /** Goes to the start of the next stretch in which the sides differ. */
  nextDifference() {
    const starts = (differences(this.#takes.latest('a'), this.#takes.latest('b')) ?? []).filter((place, i, all) => all[i - 1] !== place - 1);
    if (starts.length > 0) {
      this.#timeline.select(starts.find(place => place > (this.#timeline.place ?? -1)) ?? starts[0]);
    }
  }

  togglePin() {
    const unit = this.#selected();
    return unit?.pinned ? this.repair('unpin', 'Unpinned the unit.') : this.repair('pin', 'Pinned the unit.', unit?.unit);
  }

  ban() {
    return this.repair('ban', 'Banned the unit.');
  }

  /** Acts on the selected place. @param {string} action @param {string} report @param {number} [unit] */
  repair(action, report, unit) {
    return this.#editPlace('repair', (_, place) => ({ action, place, unit }), report, answer => this.#work.changeSide(answer));
  }

  /** Acts on the selected word. @param {'phones' | 'pause'} route @param {object} values @param {string} report */
  editWord(route, values, report) {
    return this.#editPlace(route, (take, place) => ({ ...values, word: wordAt(take, place) }), report, answer => this.#work.change(answer));
  }

  /** @param {number} entry */
  removeRepair(entry) {
    const { voice } = this.#work.state, { repairs } = this.#work.side;
    return this.edit(() => call('remove-repair', { voice, repairs, entry }), 'Removed the repair.', answer => this.#work.changeSide(answer));
  }

  /** @param {string} voice */
  chooseVoice(voice) {
    const { benches } = this.#work.state;
    /** @param {Side} side */
    const start = side => benches.some(bench => bench.voice === voice) ? benches : [...benches, { voice, a: side, b: side }];
    return this.edit(() => call('settings', { voice }), `Chose ${voice}.`, side => this.#work.change({ voice, benches: start(side) }));
  }

  /**
   * Applies the server's answer, unless the work has changed while it was awaited.
   * @template T @param {() => Promise<T>} ask @param {string} report @param {(answer: T) => void} apply @param {boolean} isLocal
   */
  edit(ask, report, apply, isLocal = false) {
    const { state } = this.#work;
    return this.attempt(async () => {
      const answer = await ask();
      if (this.#work.state !== state) {
        this.#notices.status('Something else changed first, so that edit was not made.');
        return;
      }

      apply(answer);
      this.#notices.status(report);
      await this.replay(isLocal);
    });
  }

  /** @param {string} route @param {(take: Take, place: number) => object} values @param {string} report @param {(answer: any) => void} apply */
  async #editPlace(route, values, report, apply) {
    const take = this.#takes.current(), { place } = this.#timeline;
    if (!take) {
      this.#notices.status('The timeline is out of date, so that edit was not made.');
      await this.update();
    } else if (place !== undefined) {
      await this.edit(() => call(route, { ...take.request, version: take.version, ...values(take, place) }), report, apply, true);
    }
  }

  #selected() {
    return this.#timeline.take?.units[this.#timeline.place ?? -1];
  }

  async #playAll() {
    const take = this.#takes.current();
    if (take?.seconds === 0) {
      this.#notices.status('The text has nothing to say.');
    }

    return take !== undefined && this.#player.play(take.sound);
  }
}
