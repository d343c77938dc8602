import { BLUE, INK, ORANGE, across, bars, chart, heatMap, line, uprights, upward } from '../charts.js';
import { card } from '../dom.js';
import { exactPercent, fixed, money, plain, words } from '../format.js';
import { valueAt } from '../tree.js';

/** @import {Sweep, Valuation} from '../types.js' */

/** @param {Valuation} run */
export function histogram(run) {
  const { currency } = run;
  const npv = run.npv_with_scenarios ?? run.npv;
  const { edges, counts } = npv.histogram;
  const paths = counts.reduce((sum, count) => sum + count);

  const note = `${run.npv_with_scenarios ? 'Over all scenarios, nine' : 'Nine'} paths in ten lie between ${money(npv.percentiles['5'])} and ${money(npv.percentiles['95'])}.`;
  return card(
    'How sure is the NPV?',
    note,
    chart(note, {
      xAxis: across(`NPV, ${currency}`, { scale: true }),
      yAxis: upward('Share of paths, %', { nameGap: 30 }),
      legend: { show: false },
      series: [
        {
          type: 'bar',
          name: 'Paths, %',
          barWidth: '92%',
          data: counts.map((count, bin) => [(edges[bin] + edges[bin + 1]) / 2, (100 * count) / paths]),
          markLine: uprights([
            [`P90 ${money(npv.exceedance.p90)}`, npv.exceedance.p90],
            [`P50 ${money(npv.exceedance.p50)}`, npv.exceedance.p50],
          ]),
        },
      ],
    }),
  );
}

/** @param {Valuation} run @param {Sweep} sweep */
export function sizeByPrice({ currency }, sweep) {
  const [sizes, prices] = [sweep.electrolyser_mw, sweep.hydrogen_price_per_kg];
  const small = sizes.length * prices.length <= 49;
  const best = {
    type: 'scatter',
    name: 'Best size',
    symbol: 'diamond',
    symbolSize: 10,
    symbolOffset: [small ? -30 : 0, 0],
    itemStyle: { color: INK, opacity: 1 },
    data: sweep.best_electrolyser_mw.map((size, column) => [column, sizes.indexOf(size)]),
  };
  const summary = `The best size runs from ${sweep.best_electrolyser_mw[0]} MW at ${fixed(prices[0])} per kg to ${sweep.best_electrolyser_mw.at(-1)} MW at ${fixed(prices.at(-1))}.`;
  return card(
    'How large, at which hydrogen price?',
    `Mean NPV in ${currency}. ${summary}`,
    heatMap(
      summary,
      [`First-year hydrogen price, ${currency} per kg`, prices],
      ['Electrolyser, MW', sizes],
      sweep.npv_mean,
      money,
      [best],
    ),
  );
}

/** @param {Valuation} run */
export function cashFlows({ years, investment, currency }) {
  let total = -investment.equity;
  const running = [total, ...years.map((year) => (total += year.cash_flow * year.discount_factor))];
  return card(
    'Cash flows',
    "The owner's, after tax and loan payments, as means over the paths. The line ends on the NPV.",
    chart('Yearly cash flows, and their discounted running total', {
      xAxis: across('Year', { data: ['Start', ...years.map((year) => year.year)] }),
      yAxis: upward(currency),
      series: [
        { type: 'bar', name: 'Cash flow', data: [-investment.equity, ...years.map((year) => year.cash_flow)] },
        line('Discounted total', running),
      ],
    }),
  );
}

/** @param {Valuation} run @param {Record<string, number>} parts */
export function lcohParts({ currency, lcoh_per_kg: lcoh }, parts) {
  const shown = Object.entries(parts).filter(([, cost]) => Math.abs(cost) >= 0.005);
  return card(
    'What a kg costs',
    `The parts of the LCOH at opportunity cost, of ${fixed(lcoh.opportunity_cost)} ${currency} per kg.`,
    bars(
      `${currency} per kg`,
      shown.map(([part, cost]) => [words(part), cost]),
      fixed,
    ),
  );
}

/** @param {Valuation} run */
export function tornado({ sensitivity, npv, currency, project }) {
  /** @param {Valuation['sensitivity'][number]} swing */
  function span({ low, high }) {
    const ends = [low.npv.mean, npv.mean, high.npv.mean];
    return Math.max(...ends) - Math.min(...ends);
  }
  const swings = [...sensitivity].sort((a, b) => span(a) - span(b));
  const change = Number(valueAt(project, ['sensitivity', 'change']) ?? 0.1);
  const rounded = swings
    .filter((swing) => Math.abs(swing.high_factor - 1 - change) + Math.abs(swing.low_factor - 1 + change) > 1e-9)
    .map(
      (swing) =>
        ` ${swing.key} is a whole number, and goes to ${plain(swing.low_factor)} and ${plain(swing.high_factor)} times its value.`,
    );
  /** @param {string} name @param {'low' | 'high'} side @param {string} color */
  const side = (name, side, color) => ({
    type: 'bar',
    name,
    color,
    barMaxWidth: 16,
    barGap: 0,
    data: swings.map((swing) => swing[side].npv.mean - npv.mean),
  });
  return card(
    'What matters most?',
    `Each input is moved ${exactPercent(change)} down and up, with the rest held.${rounded.join('')}`,
    chart(
      `The inputs by their effect on the NPV; the largest is ${swings.at(-1)?.key}`,
      {
        grid: { left: 12, right: 22, top: 30, bottom: 30, containLabel: true },
        xAxis: across(`Change in NPV, ${currency}`, { splitNumber: 3 }),
        yAxis: upward('', {
          data: swings.map((swing) => words(swing.key).replace('.', ':\n')),
          axisLine: { onZero: false, show: false },
          axisTick: { show: false },
          axisLabel: { fontSize: 11, lineHeight: 14, interval: 0, width: 140, overflow: 'truncate' },
        }),
        series: [side('Input down', 'low', ORANGE), side('Input up', 'high', BLUE)],
      },
      90 + 40 * swings.length,
    ),
  );
}
