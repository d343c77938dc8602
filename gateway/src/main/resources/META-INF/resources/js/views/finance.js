import { BLUE, INK, ORANGE, across, chart, fan, line, upward } from '../charts.js';
import { card, h, table } from '../dom.js';
import { fixed, money, percent, words } from '../format.js';

/** @import {Valuation} from '../types.js' */

/** @param {Valuation} run */
export function solved({ solved: answer, project, currency }) {
  if (!answer) return null;
  const [[figure, target]] = Object.entries(project.solve?.until ?? {}).filter(([, value]) => value !== null);
  const goal = /irr|probability/.test(figure)
    ? percent(target)
    : figure.includes('npv')
      ? `${money(target)} ${currency}`
      : fixed(target);
  const unit =
    /per_kg|^hydrogen\.support\.(premium|floor|cap)/.test(answer.key) && !/kwh_per|kg_per|growth/.test(answer.key)
      ? ` ${currency} per kg`
      : '';
  return card(
    'The answer',
    '',
    h('p', { className: 'answer' }, `${Number(answer.value.toPrecision(5))}${unit}`),
    h(
      'p',
      {},
      `At this value of ${answer.key}, the ${words(figure).replace(/npv|irr|dscr|p90/g, (short) => short.toUpperCase())} is ${goal}. Every other figure here is at this value too.`,
    ),
  );
}

/** @param {Valuation} run */
export function cashFan({ years, currency, paths }) {
  const ranges = years.map((year) => year.cash_flow_percentiles ?? {});
  return (
    paths > 1 &&
    ranges.every((range) => '10' in range) &&
    card(
      'How sure are the cash flows?',
      "The owner's, without scenarios. In each year by itself, eight paths in ten lie in the band.",
      chart("The range of each year's cash flow", {
        xAxis: across('Year', { data: years.map((year) => year.year), boundaryGap: false }),
        yAxis: upward(currency),
        series: [
          ...fan(
            'Eight in ten',
            ranges.map((range) => [range['10'], range['90']]),
          ),
          line(
            'Median',
            ranges.map((range) => range['50']),
            { color: BLUE },
          ),
        ],
      }),
    )
  );
}

/** @param {Valuation} run */
export function loan({ debt, years, currency, minimum_dscr: cover, paths }) {
  if (!debt?.amount) return [];
  const term = years.slice(0, 1 + years.map((year) => year.interest + year.principal > 0).lastIndexOf(true));
  const xAxis = across('Year', { data: term.map((year) => year.year) });
  const bands = term.map((year) => [
    year.cfads_percentiles?.['10'] ?? year.cfads,
    year.cfads_percentiles?.['90'] ?? year.cfads,
  ]);
  const rows = [
    ['Amount', `${money(debt.amount)} ${currency}`],
    ['Share of the investment as written', percent(debt.gearing)],
    ['Sized by', debt.binding_test === 'share' ? 'that share' : `the ${debt.binding_test.toUpperCase()} test`],
    ['Loan life cover ratio', fixed(debt.loan_life_cover_ratio)],
    ["The worst year's cover", fixed(cover?.mean)],
    ...(paths > 1
      ? [
          ['That cover at P90', fixed(cover?.exceedance.p90)],
          ['Chance of a year with a cover below 1', percent(debt.probability_of_cover_below_1)],
        ]
      : []),
  ];
  return [
    card('The loan', '', table(['Figure', 'Value'], rows)),
    card(
      'Is the loan covered?',
      'The cash available for debt service (CFADS), against what is due.',
      chart("Each year's CFADS and loan payment", {
        xAxis,
        yAxis: upward(currency),
        series: [
          { type: 'bar', name: 'Payment', color: ORANGE, data: term.map((year) => year.interest + year.principal) },
          ...(paths > 1 ? fan('Eight in ten', bands) : []),
          line(
            'Mean CFADS',
            term.map((year) => year.cfads),
            { color: BLUE },
          ),
        ],
      }),
    ),
    card(
      'What is owed',
      "The balance at each year's end, and the mean CFADS over that year's payment.",
      chart('The balance of the loan and its cover, by year', {
        xAxis,
        yAxis: [
          upward(currency),
          upward('Cover, times', { nameTextStyle: { align: 'right' }, splitLine: { show: false } }),
        ],
        series: [
          { type: 'bar', name: 'Balance', data: term.map((year) => year.debt_balance) },
          line(
            'Cover',
            term.map((year) => year.dscr),
            { yAxisIndex: 1, color: INK },
          ),
        ],
      }),
    ),
  ];
}

/** @param {Valuation} run */
export function sourcesAndUses({ investment, currency }) {
  const isSource = (/** @type {string} */ key) => ['grant', 'debt', 'equity'].includes(key);
  const rows = Object.entries(investment)
    .filter(([key, amount]) => amount && !['carry', 'peak_equity'].includes(key))
    .map(([key, amount]) => [words(key), isSource(key) ? '' : money(amount), isSource(key) ? money(amount) : '']);
  return (
    rows.length > 0 &&
    card('Sources and uses', `In ${currency}, as means over the paths.`, table(['Item', 'Spent', 'Raised'], rows))
  );
}
