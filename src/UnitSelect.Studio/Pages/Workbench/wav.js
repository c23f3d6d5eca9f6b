// Reads the server's WAV files, which are mono 16-bit PCM under the plain header.
/** @import { Sound } from './types.js' */

const RATE_OFFSET = 24;
const HEADER_BYTES = 44;

/** @param {Uint8Array} bytes @returns {Sound} */
export function decodeWav(bytes) {
  const file = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const samples = new Float32Array((bytes.length - HEADER_BYTES) / 2);
  for (let i = 0; i < samples.length; i++) {
    samples[i] = file.getInt16(HEADER_BYTES + 2 * i, true) / 32768;
  }

  return { rate: file.getUint32(RATE_OFFSET, true), samples };
}
