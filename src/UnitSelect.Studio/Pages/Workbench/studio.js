// Starts the workbench, and shows every change of the work, the takes or the selection in all of its parts.
/** @import { Setup } from './types.js' */
import { call } from './api.js';
import { Commands } from './commands.js';
import { ComparePanel } from './compare-panel.js';
import { byId, element, enable } from './dom.js';
import { Edits } from './edits.js';
import { FilesPanel } from './files-panel.js';
import { Inspector } from './inspector.js';
import { bindKeys } from './keyboard.js';
import { differences } from './measures.js';
import { Notices } from './notices.js';
import { Player } from './player.js';
import { RepairsPanel } from './repairs-panel.js';
import { restore, save } from './saved-work.js';
import { Takes } from './takes.js';
import { Timeline } from './timeline.js';
import { WeightsPanel } from './weights-panel.js';
import { WordPanel } from './word-panel.js';
import { SIDES, Work } from './work.js';

const ZOOM_STEP = 1.6;

const RELOADED =
  'The voice was reloaded, and the text has been spoken again. ' +
  'Your weights and repairs are kept; check the units before you go on.';

/** @param {Setup} setup */
async function openWork(setup) {
  const state = restore(setup);
  const { voice } = state;
  if (!state.benches.some(bench => bench.voice === voice)) {
    const side = await call('settings', { voice });
    state.benches.push({ voice, a: side, b: side });
  }

  return new Work(state, setup.keys);
}

/**
 * The text box, the choice of voice and the toolbar.
 * @param {Setup} setup
 * @param {Work} work
 * @param {Timeline} timeline
 * @param {Commands} commands
 * @param {Edits} edits
 */
function bindControls(setup, work, timeline, commands, edits) {
  const options = setup.voices.map(({ name, language }) => element('option', { value: name }, `${name} (${language})`));
  byId('voice').append(...options);
  byId('voice').onchange = async () => {
    await edits.chooseVoice(byId('voice').value);
    byId('voice').value = work.state.voice;
  };
  byId('text').oninput = () => work.change({ text: byId('text').value }, 'typing');
  byId('text').onchange = () => commands.update();
  byId('script').onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    work.endGesture();
    commands.speak();
  };
  SIDES.forEach(name => byId(`side-${name}`).addEventListener('click', () => commands.showSide(name)));
  byId('play').onclick = () => commands.togglePlay();
  byId('worst').onclick = () => commands.worstJoin();
  byId('zoom-in').onclick = () => timeline.zoom(ZOOM_STEP);
  byId('zoom-out').onclick = () => timeline.zoom(1 / ZOOM_STEP);
  byId('zoom-fit').onclick = () => timeline.zoom(0);
  for (const step of /** @type {const} */ (['undo', 'redo'])) {
    byId(step).onclick = () => {
      work[step]();
      commands.replay(timeline.place !== undefined);
    };
  }
}

/** @param {Work} work */
function showControls(work) {
  const { text, voice, side } = work.state;
  if (byId('text').value !== text) {
    byId('text').value = text;
  }

  byId('voice').value = voice;
  SIDES.forEach(name => byId(`side-${name}`).setAttribute('aria-pressed', `${name === side}`));
  document.querySelectorAll('.side-name').forEach(label => label.replaceChildren(side.toUpperCase()));
  enable(byId('undo'), work.canUndo, byId('scroller'));
  enable(byId('redo'), work.canRedo, byId('scroller'));
}

/** @param {Setup} setup @param {Work} work */
function run(setup, work) {
  const notices = new Notices(() => commands.update(undefined, true));
  const takes = new Takes(work);
  const player = new Player();
  const timeline = new Timeline(player);
  const commands = new Commands(work, takes, timeline, player, notices);
  const edits = new Edits(work, takes, timeline, commands, notices);
  const inspector = new Inspector(commands, edits);
  const word = new WordPanel(edits);
  const repairs = new RepairsPanel(edits);
  const weights = new WeightsPanel(setup, work, commands, edits);
  const compare = new ComparePanel(work, takes, commands);
  const files = new FilesPanel(work, takes, commands, edits);
  let isSaved = true;

  function showSelection() {
    inspector.show(timeline.take, timeline.place);
    word.show(timeline.take, timeline.place);
  }

  function showTakes() {
    const take = takes.latest();
    byId('timeline').ariaBusy = `${!takes.current()}`;
    if (take) {
      timeline.show(take, differences(take, takes.latest(work.otherName)) ?? []);
      byId('warnings').hidden = take.warnings.length === 0;
      byId('warnings').replaceChildren(...take.warnings.map(warning => element('li', {}, warning)));
    }

    compare.show();
    showSelection();
  }

  function showWork() {
    const wasSaved = isSaved;
    isSaved = save(work);
    if (wasSaved && !isSaved) {
      notices.inform('The browser cannot store your work, so download it before you leave this page.');
    }

    showControls(work);
    weights.show();
    repairs.show(work.side.entries);
    files.show();
    showTakes();
  }

  work.addEventListener('change', showWork);
  takes.addEventListener('change', showTakes);
  takes.addEventListener('reloaded', () => {
    notices.inform(RELOADED);
    weights.refreshUsual();
  });
  timeline.addEventListener('select', showSelection);
  player.addEventListener('change', () => byId('play').replaceChildren(player.sound ? 'Stop' : 'Play'));
  bindControls(setup, work, timeline, commands, edits);
  bindKeys(commands, edits, timeline);
  byId('bench').hidden = false;
  showWork();
  commands.update();
}

try {
  const setup = await call('setup');
  run(setup, await openWork(setup));
} catch (failure) {
  new Notices(() => location.reload()).fail(failure);
}
