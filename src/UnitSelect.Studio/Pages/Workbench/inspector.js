// The selected unit: where it comes from, what it costs, its rivals, and the buttons that repair it.
/** @import { Commands } from './commands.js' */
/** @import { Edits } from './edits.js' */
/** @import { Rival, Take, Unit } from './types.js' */
import { call } from './api.js';
import { byId, element, replaceRows } from './dom.js';
import { colourOf, costText, unitName } from './labels.js';
import { subcostTables } from './subcosts.js';

/** @param {string} recording */
function swatch(recording) {
  const box = element('span', { className: 'swatch' });
  box.style.background = colourOf(recording);
  return box;
}

/** @param {Unit} unit */
function describeSource(unit) {
  const source = `${unit.recording}, ${unit.source_start.toFixed(3)}–${unit.source_end.toFixed(3)} s`;
  if (unit.source_phone !== unit.phone) {
    return `${source} · ${unit.source_phone} stands in for the missing phone`;
  }

  return unit.backed_off ? `${source} · the voice lacks this diphone` : source;
}

/**
 * The cells that a narrow window leaves out.
 * @param {Rival} rival
 */
function detailCells(rival) {
  const costs = [rival.target_cost, rival.join_cost, rival.next_join_cost].map(cost => costText(cost));
  return [rival.context, ...costs].map(text => element('td', { className: 'wide-only' }, text));
}

export class Inspector {
  /** @type {Unit | undefined} */
  #unit;
  #request = new AbortController();
  #commands;
  #edits;

  /** @param {Commands} commands @param {Edits} edits */
  constructor(commands, edits) {
    this.#commands = commands;
    this.#edits = edits;
    byId('hear-here').onclick = () => commands.hearHere();
    byId('hear-source').onclick = () => commands.hearSource();
    byId('pin').onclick = () => edits.togglePin();
    byId('pin-word').onclick = () => edits.repair('pin-word', 'Pinned the word.');
    byId('ban').onclick = () => edits.ban();
    byId('ban-recording').onclick = () => edits.repair('ban-recording', 'Banned the recording.');
  }

  /** @param {Take | undefined} take @param {number | undefined} place */
  show(take, place) {
    const unit = take?.units[place ?? -1];
    if (unit === this.#unit) {
      return;
    }

    this.#unit = unit;
    this.#request.abort();
    byId('no-unit').hidden = unit !== undefined;
    byId('inspector').hidden = unit === undefined;
    if (!take || !unit) {
      return;
    }

    byId('unit-title').textContent = unitName(unit) + (unit.pinned ? ', pinned' : '');
    byId('unit-source').replaceChildren(swatch(unit.recording), describeSource(unit));
    byId('pin').textContent = unit.pinned ? 'Unpin' : 'Pin';
    this.#compare(undefined);
    this.#showRivals(take, place, unit);
  }

  /** @param {Take} take @param {number} place @param {Unit} unit */
  #showRivals(take, place, unit) {
    this.#request = new AbortController();
    const { signal } = this.#request;
    byId('rivals-panel').ariaBusy = 'true';
    this.#commands.attempt(async () => {
      /** @type {{chosen: Rival, rivals: Rival[]}} */
      const { chosen, rivals } = await call('rivals', { ...take.request, version: take.version, place }, signal);
      const rows = [chosen, ...rivals].map(rival => this.#row(rival, unit));
      replaceRows(byId('rivals'), rows, byId('rivals-panel'));
      byId('rivals-panel').ariaBusy = 'false';
    });
  }

  /** @param {Rival | undefined} rival */
  #compare(rival) {
    if (this.#unit) {
      byId('subcosts').replaceChildren(...subcostTables(this.#unit, rival));
    }
  }

  /**
   * Its buttons do nothing once another unit is selected, while the new rivals are on their way.
   * @param {Rival} rival
   * @param {Unit} unit
   */
  #row(rival, unit) {
    const isChosen = rival.unit === unit.unit;
    const name = `${rival.recording} at ${rival.source_start.toFixed(2)} s`;
    /** @param {() => unknown} action */
    const whileShown = action => () => {
      if (unit === this.#unit) {
        action();
      }
    };
    const compare = whileShown(() => this.#compare(isChosen ? undefined : rival));
    const leave = whileShown(() => this.#compare(undefined));
    const hear = whileShown(() => this.#commands.hearSource(rival.unit));
    const swap = whileShown(() => this.#edits.repair('pin', `Swapped for ${name}, and pinned.`, rival.unit));

    const hearButton = element('button', { ariaLabel: `Hear ${name}`, onclick: hear }, 'Hear');
    const swapButton = element('button', { ariaLabel: `Swap for ${name}`, onclick: swap }, 'Swap');
    const row = element(
      'tr',
      { className: isChosen ? 'chosen' : '', onmouseenter: compare, onmouseleave: leave },
      element('th', { scope: 'row', title: name }, swatch(rival.recording), rival.recording),
      ...detailCells(rival),
      element('td', {}, costText(rival.total)),
      element('td', {}, hearButton, isChosen ? element('span', { className: 'in-use' }, 'In use') : swapButton),
    );
    row.addEventListener('focusin', compare);
    row.addEventListener('focusout', leave);
    return row;
  }
}
