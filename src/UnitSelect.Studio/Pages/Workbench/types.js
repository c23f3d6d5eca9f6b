// The shapes that the workbench's modules share. Times are in seconds, and a place is an index into a take's units.

/** @typedef {'a' | 'b'} SideName */
/** @typedef {Record<string, number>} Weights A value under every key; 1 or 0 for a switch. */
/** @typedef {{name: string, meaning: string, kind: 'real' | 'whole' | 'switch', min: number, max: number}} WeightKey */
/** @typedef {{name: string, weights: Weights}} Preset */
/** @typedef {{voices: {name: string, language: string}[], keys: WeightKey[], presets: Preset[]}} Setup */
/**
 * @typedef {{weights: Weights, repairs: string, entries: string[]}} Side The repairs are TOML, and the entries describe
 *   them.
 */
/** @typedef {{voice: string, a: Side, b: Side}} Bench */
/** @typedef {{voice: string, text: string, weights: string, repairs: string}} SpeechRequest */
/** @typedef {{rate: number, samples: Float32Array}} Sound */

/**
 * @typedef {object} Choice A unit of the voice, costed in one place.
 * @property {number} unit Its number in this version of the voice.
 * @property {string} recording
 * @property {string} source_phone
 * @property {number} source_start
 * @property {number} source_end
 * @property {number} target_cost
 * @property {Record<string, number>} target
 * @property {number} join_cost
 * @property {Record<string, number>} join
 */

/** @typedef {Choice & {context: string, next_join_cost: number, total: number}} Rival */

/**
 * @typedef {Choice & {word: string, phone: string, half: 1 | 2, start: number, end: number, joined: boolean,
 *   pinned: boolean, backed_off: boolean, target_pitch: number[]}} Unit
 */

/** @typedef {{word: string, phones: string, first: number, last: number}} Word */

/**
 * @typedef {object} Take The server's answer to one request.
 * @property {SpeechRequest} request
 * @property {string} version Of the voice.
 * @property {string} symbols The phones that a word may be given.
 * @property {string[]} warnings
 * @property {Word[]} words
 * @property {Unit[]} units
 * @property {number[]} pitch In hertz, 0 where unvoiced.
 * @property {number} pitch_rate Values each second.
 * @property {Uint8Array} wav
 * @property {Sound} sound
 * @property {number} seconds
 */

/** @typedef {{start: number, scale: number}} View The time at the left edge, and CSS pixels for each second. */

export {};
