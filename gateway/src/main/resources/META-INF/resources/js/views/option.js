import { across, chart, heatMap, line, uprights, upward } from '../charts.js';
import { button, card, grid, h, warnings } from '../dom.js';
import { fixed, money, percent, plain, words } from '../format.js';
import { figures, leftOut } from '../terms.js';
import { followRun, verdict } from './run.js';

/** @import {Option, Visit} from '../types.js' */

/** @param {Visit} visit */
export function showOption(visit) {
  followRun(
    'options',
    visit,
    (/** @type {Option} */ run) => {
      const project = run.electrolyser_mw !== undefined;
      const amount = project
        ? (/** @type {number} */ value) => money(value)
        : (/** @type {number} */ value) => fixed(value);
      const unit = run.currency + (project ? '' : ' per kg a year');
      const perKg = `${run.currency} per kg`;
      /** @param {number | null | undefined} error @param {(value: number) => string} format */
      const noise = (error, format) => (error ? `; standard error ${format(error)}` : '');
      return [
        verdict(run, run.decision === 'invest'),
        figures([
          ['Option value', amount(run.option_value), unit + noise(run.option_value_standard_error, amount)],
          ['NPV now', amount(run.npv_now), unit + noise(run.npv_now_standard_error, amount)],
          ['Value of waiting', amount(run.value_of_waiting), unit + noise(run.value_of_waiting_standard_error, amount)],
          [
            'Trigger price',
            fixed(run.trigger_price),
            `${perKg}; today ${fixed(run.spot)}${noise(run.trigger_price_standard_error, fixed)}`,
          ],
          project && ['Size', plain(run.electrolyser_mw), 'MW'],
          [
            'Chance of investing',
            percent(run.probability_of_investing),
            run.probability_of_investing_before_end === undefined
              ? ''
              : `${percent(run.probability_of_investing_before_end)} before the last day`,
          ],
          ['Expected wait', fixed(run.expected_wait_years, 1), 'years'],
          run.support_cost !== 0 && ['Support cost', amount(run.support_cost), unit],
          !project && ['Floor to invest now', fixed(run.floor_to_invest_now), perKg],
        ]),
        h('p', { className: 'soft' }, leftOut(run)),
        warnings(run.warnings),
        grid(valueByPrice(run, unit), run.exercise_boundary.length > 1 && boundary(run), sweep(run, unit, amount)),
      ];
    },
    () => [button('Print', () => print())],
  );
}

/** @param {Option} run @param {string} unit */
function valueByPrice({ curve, spot, trigger_price: trigger, currency }, unit) {
  /** @type {[string, number][]} */
  const marks =
    trigger === null
      ? [['Today', spot]]
      : [
          ['Today', spot],
          [`Trigger ${fixed(trigger)}`, trigger],
        ];
  /** @param {number[]} values */
  const points = (values) => values.map((value, i) => [curve.price_per_kg[i], value]);
  return card(
    'Value against the hydrogen price',
    'The gap between the lines is what waiting is worth. It closes at the trigger.',
    chart('The option and the NPV of investing now, against the price', {
      xAxis: across(`Hydrogen price, ${currency} per kg`),
      yAxis: upward(unit, { nameGap: 26 }),
      series: [
        line('The option', points(curve.option_value), { markLine: uprights(marks.sort((a, b) => a[1] - b[1])) }),
        line('Investing now', points(curve.npv_now), { lineStyle: { type: 'dashed' } }),
      ],
    }),
  );
}

/** @param {Option} run */
function boundary({ exercise_boundary: points, spot, currency }) {
  return card(
    'When to invest',
    'Invest once the price is above the line. It falls as the time to decide runs out.',
    chart('The trigger price over the years of the wait', {
      xAxis: across('Years from now', { max: points.at(-1)?.year }),
      yAxis: upward(`Hydrogen price, ${currency} per kg`),
      series: [
        line(
          'Trigger',
          points.map((point) => [point.year, point.trigger_price]),
        ),
        line(
          "Today's price",
          points.map((point) => [point.year, spot]),
          { lineStyle: { type: 'dashed' } },
        ),
      ],
    }),
  );
}

/** @param {Option} run @param {string} unit @param {(value: number) => string} amount */
function sweep({ sweep: grids }, unit, amount) {
  if (!grids) return null;
  const names = grids.keys.map(
    (key) => words(key).replace('.', ' ') + (/floor|cap$|spot|premium/.test(key) ? ', per kg' : ''),
  );
  const title = `The option's value by ${grids.keys.map((key) => words(key.split('.').at(-1) ?? '')).join(' and ')}`;
  return card(
    title,
    `In ${unit}.`,
    grids.keys.length === 2
      ? heatMap(title, [names[1], grids.values[1]], [names[0], grids.values[0]], grids.option_value, amount)
      : chart(title, {
          xAxis: across(names[0], { scale: true }),
          yAxis: upward(unit, { scale: true }),
          series: [
            line(
              'The option',
              grids.values[0].map((value, i) => [value, grids.option_value[i][0]]),
              { symbol: 'circle', symbolSize: 7 },
            ),
          ],
        }),
  );
}
