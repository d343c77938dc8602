import { json } from '../api.js';
import { across, chart, line, upward } from '../charts.js';
import { actions, card, fill, grid, h, heading, link, table, warnings } from '../dom.js';
import { inputsOf } from '../inputs.js';
import { schemaOf } from '../schema.js';
import { moment } from '../format.js';
import { leftOut } from '../terms.js';
import { verdict } from './run.js';
import { pathOf } from '../tree.js';
import { keyFigures } from './valuation.js';

/** @import {Page, Valuation, Visit} from '../types.js' */

/** Two valuations side by side; with one, a list to pick the other from. @param {Visit} visit */
export async function showComparison({ root, steps: [first, second] }) {
  if (!second) {
    /** @type {Page<Valuation>} */
    const page = await json('valuations?status=done&limit=50');
    const others = page.items.filter((run) => run.id !== first);
    fill(
      root,
      heading('Compare'),
      card(
        'With which run?',
        others.length ? '' : 'There is no other finished valuation yet.',
        others.length > 0 &&
          table(
            ['Name', 'Started'],
            others.map((run) => [link(run.name, `#/compare/${first}/${run.id}`), moment(run.created_at)]),
          ),
        actions(link('Change and rerun', `#/new/valuations?from=${first}`, 'button')),
      ),
    );
    return;
  }
  /** @type {Valuation[]} */
  const runs = await Promise.all([first, second].map((id) => json(`valuations/${id}`)));
  if (runs.some((run) => run.status !== 'done')) throw new Error('Only finished valuations can be compared.');
  const labels = ['A', 'B'];
  const [a, b] = runs.map(keyFigures);
  const schema = await schemaOf('valuations');
  const inputs = runs.map(
    (run) => new Map(inputsOf(schema, run.project, run.currency).map((input) => [input.key, input])),
  );
  const differing = [...new Map(inputs.flatMap((own) => [...own])).values()]
    .filter(({ key }) => key !== 'name')
    .map((input) => ({
      ...input,
      // A default holds only in a run that has the block.
      values: inputs.map(
        (own, i) =>
          own.get(input.key)?.value ?? (hasHolder(runs[i].project, input) ? input.fallback : null) ?? 'not given',
      ),
    }))
    .filter(({ values }) => values[0] !== values[1]);
  const engines = new Set(runs.map((run) => run.engine_version));
  const currency = [...new Set(runs.map((run) => run.currency))].join(' and ');
  fill(
    root,
    heading('Two runs side by side'),
    grid(
      ...runs.map((run, i) =>
        h('div', {}, h('h2', {}, `${labels[i]}: `, link(run.name, `#/valuations/${run.id}`)), verdict(run, run.viable)),
      ),
    ),
    grid(
      card(
        'Figures',
        `Money is in ${currency}, and the payback in years.${runs.some((run) => run.npv_with_scenarios) ? ' P90 and the chance of loss are over all scenarios.' : ''}`,
        table(
          ['Figure', ...labels],
          a.map(([term, value], i) => [term, value, b[i][1]]).filter((row) => row[1] !== '–' || row[2] !== '–'),
        ),
      ),
      card(
        'The range of the NPV',
        'The share of paths that end below each value.',
        chart('The percentiles of both NPVs', {
          xAxis: across(`NPV, ${currency}`, { scale: true }),
          yAxis: upward('Paths below, %', { max: 100 }),
          series: runs.map((run, i) =>
            line(
              labels[i],
              Object.entries((run.npv_with_scenarios ?? run.npv).percentiles).map(([share, npv]) => [
                npv,
                Number(share),
              ]),
              { symbol: i ? 'triangle' : 'circle', symbolSize: 8 },
            ),
          ),
        }),
      ),
    ),
    ...runs.map((run, i) => h('p', { className: 'soft' }, `${labels[i]}: ${leftOut(run)}`)),
    card(
      'Inputs that differ',
      (differing.length ? '' : 'None. ') +
        (engines.size > 1 ? `The engines differ: ${[...engines].join(' and ')}.` : ''),
      differing.length > 0 &&
        table(
          ['Input', ...labels],
          differing.map(({ part, label, key, values }) => [
            h('span', {}, `${part}: ${label}`, h('div', { className: 'soft' }, key)),
            ...values,
          ]),
          'wrapped',
        ),
    ),
    warnings(runs.flatMap((run, i) => (run.warnings ?? []).map((text) => `${labels[i]}: ${text}`))),
  );
}

/** @param {unknown} project @param {import('../inputs.js').Input} input */
function hasHolder(project, { holder, key }) {
  const path = pathOf(project, key);
  return path.length > holder.length;
}
