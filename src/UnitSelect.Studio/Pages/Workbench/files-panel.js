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

/**
 * A browser may have renamed the file to "x.repairs (1).toml", so its name need not end in ".repairs.toml".
 * @param {string} name
 * @param {string} content
 */
const holdsRepairs = (name, content) => /\.repairs\b/i.test(name) || /^\s*\[\[\s*(ban|pin)\s*\]\]/m.test(content);

/**
 * Has the server read a file of weights or repairs.
 * @param {string} voice
 * @param {string} name
 * @param {string} content
 * @returns {Promise<Partial<Side>>}
 */
async function parseSettings(voice, name, content) {
  const kind = holdsRepairs(name, content) ? 'repairs' : 'weights';
  try {
    const { weights, repairs, entries } = await call('settings', { voice, [kind]: content });
    return kind === 'repairs' ? { repairs, entries } : { weights };
  } catch (/** @type {any} */ { status, message }) {
    // The server knows the file only by its kind.
    throw new ServerError(status, message.startsWith(`${kind}:`) ? name + message.slice(kind.length) : message);
  }
}

export class FilesPanel {
  #work;

  /** @param {Work} work @param {Takes} takes @param {Commands} commands @param {Edits} edits */
  constructor(work, takes, commands, edits) {
    this.#work = work;
    byId('save-weights').onclick = () => download(this.#names.weights, work.request(work.state.side).weights);
    byId('save-repairs').onclick = () => download(this.#names.repairs, work.side.repairs);
    byId('save-text').onclick = () => download(this.#names.text, work.state.text);
    byId('save-audio').onclick = () =>
      commands.update(() => {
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
      const report = `Loaded ${files.map(file => file.name).join(', ')}.`;
      const apply = ({ text, side }) => work.change({ text, benches: work.benchesWith(side) });
      edits.make(() => this.#read(files), report, apply);
    };
  }

  get #names() {
    const { voice, side, text } = this.#work.state;
    const stem = `${voice.replace(/[^\p{L}\p{N}_]+/gu, '_')}-${side}`;
    const isSsml = /^\s*<(speak|\?xml)\b/.test(text);
    return {
      weights: `${stem}.toml`,
      repairs: `${stem}.repairs.toml`,
      text: isSsml ? `${stem}.ssml` : `${stem}.txt`,
      audio: `${stem}.wav`,
    };
  }

  show() {
    const { text, weights, audio } = this.#names;
    const parts = ['unitselect speak', '-v VOICE.usv', `-f ${text}`, `--weights ${weights}`, `-o ${audio}`];
    byId('command').replaceChildren(...parts.flatMap(part => [element('span', {}, part), ' ']));
  }

  /**
   * Nothing is taken unless every file is good.
   * @param {File[]} files
   */
  async #read(files) {
    const { voice } = this.#work.state;
    /** @type {{text: string, side: Partial<Side>}} */
    const loaded = { text: this.#work.state.text, side: {} };
    for (const file of files) {
      if (file.size > MOST_BYTES) {
        throw new ServerError(413, `${file.name} is too large to be weights, repairs or a text.`);
      }

      const content = await readText(file);
      if (/\.toml$/i.test(file.name)) {
        Object.assign(loaded.side, await parseSettings(voice, file.name, content));
      } else {
        loaded.text = content;
      }
    }

    return loaded;
  }
}
