// What listeners are asked. The scales and their labels are those of Table 6 in Silén, Helander, Koppinen and
// Gabbouj, "Building a Finnish Unit Selection TTS system" (2007).
import { element } from './dom.js';

/** @typedef {{title: string, text: string, options: [value: string, label: string][]}} Question */

/**
 * @param {string[]} labels From best to worst.
 * @returns {Question["options"]}
 */
const fivePoints = labels => labels.map((label, index) => [`${5 - index}`, `${5 - index} ${label}`]);

const excellentToBad = fivePoints(['Excellent', 'Good', 'Fair', 'Poor', 'Bad']);

/**
 * In the server's order.
 * @type {Question[]}
 */
export const scales = [
  { title: 'Intelligibility', text: 'How clear were the words?', options: excellentToBad },
  { title: 'Quality', text: 'How good was the sound?', options: excellentToBad },
  {
    title: 'Prosody and naturalness',
    text: 'How human was the delivery?',
    options: fivePoints(['Very natural', 'Natural', 'Somewhat natural', 'Unnatural', 'Highly unnatural']),
  },
];

/** @type {Question} */
export const preference = {
  title: 'Preference',
  text: 'Which one would you rather listen to?',
  options: [
    ['a', 'A'],
    ['b', 'B'],
    ['none', 'No preference'],
  ],
};

/**
 * A group of radio buttons, disabled at first.
 * @param {Question} question
 */
export function fieldsetOf({ title, text, options }) {
  const legend = element('legend', {}, `${title} `, element('span', {}, text));
  const radio = value => element('input', { type: 'radio', name: title, value, required: true });
  const choices = options.map(([value, label]) => element('label', {}, radio(value), label));
  return element('fieldset', { disabled: true }, legend, ...choices);
}
