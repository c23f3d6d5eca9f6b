// Downloads the shown side under names that "speak" pairs up, and loads such files.
/** @import { Commands } from './commands.js' */
/** @import { Edits } from './edits.js' */
/** @import { Takes } from './takes.js' */
/** @import { Side } from './types.js' */
/** @import { Work } from './work.js' */
import { call } from './api.js';
import { byId, element } from './dom.js';
import { ServerError } from './http.js';
import { readText } from './text-file.js';

// The server takes no more in one request.
const MOST_BYTES = 1 << 20;

// Long enough for the browser to have begun the download.
const LINK_MILLISECONDS = 60000;

/** @param {string} name @param {BlobPart} content */
function download(name, content) {
  const href = URL.createObjectURL(new Blob([content], { type: 'application/octet-stream' }));
  element('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LINK_MILLISECONDS);
}

export class FilesPanel {
  #work;

  /** @param {Work} work @param {Takes} takes @param {Commands} commands @param {Edits} edits */
  constructor(work, takes, commands, edits) {
    this.#work = work;
    byId('save-weights').onclick = () => download(this.#names.weights, work.request(work.state.side).weights);
    byId('save-repairs').onclick = () => download(this.#names.repairs, work.side.repairs);
    byId('save-text').onclick = () => download(this.#names.text, work.state.text);
    byId('save-audio').onclick = () => commands.update(() => {
      const take = takes.current();
      if (take) {
        download(this.#names.audio, /** @type {BlobPart} */ (take.wav));
      }
    });
    byId('load').onclick = () => byId('files').click();
    byId('files').onchange = () => {
      /** @type {File[]} */
      const files = [...byId('files').files];
      byId('files').value = '';
      edits.make(() => this.#read(files), `Loaded ${files.map(file => file.name).join(', ')}.`, ({ text, side }) => work.change({ text, benches: work.benchesWith(side) }));
    };
  }

  get #names() {
    const { voice, side, text } = this.#work.state, stem = `${voice.replace(/[^\p{L}\p{N}_]+/gu, '_')}-${side}`;
    return { weights: `${stem}.toml`, repairs: `${stem}.repairs.toml`, text: `${stem}.${/^\s*<(speak|\?xml)\b/.test(text) ? 'ssml' : 'txt'}`, audio: `${stem}.wav` };
  }

  show() {
    const { text, weights, audio } = this.#names;
    const parts = ['unitselect speak', '-v VOICE.usv', `-f ${text}`, `--weights ${weights}`, `-o ${audio}`];
    byId('command').replaceChildren(...parts.flatMap(part => [element('span', {}, part), ' ']));
  }

  /** Nothing is taken unless every file is good. @param {File[]} files */
  async #read(files) {
    const { voice } = this.#work.state;
    /** @type {{text: string, side: Partial<Side>}} */
    const loaded = { text: this.#work.state.text, side: {} };
    for (const file of files) {
      if (file.size > MOST_BYTES) {
        throw new ServerError(413, `${file.name} is too large to be weights, repairs or a text.`);
      }

      const content = await readText(file);
      if (!/\.toml$/i.test(file.name)) {
        loaded.text = content;
        continue;
      }

      // A browser may have renamed the file to "x.repairs (1).toml".
      const kind = /\.repairs\b/i.test(file.name) || /^\s*\[\[\s*(ban|pin)\s*\]\]/m.test(content) ? 'repairs' : 'weights';
      const { weights, repairs, entries } = await call('settings', { voice, [kind]: content }).catch(failure => {
        throw new ServerError(failure.status, failure.message.startsWith(`${kind}:`) ? file.name + failure.message.slice(kind.length) : failure.message);
      });
      Object.assign(loaded.side, kind === 'repairs' ? { repairs, entries } : { weights });
    }

    return loaded;
  }
}
