// The shortcuts. Single keys work only in the timeline, where they cannot get in the way of typing or of a screen
// reader.
/** @import { Commands } from './commands.js' */
/** @import { Edits } from './edits.js' */
/** @import { Timeline } from './timeline.js' */
import { byId } from './dom.js';
import { wordAt } from './measures.js';

/** @param {Commands} commands @param {Edits} edits @param {Timeline} timeline */
export function bindKeys(commands, edits, timeline) {
  bindTimelineKeys(commands, edits, timeline);
  bindPageKeys(commands);
}

/** @param {Commands} commands @param {Edits} edits @param {Timeline} timeline */
function bindTimelineKeys(commands, edits, timeline) {
  /** @param {number} direction @param {boolean} byWord */
  function move(direction, byWord) {
    const { take, place } = timeline;
    if (!take || place === undefined) {
      timeline.select(0);
    } else if (byWord) {
      const neighbour = take.words[wordAt(take, place) + direction];
      timeline.select(neighbour?.first ?? place);
    } else {
      timeline.select(place + direction);
    }
  }

  /** @type {Record<string, (event: KeyboardEvent) => unknown>} */
  const keys = {
    arrowleft: event => move(-1, event.shiftKey),
    arrowright: event => move(1, event.shiftKey),
    arrowup: event => move(-1, event.shiftKey),
    arrowdown: event => move(1, event.shiftKey),
    home: () => timeline.select(0),
    end: () => timeline.select(Infinity),
    ' ': () => commands.togglePlay(),
    enter: () => commands.hearHere(),
    r: () => commands.hearSource(),
    j: () => commands.worstJoin(),
    p: () => edits.togglePin(),
    x: () => edits.ban(),
    a: () => commands.showSide('a'),
    b: () => commands.showSide('b'),
    '+': () => byId('zoom-in').click(),
    '=': () => byId('zoom-in').click(),
    '-': () => byId('zoom-out').click(),
    0: () => byId('zoom-fit').click(),
  };
  byId('scroller').addEventListener('keydown', (/** @type {KeyboardEvent} */ event) => {
    const action = keys[event.key.toLowerCase()];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action(event);
    }
  });
}

/** @param {Commands} commands */
function bindPageKeys(commands) {
  document.addEventListener('keydown', event => {
    if (!(event.ctrlKey || event.metaKey) || event.altKey) {
      return;
    }

    // A text box has a history of its own.
    const isTyping = /** @type {HTMLElement} */ (event.target).matches('textarea, [type="text"], [type="number"]');
    const key = event.key.toLowerCase();
    if (key === 'enter') {
      event.preventDefault();
      commands.speak();
    } else if (!isTyping && (key === 'z' || key === 'y')) {
      event.preventDefault();
      byId(key === 'y' || event.shiftKey ? 'redo' : 'undo').click();
    }
  });
}
