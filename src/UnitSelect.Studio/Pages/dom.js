// Makes and finds elements. Strings only ever become text nodes.

/** @param {string} id @returns {any} */
export const byId = id => document.getElementById(id);

/**
 * @param {string} tag
 * @param {Record<string, unknown>} properties DOM properties, such as className, ariaLabel or onclick.
 * @param {...(Node | string)} children
 * @returns {any}
 */
export function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/**
 * Replaces a list's rows. If one of its buttons had the focus, that passes to the button now in its position.
 * @param {HTMLElement} list
 * @param {Node[]} rows
 * @param {HTMLElement} fallback Takes the focus if no button is left.
 */
export function replaceRows(list, rows, fallback) {
  const buttons = () => [...list.querySelectorAll('button')];
  const position = buttons().findIndex(button => button === document.activeElement);
  list.replaceChildren(...rows);
  if (position >= 0) {
    (buttons()[position] ?? buttons().at(-1) ?? fallback).focus({ preventScroll: true });
  }
}

/**
 * Disables a button, first passing on the focus that it would otherwise take with it.
 * @param {HTMLButtonElement} button
 * @param {boolean} isEnabled
 * @param {HTMLElement} heir
 */
export function enable(button, isEnabled, heir) {
  if (!isEnabled && button === document.activeElement) {
    heir.focus({ preventScroll: true });
  }

  button.disabled = !isEnabled;
}
