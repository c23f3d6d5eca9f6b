// Reads a text file that the user has chosen.
import { ServerError } from './http.js';

/** @param {Uint8Array} bytes */
function encodingOf([first, second]) {
  if (first === 0xff && second === 0xfe) {
    return 'utf-16le';
  }

  return first === 0xfe && second === 0xff ? 'utf-16be' : 'utf-8';
}

/**
 * UTF-8, or UTF-16 with its byte-order mark, as Windows saves it. Anything else is refused rather than garbled.
 * @param {File} file
 */
export async function readText(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  let text;
  try {
    text = new TextDecoder(encodingOf(bytes), { fatal: true }).decode(bytes);
  } catch {
    text = null;
  }

  if (text === null || text.includes('\0')) {
    throw new ServerError(400, `${file.name} is not text in UTF-8 or UTF-16; save it as UTF-8.`);
  }

  return text.replace(/\r\n?/g, '\n');
}
