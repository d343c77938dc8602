import { actions, button, card, fill, h, heading, loading, problem } from './dom.js';
import { subscribe } from './live.js';
import { finishSignIn, isByLink, isRequired, isSignedIn, signIn, signOut } from './sign-in.js';
import { showTerms } from './terms.js';
import { showComparison } from './views/compare.js';
import { showMemo } from './views/memo.js';
import { showStart } from './views/start.js';
import { showHome } from './views/home.js';
import { showMarket, showMarkets } from './views/markets.js';
import { showOption } from './views/option.js';
import { showValuation } from './views/valuation.js';
import { showWatch } from './views/watch.js';

/**
 * The address after # names the view, so every view can be shared.
 * @type {Map<string, (visit: import('./types.js').Visit) => unknown>}
 */
const VIEWS = new Map(
  Object.entries({
    '': showHome,
    new: showNew,
    memo: showMemo,
    valuations: showValuation,
    options: showOption,
    compare: showComparison,
    watches: showWatch,
    terms: showTerms,
    markets: showMarkets,
  }),
);

/**
 * The builder needs the YAML library, which is many small files, so it is loaded only here.
 * @param {import('./types.js').Visit} visit
 */
async function showNew(visit) {
  return visit.steps[0] || visit.query.has('from')
    ? (await import('./views/builder.js')).showBuilder(visit)
    : showStart(visit);
}

const main = /** @type {HTMLElement} */ (document.querySelector('main'));
let leaving = new AbortController();

async function route() {
  leaving.abort();
  leaving = new AbortController();
  const [path, query] = location.hash.replace(/^#\/?/, '').split('?');
  const [name, ...steps] = path.split('/');
  const root = h('div', {}, loading());
  fill(main, root);
  main.focus({ preventScroll: true });
  scrollTo(0, 0);
  try {
    const view = name === 'markets' && steps[0] ? showMarket : VIEWS.get(name);
    if (!view || steps.some((step) => !/^(?!\.+$)[\w.-]*$/.test(step))) throw new Error('There is no such page.');
    await view({ root, steps, query: new URLSearchParams(query), signal: leaving.signal });
  } catch (cause) {
    fill(root, problem('This cannot be shown', cause));
  }
}

const failure = await finishSignIn().catch((cause) => problem('The sign-in failed', cause));
if (isRequired && !isSignedIn()) {
  const way = isByLink
    ? h('p', {}, 'Open the link that windfall status prints.')
    : actions(button('Sign in', signIn, 'primary'));
  fill(main, heading('Sign in'), failure || null, card('This Windfall has access control', '', way));
  addEventListener('hashchange', () => location.reload());
} else {
  Object.assign(/** @type {HTMLElement} */ (document.getElementById('sign-out')), {
    hidden: !isRequired,
    onclick: () => signOut(),
  });
  addEventListener('hashchange', route);
  route();
  subscribe((connected) =>
    fill(/** @type {HTMLElement} */ (document.getElementById('link')), !connected && 'Reconnecting…'),
  );
}
