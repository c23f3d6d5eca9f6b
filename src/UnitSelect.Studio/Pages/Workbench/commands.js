// What the user can ask to hear or to see, whether by a button or a key. Each command shows its own failure.
/** @import { Notices } from './notices.js' */
/** @import { Player } from './player.js' */
/** @import { Takes } from './takes.js' */
/** @import { Timeline } from './timeline.js' */
/** @import { SideName, Take } from './types.js' */
/** @import { Work } from './work.js' */
import { VOICE_RELOADED, call } from './api.js';
import { byId } from './dom.js';
import { costText } from './labels.js';
import { differences, joinsByCost } from './measures.js';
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

  /**
   * @param {Work} work
   * @param {Takes} takes
   * @param {Timeline} timeline
   * @param {Player} player
   * @param {Notices} notices
   */
  constructor(work, takes, timeline, player, notices) {
    this.#work = work;
    this.#takes = takes;
    this.#timeline = timeline;
    this.#player = player;
    this.#notices = notices;
    player.addEventListener('change', () => player.sound && this.#hearing.abort());
  }

  /**
   * Shows the failure of some work with the server; after a reload of the voice, speaks again.
   * @param {() => Promise<unknown>} action
   */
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

  /**
   * Brings the takes up to date with the work.
   * @param {() => void} [then] Runs unless that fails or is overtaken.
   */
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

  /**
   * Follows a change of the work.
   * @param {boolean} isLocal Whether only the selected unit's surroundings need be heard.
   */
  replay(isLocal = false) {
    return this.update(() => {
      if (!byId('replay').checked) {
        return;
      }

      if (isLocal) {
        this.hearHere();
      } else {
        this.#playAll();
      }
    });
  }

  togglePlay() {
    return this.#player.sound ? this.#player.stop() : this.update(() => this.#playAll());
  }

  playBoth() {
    return this.update(async () => {
      const shown = this.#work.state.side;
      for (const name of SIDES) {
        this.#work.show(name);
        if (!(await this.#playAll())) {
          return;
        }
      }

      this.#work.show(shown);
    });
  }

  /**
   * What is playing goes on from the same unit of the other side.
   * @param {SideName} name
   */
  showSide(name) {
    const before = this.#takes.latest();
    const after = this.#takes.latest(name);
    const { sound, time } = this.#player;
    this.#work.show(name);
    if (after && before && after !== before && sound === before.sound) {
      const place = before.units.findIndex(unit => time < unit.end);
      this.#player.play(after.sound, after.units[place]?.start ?? after.seconds);
    }
  }

  hearHere() {
    const { take, place } = this.#timeline;
    if (take && place !== undefined) {
      const { start, end } = take.units[place];
      this.#player.play(take.sound, start - CONTEXT_SECONDS, end + CONTEXT_SECONDS);
    }
  }

  /** @param {number} [unit] By default the selected one. */
  hearSource(unit = this.#timeline.unit?.unit) {
    const { take } = this.#timeline;
    this.#hearing.abort();
    this.#hearing = new AbortController();
    if (!take || unit === undefined) {
      return;
    }

    const { signal } = this.#hearing;
    this.attempt(async () => {
      const wav = await call('recording', { voice: take.request.voice, version: take.version, unit }, signal);
      this.#player.play(decodeWav(wav));
    });
  }

  /** Used again without moving, it goes on to the next worst. */
  worstJoin() {
    const { take, place } = this.#timeline;
    const joins = take ? joinsByCost(take) : [];
    if (!take || joins.length === 0) {
      this.#notices.status('There is no join.');
      return;
    }

    const hasStayed = this.#lastJoin?.take === take && this.#lastJoin.place === place;
    const rank = hasStayed ? (joins.indexOf(place) + 1) % joins.length : 0;
    const cost = costText(take.units[joins[rank]].join_cost);
    this.#lastJoin = { take, place: joins[rank] };
    this.#timeline.select(joins[rank]);
    this.#notices.status(`Join ${rank + 1} of ${joins.length}, dearest first, costs ${cost}.`);
  }

  /** Goes to the start of the next stretch in which the sides differ. */
  nextDifference() {
    const places = differences(this.#takes.latest('a'), this.#takes.latest('b')) ?? [];
    const starts = places.filter((place, i) => places[i - 1] !== place - 1);
    if (starts.length > 0) {
      this.#timeline.select(starts.find(place => place > (this.#timeline.place ?? -1)) ?? starts[0]);
    }
  }

  async #playAll() {
    const take = this.#takes.current();
    if (take?.seconds === 0) {
      this.#notices.status('The text has nothing to say.');
    }

    return take !== undefined && this.#player.play(take.sound);
  }
}
