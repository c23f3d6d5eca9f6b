// The time axis: its zoom and scroll, the selected unit and the playhead.
/** @import { Player } from './player.js' */
/** @import { Take } from './types.js' */
import { byId } from './dom.js';
import { fillLanes, markDifferences, span } from './lanes.js';
import { placeAt, wordAt } from './measures.js';
import { drawSpectrogram, topHertz } from './spectrogram.js';
import { drawPitch, drawRuler, drawWave } from './tracks.js';

// In pixels for each second: the least at which phones can be read, the least with room for every join's cost, and
// the most.
const READABLE = 230;
const CLOSE = 420;
const CLOSEST = 6000;

// In pixels of the wheel's movement: the most that one event counts for, and how many double the zoom.
const LONGEST_WHEEL_STEP = 100;
const WHEEL_DOUBLING = 200;

/** Raises "select". */
export class Timeline extends EventTarget {
  /** @type {Take | undefined} */
  take;
  /** @type {number | undefined} The selected unit. */
  place;

  #scroller = byId('scroller');
  #axis = byId('axis');
  #wantedScale = READABLE;
  #isDrawDue = false;
  #isFollowing = false;
  #player;

  /** @param {Player} player */
  constructor(player) {
    super();
    this.#player = player;
    player.addEventListener('change', () => this.#isFollowing || this.#follow());
    player.addEventListener('finished', () => this.#revealSelection());
    new ResizeObserver(() => this.#layOut()).observe(this.#scroller);
    matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => this.#drawSoon());
    this.#scroller.addEventListener('scroll', () => this.#drawSoon());
    this.#scroller.addEventListener('wheel', (/** @type {WheelEvent} */ event) => this.#onWheel(event), {
      passive: false,
    });
    this.#axis.addEventListener('click', (/** @type {MouseEvent} */ event) => this.#onClick(event));
  }

  get unit() {
    return this.take?.units[this.place ?? -1];
  }

  /** Pixels for each second; a short take is stretched to fill the width. */
  get #scale() {
    return Math.max(this.#wantedScale, this.#scroller.clientWidth / (this.take?.seconds || 1));
  }

  /**
   * The selection stays while the words do.
   * @param {Take} take
   * @param {number[]} differing
   */
  show(take, differing) {
    if (take !== this.take) {
      /** @param {Take | undefined} some */
      const wordsOf = some => some?.words.map(word => word.word).join(' ');
      const place = wordsOf(take) === wordsOf(this.take) ? this.#samePlaceIn(take) : undefined;
      this.take = take;
      fillLanes(take);
      byId('spectrum-range').textContent = `0–${topHertz(take.sound) / 1000} kHz`;
      this.#layOut();
      this.#mark(place);
    }

    markDifferences(take, differing);
  }

  /**
   * Brings it into sight too.
   * @param {number} place It is kept within the take.
   */
  select(place) {
    if (this.take?.units.length) {
      this.#mark(Math.max(0, Math.min(place, this.take.units.length - 1)));
      this.#revealSelection();
      this.dispatchEvent(new Event('select'));
    }
  }

  /**
   * @param {number} factor 0 fits the whole take.
   * @param {number} x What stays put, in pixels from the left edge.
   */
  zoom(factor, x = this.#anchor()) {
    const time = (this.#scroller.scrollLeft + x) / this.#scale;
    this.#wantedScale = Math.min(CLOSEST, this.#scale * factor);
    this.#layOut();
    this.#scroller.scrollLeft = time * this.#scale - x;
  }

  /**
   * An edit of phones moves the places after it, so the selection is counted from its word.
   * @param {Take} take
   */
  #samePlaceIn(take) {
    if (!this.take || this.place === undefined) {
      return undefined;
    }

    const index = wordAt(this.take, this.place);
    const offset = this.place - this.take.words[index].first;
    return Math.min(take.words[index].first + offset, take.words[index].last);
  }

  /** @param {number | undefined} place */
  #mark(place) {
    this.place = place;
    this.#axis.querySelector('[aria-selected="true"]')?.setAttribute('aria-selected', 'false');
    byId('selection').hidden = place === undefined;
    if (place === undefined || !this.take) {
      this.#scroller.removeAttribute('aria-activedescendant');
      return;
    }

    byId(`unit-${place}`).ariaSelected = 'true';
    this.#scroller.setAttribute('aria-activedescendant', `unit-${place}`);
    span(byId('selection'), this.take, this.take.units[place].start, this.take.units[place].end);
  }

  /** The selected unit if it is in sight, and else the middle. */
  #anchor() {
    const { scrollLeft, clientWidth } = this.#scroller;
    const x = (this.unit?.start ?? -1) * this.#scale - scrollLeft;
    return x >= 0 && x <= clientWidth ? x : clientWidth / 2;
  }

  /**
   * @param {number} start
   * @param {number} end
   * @param {number} share Of the width, at which it lands if it was out of sight.
   */
  #reveal(start, end, share) {
    const { scrollLeft, clientWidth } = this.#scroller;
    if (start * this.#scale < scrollLeft || end * this.#scale > scrollLeft + clientWidth) {
      this.#scroller.scrollLeft = start * this.#scale - share * clientWidth;
    }
  }

  #revealSelection() {
    if (this.unit) {
      this.#reveal(this.unit.start, this.unit.end, 0.5);
    }
  }

  #layOut() {
    this.#axis.style.width = `${Math.floor((this.take?.seconds ?? 0) * this.#scale)}px`;
    this.#axis.classList.toggle('close', this.#scale >= CLOSE);
    this.#drawSoon();
  }

  #drawSoon() {
    if (!this.#isDrawDue) {
      this.#isDrawDue = true;
      requestAnimationFrame(() => this.#draw());
    }
  }

  #draw() {
    this.#isDrawDue = false;
    if (this.take && this.#scale > 0) {
      const view = { start: Math.max(0, this.#scroller.scrollLeft) / this.#scale, scale: this.#scale };
      drawRuler(byId('ruler'), view);
      drawWave(byId('wave'), this.take, view);
      drawSpectrogram(byId('spectrum'), this.take.sound, view);
      drawPitch(byId('pitch'), this.take, view);
    }
  }

  #follow() {
    const playhead = byId('playhead');
    const { time, sound } = this.#player;
    this.#isFollowing = sound !== undefined && sound === this.take?.sound;
    playhead.hidden = !this.#isFollowing;
    if (this.#isFollowing) {
      playhead.style.left = `${time * this.#scale}px`;
      this.#reveal(time, time, 0.05);
      requestAnimationFrame(() => this.#follow());
    }
  }

  /** @param {WheelEvent} event */
  #onWheel(event) {
    if (event.ctrlKey || event.metaKey) {
      event.preventDefault();
      const step = Math.max(-LONGEST_WHEEL_STEP, Math.min(LONGEST_WHEEL_STEP, event.deltaY));
      const x = event.clientX - this.#scroller.getBoundingClientRect().left;
      this.zoom(2 ** (-step / WHEEL_DOUBLING), x);
    }
  }

  /** @param {MouseEvent} event */
  #onClick(event) {
    if (!this.take) {
      return;
    }

    // A screen reader's click on a unit has no position.
    const named = /^unit-(\d+)$/.exec(/** @type {HTMLElement} */ (event.target).id);
    const time = (event.clientX - this.#axis.getBoundingClientRect().left) / this.#scale;
    if (event.target === byId('ruler')) {
      this.#player.play(this.take.sound, time);
    } else {
      this.select(named ? Number(named[1]) : placeAt(this.take, time));
    }
  }
}
