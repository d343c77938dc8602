import { download } from '../api.js';
import { button, card, grid, h, link, table, warnings } from '../dom.js';
import { fixed, money, percent, plain } from '../format.js';
import { cashFan, loan, solved, sourcesAndUses } from './finance.js';
import { contract, energyFlows, generators, sales } from './operation.js';
import { drivers, riskLists } from './risk.js';
import { figures, leftOut } from '../terms.js';
import { dispatchWeek } from './dispatch.js';
import { followRun, verdict } from './run.js';
import { cashFlows, histogram, lcohParts, sizeByPrice, tornado } from './valuation-charts.js';

/** @import {Valuation, Visit} from '../types.js' */

/** @param {Visit} visit */
export function showValuation(visit) {
  followRun(
    'valuations',
    visit,
    (/** @type {Valuation} */ run) => [
      verdict(run, run.viable),
      solved(run),
      bestDesign(run),
      headline(run),
      h('p', { className: 'soft' }, leftOut(run)),
      warnings(run.warnings, run.notes_on_data),
      grid(
        ...riskCards(run),
        run.sweep && sizeByPrice(run, run.sweep),
        cashFlows(run),
        cashFan(run),
        sourcesAndUses(run),
        ...loan(run),
        run.lcoh_parts_per_kg && lcohParts(run, run.lcoh_parts_per_kg),
        energyFlows(run),
        contract(run),
        generators(run),
        sales(run),
      ),
      dispatchWeek(run),
    ],
    (run) => [
      button('Download the workbook', () => download(`valuations/${run.id}/workbook.xlsx`, `${run.name}.xlsx`)),
      link('Compare', `#/compare/${run.id}`, 'button'),
      link('Print', `#/memo/${run.id}`, 'button'),
    ],
  );
}

/** @param {Valuation} run */
export const riskCards = (run) => [
  Boolean(run.paths > 1 || run.npv_with_scenarios) && histogram(run),
  drivers(run),
  riskLists(run),
  run.sensitivity.length > 0 && tornado(run),
  run.scenarios.length > 0 && scenarios(run),
];

/** @param {Valuation} run */
export const headline = (run) => figures(keyFigures(run).filter(([, value]) => value !== '–'));

/** @param {Valuation} run @returns {import('../terms.js').Figure[]} */
export function keyFigures(run) {
  const { currency, npv } = run;
  const random = run.paths > 1;
  const range = run.npv_with_scenarios ?? (random ? npv : null);
  const scope = run.npv_with_scenarios ? 'over all scenarios' : '';
  return [
    ['NPV', money(npv.mean), currency + (random ? `, standard error ${money(npv.standard_error)}` : '')],
    ['P90', money(range?.exceedance.p90), scope ? `${currency}, ${scope}` : currency],
    ['Added by hydrogen', money(run.project.electrolyser ? run.npv_added.mean : null), currency],
    ['Chance of loss', percent(range?.probability_of_loss), scope || `of ${fixed(run.paths, 0)} paths`],
    ['Break-even price', fixed(run.break_even_hydrogen_price_per_kg), `${currency} per kg sold in the open`],
    ['Premium needed', fixed(run.viable ? null : run.required_premium_per_kg), `${currency} per kg`],
    ['LCOH', fixed(run.lcoh_per_kg.full_cost ?? run.lcoh_per_kg.opportunity_cost), `${currency} per kg, before tax`],
    ['LCOE', fixed(run.lcoe_per_mwh), `${currency} per MWh`],
    ['Project IRR', percent(run.project_irr), 'a year'],
    ['Equity IRR', percent(run.minimum_dscr && run.equity_irr), 'a year'],
    ['DSCR', fixed(run.minimum_dscr?.mean), 'times'],
    ['Payback', fixed(run.payback_years, 1), run.minimum_dscr ? 'years, of the equity' : 'years'],
  ];
}

/** @param {Valuation} run */
function scenarios(run) {
  const note = `In ${run.currency}, on the same random numbers.${run.expected_npv === null ? '' : ` Weighted by their probabilities, the NPV is ${money(run.expected_npv)}.`}`;
  return card(
    'Scenarios',
    note,
    table(
      ['Scenario', 'Probability', 'NPV', 'Added', 'Break-even', 'Viable'],
      run.scenarios.map((one) => [
        one.name,
        percent(one.probability),
        money(one.npv.mean),
        money(one.npv_added.mean),
        fixed(one.break_even_hydrogen_price_per_kg),
        one.viable ? 'yes' : 'no',
      ]),
    ),
  );
}

/** @param {Valuation} run */
export const bestDesign = ({ sizing }) =>
  sizing &&
  card(
    'Best design',
    'Everything else here is of this design.',
    table(
      ['Capacity', 'Size'],
      Object.entries(sizing.capacities).map(([key, size]) => [key, plain(size)]),
    ),
  );
