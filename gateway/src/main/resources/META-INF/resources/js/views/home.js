import { json, submit } from '../api.js';
import { actions, button, card, fill, h, heading, link, table } from '../dom.js';
import { EXAMPLES, example } from '../files.js';
import { fixed, moment, money, percent } from '../format.js';
import { keepCurrent } from '../live.js';

/** @import {Option, Page, Run, Valuation, Visit, Watch} from '../types.js' */

const PAGE = 15;

/** Recent runs, live. @param {Visit} visit */
export function showHome({ root, query, signal }) {
  /** @template T @param {string} route @returns {Promise<Page<T>>} */
  const page = (route) => json(`${route}?limit=${PAGE}&offset=${Number(query.get(route)) || 0}`);
  /** @returns {Promise<[Page<Valuation>, Page<Option>, Page<Watch>]>} */
  const load = () => Promise.all([page('valuations'), page('options'), page('watches')]);
  const lists = h('div');
  const examples = examplesCard();
  keepCurrent(
    root,
    signal,
    load,
    (change) => change.topic !== 'market.models',
    ([valuations, options, watches]) => {
      const focused = document.activeElement?.getAttribute('href');
      fill(
        lists,
        valuations.total + options.total === 0 &&
          h(
            'p',
            {},
            'Windfall tells you what a wind, solar or hydrogen project is worth, how large to build it, and whether to wait. Nothing has been run yet.',
          ),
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
        list('Watches', 'watches', watches, query, ['Market'], (watch) => [watch.market]),
      );
      if (!lists.isConnected) fill(root, heading('Runs'), lists, examples);
      [...lists.querySelectorAll('a')]
        .find((anchor) => anchor.getAttribute('href') === focused)
        ?.focus({ preventScroll: true });
    },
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
          submit(file.endsWith('.option') ? 'options' : 'valuations', JSON.stringify(await example(file))),
        ),
      ),
    ),
  );
}
