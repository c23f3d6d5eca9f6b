// The organiser's page: the list of tests, beside the test that the address's fragment names or else the form for a new
// one.
import { byId, element } from './dom.js';
import { attempt } from './listening-feedback.js';
import { setUpForm } from './listening-form.js';
import { request } from './http.js';
import { addressOf } from './listening-routes.js';
import { panelsOf, summaryOf } from './listening-results.js';

/** @type {Map<string, string[]>} Those of the tests made since the page was loaded. */
const warnings = new Map();

const chosen = () => location.hash.slice(1);

/** @typedef {{id: string, name?: string, created?: string}} ListedTest A damaged one has only its id. */

/** @param {string} id @param {string} name */
const linkTo = (id, name) => element('a', { href: `#${id}`, ariaCurrent: id === chosen() ? 'true' : null }, name);

/** @param {ListedTest} test */
function entryOf({ id, name, created }) {
  if (name === undefined) {
    return element(
      'li',
      {},
      id,
      element('small', { className: 'error' }, "Cannot be read; the server's log says why."),
    );
  }

  const date = new Date(created).toLocaleString([], { dateStyle: 'medium', timeStyle: 'short' });
  return element('li', {}, linkTo(id, name), element('small', { className: 'faint' }, date));
}

/** @param {ListedTest[]} tests */
function showList(tests) {
  const timeOf = test => Date.parse(test.created) || 0;
  const newestFirst = tests.toSorted((one, other) => timeOf(other) - timeOf(one));
  byId('tests').replaceChildren(element('li', {}, linkTo('', 'New test')), ...newestFirst.map(entryOf));
}

/**
 * @param {string} test
 * @param {import("./listening-results.js").Results} results
 */
function showTest(test, results) {
  const items = texts => texts.map(text => element('li', {}, text));
  byId('test-name').textContent = results.name;
  byId('warnings').replaceChildren(...items(warnings.get(test) ?? []));
  byId('link').value = addressOf('take', { test });
  byId('take').href = addressOf('take', { test });
  byId('csv').href = addressOf('ratings.csv', { test });
  byId('summary').textContent = summaryOf(results);
  const naturals = results.naturals.map(name => `Natural recording: ${name}`);
  byId('items').replaceChildren(...items([...results.sentences, ...naturals]));
  byId('results').replaceChildren(...panelsOf(results));
}

async function load() {
  const test = chosen();
  let results = null;
  try {
    const { tests } = await request(addressOf('tests'));
    showList(tests);
    results = test ? await request(addressOf('results', { test })) : null;
  } finally {
    // Another may have been chosen meanwhile.
    if (test === chosen()) {
      byId('new-test').hidden = test !== '';
      byId('test').hidden = results === null;
      if (results) {
        showTest(test, results);
      }
    }
  }
}

const refresh = () => attempt(byId('error'), 'This cannot be shown', load);

byId('local-only').hidden = !/^(localhost|127\.[\d.]+|0\.0\.0\.0|\[::1?\])$/.test(location.hostname);
byId('link').addEventListener('focus', () => byId('link').select());
byId('refresh').addEventListener('click', refresh);
addEventListener('hashchange', async () => {
  await refresh();
  byId(chosen() ? 'test-name' : 'new-title').focus();
});

await attempt(byId('error'), 'The page cannot start', async () => {
  setUpForm(await request(addressOf('choices')), made => {
    warnings.set(made.id, made.warnings);
    location.hash = made.id;
  });
  await refresh();
});
