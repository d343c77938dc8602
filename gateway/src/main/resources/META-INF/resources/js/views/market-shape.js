import { json } from '../api.js';
import { BLUE, INK, across, chart, fan, line, upward } from '../charts.js';
import { card, fill, grid, h, loading, table, warnings } from '../dom.js';
import { fixed, money, words } from '../format.js';

/** @import {Fan, ForwardTest, Model} from '../types.js' */

/**
 * A place for what the service works out on request, or for why it cannot.
 * @template T
 * @param {string} path
 * @param {(data: T) => Node} draw
 */
function later(path, draw) {
  const place = h('div', {}, loading());
  json(path).then(
    (data) => fill(place, draw(/** @type {T} */ (data))),
    (cause) => fill(place, h('p', {}, cause.message)),
  );
  return place;
}

/**
 * The shape of each past year, how far it may stray, and how well such ranges have held.
 * @param {string} id
 * @param {Model} model
 */
export function marketShape(id, { version, shape = {}, shape_warnings: trends = {}, currency }) {
  const past = Object.entries(shape);
  const figures = Object.keys(past[0]?.[1] ?? {});
  const route = `markets/${id}/models/${version}`;
  /** @param {Fan} outlook */
  const fans = ({ years }) =>
    grid(
      ...Object.keys(years[0].shape).map((figure) => {
        const labels = Array.from(
          { length: years[years.length - 1].year + 1 - Number(past[0]?.[0] ?? years[0].year) },
          (_, back) => years[years.length - 1].year - back,
        ).reverse();
        const ranges = labels.map((label) => years.find(({ year }) => year === label)?.shape[figure]);
        return chart(`The ${words(figure)} of past years, and its range in those to come`, {
          xAxis: across('Year', { data: labels, boundaryGap: false }),
          yAxis: upward(words(figure), { scale: true }),
          series: [
            line(
              'History',
              labels.map((year) => shape[year]?.[figure]),
              { color: INK, symbol: 'circle', symbolSize: 7 },
            ),
            ...fan(
              'Nine in ten',
              ranges.map((range) => range && [range.low, range.high]),
            ),
            line(
              'Median',
              ranges.map((range) => range?.median),
              { color: BLUE },
            ),
          ],
        });
      }),
    );
  /** @param {ForwardTest} test */
  const totals = (test) =>
    h(
      'div',
      {},
      h(
        'p',
        {},
        `${test.totals.filter((total) => total.in_range).length} of ${test.totals.length} totals lie in the 90 % range. Money is in ${currency} for a MW.`,
      ),
      table(
        ['Total', 'In range', 'Actual', '90 % range', 'Score'],
        test.totals.map((total) => [
          `${words(total.figure)}, ${total.first_year} to ${total.last_year}`,
          total.in_range ? 'yes' : 'no',
          money(total.actual),
          `${money(total.low)} to ${money(total.high)}`,
          fixed(total.interval_score),
        ]),
      ),
    );
  return [
    past.length > 0 &&
      card(
        'The shape of each year',
        "Each figure is over that year's mean price.",
        table(
          ['Year', ...figures.map(words)],
          past.map(([year, own]) => [year, ...figures.map((figure) => fixed(own[figure]))]),
        ),
      ),
    warnings(Object.values(trends)),
    card(
      'The outlook',
      'How far the shape strays under the method outlook, where a project gives no figure of its own. It follows no trend.',
      later(`${route}/outlook`, fans),
    ),
    card(
      'The forward test',
      "The outlook is fitted to the earlier years alone, and told the later ones' mean prices. A lower score is better.",
      later(`${route}/backtest?forward=true`, totals),
    ),
  ];
}
