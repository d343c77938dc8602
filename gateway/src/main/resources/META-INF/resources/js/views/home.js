import { json, storedMarkets, submit } from '../api.js';
import { actions, button, card, fill, h, heading, link, table } from '../dom.js';
import { EXAMPLES, example } from '../examples.js';
import { fixed, moment, money, percent } from '../format.js';
import { keepCurrent } from '../live.js';

/** @import {Option, Page, Run, Valuation, Visit, Watch} from '../types.js' */

const PAGE = 15;
const FILTERS = ['search', 'status', 'market_id'];

/** Recent runs, live. The filters are in the address, so a search can be shared. @param {Visit} visit */
export function showHome({ root, query, signal }) {
  const filter = () => Object.fromEntries([...query].filter(([name, value]) => FILTERS.includes(name) && value));
  /** @template T @param {string} route @returns {Promise<Page<T>>} */
  const page = (route) =>
    json(
      `${route}?${new URLSearchParams({ ...filter(), limit: String(PAGE), offset: String(Number(query.get(route)) || 0) })}`,
    );
  /** @returns {Promise<[Page<Valuation>, Page<Option>, Page<Watch>, boolean]>} */
  const load = () =>
    Promise.all([page('valuations'), page('options'), page('watches'), Object.keys(filter()).length > 0]);
  const lists = h('div');
  const examples = examplesCard();
  /** @type {HTMLElement | undefined} */
  let controls;
  const refresh = keepCurrent(
    root,
    signal,
    load,
    (change) => change.topic !== 'market.models',
    ([valuations, options, watches, filtered]) => {
      const focused = document.activeElement?.getAttribute('href');
      const none = valuations.total + options.total === 0;
      controls ??= filters(query, () => refresh());
      controls.hidden &&= none && !filtered;
      fill(
        lists,
        none &&
          (filtered
            ? h('p', { className: 'card', role: 'status' }, 'No run matches.')
            : card(
                'Nothing has been run yet',
                '',
                h(
                  'p',
                  {},
                  'Windfall tells you what a wind, solar or hydrogen project is worth, how large to build it, and whether to wait.',
                ),
                actions(link('Build a project', '#/new', 'button primary')),
              )),
        list('Valuations', 'valuations', valuations, query, ['Verdict', 'NPV', 'Started'], (run) => [
          outcome(run, run.viable ? 'Viable' : 'Not viable'),
          run.npv ? `${money(run.npv.mean)} ${run.currency}` : '',
          moment(run.created_at),
        ]),
        list('Options', 'options', options, query, ['Advice', 'Trigger', 'Started'], (run) => [
          outcome(run, run.decision === 'invest' ? 'Invest' : 'Wait'),
          run.decision ? `${fixed(run.trigger_price)} ${run.currency}/kg` : '',
          moment(run.created_at),
        ]),
        !filtered && list('Watches', 'watches', watches, query, ['Market'], (watch) => [watch.market]),
      );
      if (!lists.isConnected) fill(root, heading('Runs'), controls, lists, examples);
      [...lists.querySelectorAll('a')]
        .find((anchor) => anchor.getAttribute('href') === focused)
        ?.focus({ preventScroll: true });
    },
  );
}

/**
 * They write to the query, and are hidden until there is a run to find.
 * @param {URLSearchParams} query
 * @param {() => void} changed
 */
function filters(query, changed) {
  /** @param {string} name @param {string[]} values */
  const options = (name, values) => [
    h('option', { value: '' }, 'any'),
    ...values.map((value) => h('option', { selected: value === query.get(name) }, value)),
  ];
  const search = h('input', {
    type: 'search',
    name: 'search',
    maxLength: 200,
    placeholder: 'a part of the name or id',
    value: query.get('search') ?? '',
  });
  const status = h(
    'select',
    { name: 'status' },
    ...options('status', ['queued', 'running', 'done', 'failed', 'cancelled']),
  );
  const market = h('select', { name: 'market_id' }, ...options('market_id', query.getAll('market_id')));
  // The runs are still listed while the market service is away.
  storedMarkets().then(
    (page) =>
      fill(
        market,
        ...options('market_id', [...new Set([...page.items.map((one) => one.id), ...query.getAll('market_id')])]),
      ),
    () => {},
  );
  function oninput() {
    [...query.keys()].forEach((name) => query.delete(name));
    [search, status, market]
      .filter((control) => control.value.trim())
      .forEach((control) => query.set(control.name, control.value.trim()));
    history.replaceState(null, '', `#/?${query}`);
    changed();
  }
  return h(
    'div',
    { className: 'actions', role: 'search', hidden: true, oninput },
    h('label', {}, 'Search ', search),
    h('label', {}, 'Status ', status),
    h('label', {}, 'Market ', market),
  );
}

/** @param {Run} run @param {string} verdict */
const outcome = (run, verdict) =>
  run.status === 'done' ? verdict : run.status === 'running' ? `running, ${percent(run.progress.share)}` : run.status;

/**
 * @template {{id: string, name: string}} T
 * @param {string} title
 * @param {string} route
 * @param {Page<T>} page
 * @param {URLSearchParams} query
 * @param {string[]} headings
 * @param {(item: T) => string[]} cells
 */
function list(title, route, page, query, headings, cells) {
  /** @param {string} text @param {number} offset */
  const turn = (text, offset) =>
    link(text, `#/?${new URLSearchParams({ ...Object.fromEntries(query), [route]: String(offset) })}`, 'button');
  const rows = table(
    ['Name', ...headings],
    page.items.map((item) => [link(item.name, `#/${route}/${item.id}`), ...cells(item)]),
  );
  rows.querySelectorAll('tr > :nth-child(4)').forEach((cell) => cell.classList.add('wide-only'));
  return (
    page.total > 0 &&
    card(
      title,
      '',
      rows,
      page.total > PAGE &&
        actions(
          page.offset > 0 && turn('Newer', Math.max(0, page.offset - PAGE)),
          page.offset + PAGE < page.total && turn('Older', page.offset + PAGE),
          h(
            'span',
            { className: 'soft' },
            `${page.offset + 1} to ${page.offset + page.items.length} of ${fixed(page.total, 0)}`,
          ),
        ),
    )
  );
}

function examplesCard() {
  return card(
    'Examples',
    'Each runs with one click, and can then be changed.',
    h(
      'div',
      { className: 'examples' },
      ...EXAMPLES.map(([file, title, about]) =>
        button(h('span', {}, h('strong', {}, title), h('span', { className: 'soft' }, about)), async () =>
          submit(file.endsWith('.option') ? 'options' : 'valuations', await example(file)),
        ),
      ),
    ),
  );
}
