// What the listening pages say about failures and forms under way.

/**
 * Runs work, and shows its failure in an alert.
 * @param {HTMLElement} alert
 * @param {string} outcome What a failure means for the user.
 * @param {() => Promise<unknown>} work
 */
export async function attempt(alert, outcome, work) {
  alert.textContent = '';
  try {
    await work();
  } catch (failure) {
    alert.textContent = `${outcome}: ${failure.message.replace(/\.$/, '')}.`;
    alert.scrollIntoView({ block: 'nearest' });
  }
}

/**
 * Handles a form's submissions one at a time. Disabling its button instead would drop the keyboard's focus.
 * @param {HTMLFormElement} form
 * @param {() => Promise<void>} handle
 */
export function onSubmit(form, handle) {
  let isBusy = false;
  form.addEventListener('submit', async event => {
    event.preventDefault();
    if (!isBusy) {
      isBusy = true;
      await handle().finally(() => {
        isBusy = false;
      });
    }
  });
}
