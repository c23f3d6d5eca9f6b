// The form that makes a test.
import { byId } from "./dom.js";
import { attempt, counted, onSubmit } from "./listening-feedback.js";
import { request } from "./http.js";
import { addressOf } from "./listening-routes.js";
import { SystemFields } from "./listening-system.js";

const fewestSystems = 2;

/**
 * @param {File} file
 * @param {number} longestName
 * @returns {Promise<{name: string, wav: string}>} The content is in base 64.
 */
const uploadOf = (file, longestName) => new Promise((resolve, reject) => {
  const reader = new FileReader();
  reader.onload = () => resolve({ name: file.name.slice(0, longestName).toWellFormed(), wav: `${reader.result}`.split(",")[1] ?? "" });
  reader.onerror = () => reject(new Error(`'${file.name}' cannot be read`));
  reader.readAsDataURL(file);
});

/**
 * @param {import("./listening-system.js").Choices} choices
 * @param {(made: {id: string, warnings: string[]}) => void} onMade
 */
export function setUpForm(choices, onMade) {
  const form = byId("new-test");
  const { title, sentences, own, uploads } = form.elements;

  /** @type {SystemFields[]} */
  const systems = [];

  const lines = () => sentences.value.split("\n").map(line => line.replaceAll("\t", " ").trim()).filter(Boolean);

  function showSize() {
    const samples = lines().length * systems.length;
    const size = samples === 0 ? "" : `Each listener rates ${counted(samples + Number(own.value) + uploads.files.length, "sample")} and compares ${counted(samples * (systems.length - 1) / 2, "pair")}.`;

    // A screen reader would repeat it at every key.
    if (byId("size").textContent !== size) {
      byId("size").textContent = size;
    }
  }

  function renumber() {
    systems.forEach((system, index) => system.place(index + 1, systems.length > fewestSystems));
    byId("add-system").hidden = systems.length >= choices.most_systems;
    showSize();
  }

  /** @param {{voice: string, preset?: string}} start */
  function addSystem(start) {
    const system = new SystemFields(choices, start, () => {
      systems.splice(systems.indexOf(system), 1);
      system.fieldset.remove();
      renumber();
      byId("add-system").focus();
    });
    systems.push(system);
    byId("systems").append(system.fieldset);
    renumber();
    return system;
  }

  async function make() {
    // A browser may report a refusal in the middle of an upload as a lost connection.
    const room = choices.most_bytes * 3 / 4;
    if ([...form.querySelectorAll("label:not([hidden]) > [type=file]")].flatMap(input => [...input.files]).reduce((sum, file) => sum + file.size, 0) > room) {
      throw new Error(`the files may take ${Math.floor(room / 1e6)} MB in all`);
    }

    byId("size").textContent = "Making the samples…";
    onMade(await request(addressOf("tests"), {
      name: title.value,
      sentences: lines(),
      systems: await Promise.all(systems.map(system => system.read())),
      own_recordings: Number(own.value),
      uploads: await Promise.all([...uploads.files].map(file => uploadOf(file, title.maxLength))),
    }));
  }

  const [first, second] = choices.voices;
  own.max = choices.most_naturals;
  addSystem({ voice: first });
  addSystem(second ? { voice: second } : { voice: first, preset: choices.presets.at(-1) });
  byId("add-system").addEventListener("click", () => addSystem({ voice: first }).focus());
  form.addEventListener("input", showSize);
  addEventListener("storage", () => systems.forEach(system => system.refresh()));
  onSubmit(form, () => attempt(byId("new-error"), "The test was not made", make).finally(showSize));
}
