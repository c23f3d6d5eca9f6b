// The form that makes a test.
import { counted } from './counted.js';
import { byId } from './dom.js';
import { attempt, onSubmit } from './listening-feedback.js';
import { request } from './http.js';
import { addressOf } from './listening-routes.js';
import { SystemFields } from './listening-system.js';

const fewestSystems = 2;

// Base 64 writes three bytes as four characters.
const bytesPerCharacter = 3 / 4;

/**
 * @param {File} file
 * @param {number} longestName
 * @returns {Promise<{name: string, wav: string}>} The content is in base 64.
 */
function uploadOf(file, longestName) {
  const name = file.name.slice(0, longestName).toWellFormed();
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve({ name, wav: `${reader.result}`.split(',')[1] ?? '' });
    reader.onerror = () => reject(new Error(`'${file.name}' cannot be read`));
    reader.readAsDataURL(file);
  });
}

/**
 * @param {number} sentences
 * @param {number} systems
 * @param {number} naturals
 */
function describeSize(sentences, systems, naturals) {
  const samples = sentences * systems;
  if (samples === 0) {
    return '';
  }

  const pairs = (samples * (systems - 1)) / 2;
  return `Each listener rates ${counted(samples + naturals, 'sample')} and compares ${counted(pairs, 'pair')}.`;
}

/**
 * It is checked here, because a browser may report a refusal in the middle of an upload as a lost connection.
 * @param {HTMLFormElement} form
 * @param {number} mostBytes Of a request.
 */
function checkFileSizes(form, mostBytes) {
  /** @type {NodeListOf<HTMLInputElement>} */
  const inputs = form.querySelectorAll('label:not([hidden]) > [type=file]');
  const files = [...inputs].flatMap(input => [...input.files]);
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  const room = mostBytes * bytesPerCharacter;
  if (bytes > room) {
    throw new Error(`the files may take ${Math.floor(room / 1e6)} MB in all`);
  }
}

/**
 * @param {import("./listening-system.js").Choices} choices
 * @param {(made: {id: string, warnings: string[]}) => void} onMade
 */
export function setUpForm(choices, onMade) {
  const form = byId('new-test');
  const { title, sentences, own, uploads } = form.elements;

  /** @type {SystemFields[]} */
  const systems = [];

  const lines = () =>
    sentences.value
      .split('\n')
      .map(line => line.replaceAll('\t', ' ').trim())
      .filter(Boolean);

  function showSize() {
    const size = describeSize(lines().length, systems.length, Number(own.value) + uploads.files.length);

    // A screen reader would repeat it at every key.
    if (byId('size').textContent !== size) {
      byId('size').textContent = size;
    }
  }

  function renumber() {
    systems.forEach((system, index) => system.place(index + 1, systems.length > fewestSystems));
    byId('add-system').hidden = systems.length >= choices.most_systems;
    showSize();
  }

  /** @param {{voice: string, preset?: string}} start */
  function addSystem(start) {
    const system = new SystemFields(choices, start, () => {
      systems.splice(systems.indexOf(system), 1);
      system.fieldset.remove();
      renumber();
      byId('add-system').focus();
    });
    systems.push(system);
    byId('systems').append(system.fieldset);
    renumber();
    return system;
  }

  async function make() {
    checkFileSizes(form, choices.most_bytes);
    byId('size').textContent = 'Making the samples…';
    const test = {
      name: title.value,
      sentences: lines(),
      systems: await Promise.all(systems.map(system => system.read())),
      own_recordings: Number(own.value),
      uploads: await Promise.all([...uploads.files].map(file => uploadOf(file, title.maxLength))),
    };
    onMade(await request(addressOf('tests'), test));
  }

  const [first, second] = choices.voices;
  own.max = choices.most_naturals;
  addSystem({ voice: first });
  addSystem(second ? { voice: second } : { voice: first, preset: choices.presets.at(-1) });
  byId('add-system').addEventListener('click', () => addSystem({ voice: first }).focus());
  form.addEventListener('input', showSize);
  addEventListener('storage', () => systems.forEach(system => system.refresh()));
  onSubmit(form, () => attempt(byId('new-error'), 'The test was not made', make).finally(showSize));
}
