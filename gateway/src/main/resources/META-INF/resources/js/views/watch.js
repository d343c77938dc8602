import { call, json } from '../api.js';
import { across, chart, line, upward } from '../charts.js';
import { actions, button, card, fill, h, heading, link, table } from '../dom.js';
import { moment, money } from '../format.js';
import { keepCurrent } from '../live.js';
import { leftOut } from '../terms.js';

/** @import {Page, Valuation, Visit, Watch} from '../types.js' */

/** A watch's NPV over time. @param {Visit} visit */
export function showWatch({ root, steps: [id], signal }) {
  /** @returns {Promise<[Watch, Page<Valuation>]>} */
  const load = () => Promise.all([json(`watches/${id}`), json(`valuations?watch_id=${id}&limit=200`)]);
  keepCurrent(
    root,
    signal,
    load,
    (change) => change.watch_id === id,
    ([watch, runs]) => {
      const done = runs.items.filter((run) => run.status === 'done').reverse();
      const end = button('End this watch', async () => {
        await call(`watches/${id}`, { method: 'DELETE' });
        location.hash = '#/';
      });
      fill(
        root,
        heading(watch.name),
        h(
          'p',
          { className: 'soft' },
          'Valued again whenever the market ',
          link(watch.market, `#/markets/${watch.market}`),
          ` has a new model, at most every ${watch.min_interval_seconds} seconds.`,
        ),
        actions(end),
        card(
          'NPV over time',
          done.length ? leftOut(done[done.length - 1]) : 'There is no result yet.',
          done.length > 0 &&
            chart("The NPV on each of the market's models", {
              xAxis: across("Model's version and time", {
                data: done.map((run) => `${run.market_model?.version} · ${moment(run.created_at)}`),
              }),
              yAxis: upward(`NPV, ${done[0].currency}`, { scale: true }),
              series: [
                line(
                  'Mean',
                  done.map((run) => run.npv.mean),
                  { symbol: 'circle', symbolSize: 7 },
                ),
                line(
                  'P90',
                  done.map((run) => run.npv.exceedance.p90),
                  { symbol: 'triangle', symbolSize: 8, lineStyle: { type: 'dashed' } },
                ),
              ],
            }),
        ),
        runs.total > 0 &&
          card(
            'Runs',
            '',
            table(
              ['Started', 'Version', 'Status', 'NPV'],
              runs.items
                .slice(0, 20)
                .map((run) => [
                  link(moment(run.created_at), `#/valuations/${run.id}`),
                  String(run.market_model?.version ?? ''),
                  run.status,
                  money(run.npv?.mean),
                ]),
            ),
          ),
      );
    },
  );
}
