import { json } from '../api.js';
import { diagram } from '../diagram.js';
import { actions, button, card, fill, h, heading, link, table, warnings } from '../dom.js';
import { fixed, moment, money, percent, words } from '../format.js';
import { inputsOf } from '../inputs.js';
import { schemaOf } from '../schema.js';
import { leftOut } from '../terms.js';
import { changed, valueAt, wholePathOf } from '../tree.js';
import { cashFan, loan, solved, sourcesAndUses } from './finance.js';
import { contract } from './operation.js';

import { verdict } from './run.js';
import { cashFlows, sizeByPrice } from './valuation-charts.js';
import { bestDesign, headline, riskCards } from './valuation.js';

/** @import {Child} from '../dom.js' */
/** @import {Valuation, Visit} from '../types.js' */

/** @param {string} title @param {Child[]} parts */
function section(title, ...parts) {
  const element = h('section', {}, h('h2', {}, title), ...parts);
  element.querySelectorAll('.card > h2').forEach((own) => own.replaceWith(h('h3', {}, own.textContent)));
  return element;
}

/** A valuation as a paper for an investment committee. @param {Visit} visit */
export async function showMemo({ root, steps: [id] }) {
  const [run, schema] = await Promise.all([
    /** @type {Promise<Valuation>} */ (json(`valuations/${id}`)),
    schemaOf('valuations'),
  ]);
  if (run.status !== 'done') throw new Error('Only a finished valuation has a memo.');
  const inputs = inputsOf(schema, sized(run), run.currency);
  const assumptions = [...new Set(inputs.map((input) => input.part))].map((part) =>
    card(
      part,
      '',
      table(
        ['Input', 'Value'],
        inputs.filter((input) => input.part === part).map(({ label, value }) => [label, value]),
        'wrapped headless',
      ),
    ),
  );
  fill(
    root,
    actions(
      button('Print or save as PDF', () => print(), 'primary'),
      link('Back to the result', `#/valuations/${id}`, 'button'),
    ),
    h(
      'article',
      { className: 'memo' },
      h('p', { className: 'soft' }, `Investment memo · valued ${moment(run.created_at)}`),
      heading(run.name),
      section(
        'Decision',
        verdict(run, run.viable),
        solved(run),
        headline(run),
        h('p', { className: 'soft' }, leftOut(run)),
        diagram(sized(run)),
        bestDesign(run),
        warnings(run.warnings, run.notes_on_data),
        run.sweep && sizeByPrice(run, run.sweep),
      ),
      section(
        'Assumptions',
        h(
          'p',
          { className: 'soft' },
          `Money is at first-year prices unless it is listed as not indexed.${run.solved || run.sizing ? ' What was solved for or sized stands here as it was found.' : ''}`,
        ),
        h('div', { className: 'assumptions' }, ...assumptions),
      ),
      section('Risks', ...riskCards(run), contract(run)),
      section('Finance', sourcesAndUses(run), cashFlows(run), cashFan(run), ...loan(run)),
      section('Method', ...method(run).map((text) => h('p', {}, text))),
    ),
  );
}

/** The project with the capacities and the value that were found. @param {Valuation} run */
function sized({ project, sizing, solved: answer }) {
  const found = Object.entries({ ...sizing?.capacities, ...(answer && { [answer.key]: answer.value }) });
  return /** @type {import('../types.js').Tree} */ (
    found.reduce(
      (tree, [key, size]) => changed(tree, wholePathOf(tree, key), Number(size.toPrecision(6))),
      /** @type {unknown} */ (project),
    )
  );
}

/** @param {Valuation} run */
function method({ project, paths, npv, operation, market_model: market, ...run }) {
  const usual = valueAt(project, ['market', 'outlook']) ? 'outlook' : 'empirical';
  const prices = market
    ? `version ${market.version} of the market ${market.id}, by the method ${words(String(valueAt(project, ['market', 'method']) ?? usual))}`
    : valueAt(project, ['market', 'constant'])
      ? 'constant values'
      : 'the model that is written out above';
  const foresight = operation.foresight_hours
    ? ` It plans ${operation.foresight_hours} hours ahead.`
    : operation.foresight === 'perfect'
      ? " It plans with each year's prices and weather known in advance, which flatters a battery or a tank."
      : '';
  return [
    `Windfall simulated ${paths > 1 ? `${fixed(paths, 0)} possible lifetimes` : 'one lifetime'} of ${run.years.length} years, hour by hour. Prices and weather come from ${prices}. The plant is run anew on each.${foresight}`,
    `Tax and any loan are worked out on each lifetime, and the owner's cash flows are discounted at ${percent(run.discount_rate)} a year, nominal. The NPV is the mean over the lifetimes. P90 is the NPV that nine in ten exceed. A project is viable if its NPV is above both 0 and that of the same project without hydrogen.`,
    `The standard error of ${money(npv.standard_error)} ${run.currency} measures only the noise of the simulation. It says nothing of whether the assumptions are right.`,
    `This is run ${run.id}, by engine ${run.engine_version}. On that engine, its project file gives the same figures again.${run.engine_version === '1.0.0' ? ' Later releases have corrected some of them, so run it again before you decide.' : ''}`,
  ];
}
