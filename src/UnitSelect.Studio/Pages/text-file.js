// Reads a text file that the user has chosen.
import { ServerError } from './http.js';

/**
 * UTF-8, or UTF-16 with its byte-order mark, as Windows saves it. Anything else is refused rather than garbled.
 * @param {File} file
 */
export async function readText(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = bytes[0] === 0xFF && bytes[1] === 0xFE ? 'utf-16le' : bytes[0] === 0xFE && bytes[1] === 0xFF ? 'utf-16be' : 'utf-8';
  let text;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    text = null;
  }

  if (text === null || text.includes('\0')) {
    throw new ServerError(400, `${file.name} is not text in UTF-8 or UTF-16; save it as UTF-8.`);
  }

  return text.replace(/\r\n?/g, '\n');
}
