// The listener's page. The server keeps the order and the progress; this tab remembers only the name.
import { counted } from './counted.js';
import { byId } from './dom.js';
import { attempt, onSubmit } from './listening-feedback.js';
import { request } from './http.js';
import { addressOf } from './listening-routes.js';
import { Player } from './listening-player.js';
import { fieldsetOf, preference, scales } from './listening-questions.js';

/**
 * @typedef {{listener: string, answered: number, ratings: number, steps: number}} Progress The ratings are the first
 *   steps.
 */

const test = new URLSearchParams(location.search).get('test') ?? '';
const nameKey = `unitselect.listener.${test}`;
const alert = byId('error');

/** @type {Progress} */
let progress;

/** @type {Player[]} */
let players = [];

const isRating = () => progress.answered < progress.ratings;

/** Null where the browser forbids storage; a reload then asks for the name again. */
function memory() {
  try {
    return sessionStorage;
  } catch {
    return null;
  }
}

/** @param {"join" | "step" | "done"} view */
function showView(view) {
  players.forEach(player => player.dispose());
  players = [];
  for (const id of ['join', 'step', 'done']) {
    byId(id).hidden = id !== view;
  }

  byId('resumed').textContent = '';
  byId('who').hidden = view === 'join';
}

function askName() {
  showView('join');
  byId('join').reset();
  byId('join').elements.listener.focus();
}

function unlockIfHeard() {
  const unheard = players.find(player => !player.isHeard);
  if (unheard) {
    unheard.button.focus();
    return;
  }

  byId('hint').textContent = 'You can answer now.';
  for (const control of byId('step').querySelectorAll(':disabled')) {
    control.disabled = false;
  }
}

/**
 * @param {string} side
 * @param {string} label
 */
function makePlayer(side, label) {
  const query = { test, listener: progress.listener, step: progress.answered + 1, side };
  const player = new Player(addressOf('take/audio', query), label, unlockIfHeard);
  player.button.setAttribute('aria-describedby', 'step-title');
  player.button.addEventListener('click', () => {
    players.forEach(other => other.stop());
    attempt(alert, 'The sample cannot be played', () => player.play());
  });
  return player;
}

function showStep() {
  const { answered, ratings, steps } = progress;
  showView('step');
  if (isRating()) {
    players = [makePlayer('a', 'Play')];
    byId('step-title').textContent = `Part 1: sample ${answered + 1} of ${ratings}`;
    byId('hint').textContent = 'Listen to the end, then answer.';
  } else {
    players = [makePlayer('a', 'Play A'), makePlayer('b', 'Play B')];
    byId('step-title').textContent = `Part 2: pair ${answered - ratings + 1} of ${steps - ratings}`;
    byId('hint').textContent = 'Listen to both to the end, then choose.';
  }

  Object.assign(byId('progress'), { max: steps, value: answered });
  byId('players').replaceChildren(...players.map(player => player.button));
  byId('questions').replaceChildren(...(isRating() ? scales : [preference]).map(fieldsetOf));
  byId('next').disabled = true;
  scrollTo(0, 0);
  players[0].button.focus();
}

/** @param {Progress} latest */
function show(latest) {
  progress = latest;
  byId('listener').textContent = progress.listener;
  if (progress.answered < progress.steps) {
    showStep();
  } else {
    showView('done');
    byId('done-title').focus();
  }
}

/** @param {string} listener */
const join = listener =>
  attempt(alert, 'The test cannot start', async () => {
    show(await request(addressOf('take/join', { test }), { listener }));
    memory()?.setItem(nameKey, listener);
    if (progress.answered > 0) {
      const given = `${progress.listener} has already given ${counted(progress.answered, 'answer')}.`;
      byId('resumed').textContent = `${given} If that was not you, choose Change listener.`;
    }
  });

async function sendAnswer() {
  const values = [...new FormData(byId('step')).values()];
  const answer = isRating() ? { scores: values.map(Number) } : { choice: values[0] };
  const address = addressOf('take/answer', { test, listener: progress.listener });
  show(await request(address, { step: progress.answered + 1, ...answer }));
}

onSubmit(byId('join'), () => join(byId('join').elements.listener.value));
onSubmit(byId('step'), () => attempt(alert, 'Your answer may not be saved, so please try again', sendAnswer));

byId('leave').addEventListener('click', () => {
  memory()?.removeItem(nameKey);
  alert.textContent = '';
  askName();
});

const remembered = memory()?.getItem(nameKey);
if (remembered) {
  await join(remembered);
}

if (!progress) {
  askName();
}
