import { call, json, save } from '../api.js';
import { BLUE, across, chart, line, upward } from '../charts.js';
import { actions, button, card, fill, h, heading, link, problem, warnings } from '../dom.js';
import { duration, fixed, moment, money, percent } from '../format.js';
import { keepCurrent } from '../live.js';

/** @import {Progress, Run, Visit} from '../types.js' */
/** @import {Child} from '../dom.js' */

/**
 * A valuation or an option, from queued to its end.
 *
 * @template {Run} T
 * @param {string} route @param {Visit} visit @param {(run: T) => Child[]} result @param {(run: T) => Child[]} controls
 */
export function followRun(route, { root, steps: [id], signal }, result, controls) {
  /** @type {Progress[]} */
  const estimates = [];
  const title = h('h1');
  const state = h('div');
  const cancel = actions(button('Cancel', () => call(`${route}/${id}/cancel`, { method: 'POST' })));
  keepCurrent(
    root,
    signal,
    () => /** @type {Promise<T>} */ (json(`${route}/${id}`)),
    (change) => change.id === id,
    (run) => {
      const about = h(
        'p',
        { className: 'soft' },
        moment(run.created_at),
        run.market_model &&
          h(
            'span',
            {},
            ' · market ',
            link(
              `${run.market_model.id}, version ${run.market_model.version}`,
              `#/markets/${run.market_model.id}?version=${run.market_model.version}`,
            ),
          ),
        ` · engine ${run.engine_version} · run ${run.id}`,
      );
      const again = link('Change and rerun', `#/new/${route}?from=${id}`, 'button');
      if (!run.finished_at) {
        if (run.progress.npv_mean !== null && run.progress.paths_done !== estimates.at(-1)?.paths_done)
          estimates.push(run.progress);
        // The button stays the same element, so that it keeps the focus while chunks arrive.
        if (!state.isConnected) fill(root, title, about, cancel, state);
        fill(title, heading(run.name).textContent);
        fill(state, running(run, estimates), warnings(run.warnings));
      } else if (run.status === 'done') {
        fill(
          root,
          heading(run.name),
          about,
          actions(
            again,
            ...controls(run),
            button('Download the file', async () =>
              save(new Blob([(await import('../builder/kept.js')).fileOf(route, run)]), `${run.name}.yaml`),
            ),
          ),
          ...result(run),
        );
      } else {
        fill(
          root,
          heading(run.name),
          about,
          ('project' in run || 'option' in run) && actions(again),
          problem(`This run ${run.status === 'failed' ? 'failed' : 'was cancelled'}`, run.error ?? 'It has no result.'),
        );
      }
    },
  );
}

/** @param {Run} run @param {Progress[]} estimates */
function running({ status, progress }, estimates) {
  const estimate =
    progress.npv_mean === null
      ? ''
      : ` After ${fixed(progress.paths_done, 0)} of ${fixed(progress.paths, 0)} paths the NPV is ${money(progress.npv_mean)} ± ${money(2 * (progress.npv_standard_error ?? 0))}.`;
  /** @param {number} errors */
  const at = (errors) =>
    estimates.map((step) => [step.paths_done, (step.npv_mean ?? 0) + errors * (step.npv_standard_error ?? 0)]);
  const edge = { color: BLUE, lineStyle: { type: 'dotted', width: 1.5 } };
  return card(
    status === 'queued' ? 'Queued' : 'Running',
    `${percent(progress.share)} done${progress.seconds_left == null ? '' : `, with about ${duration(progress.seconds_left)} left`}.${estimate}`,
    h('progress', { value: progress.share, ariaLabel: 'Progress' }),
    estimates.length > 1 &&
      chart('The estimate of the NPV and its error band, as paths come in', {
        xAxis: across('Paths so far', { min: 'dataMin', max: 'dataMax' }),
        yAxis: upward("NPV, in the project's currency", { scale: true }),
        series: [
          line('Estimate', at(0)),
          line('Two standard errors', at(2), edge),
          line('Two standard errors', at(-2), edge),
        ],
      }),
  );
}

/** @param {Run} run @param {boolean} favourable */
export const verdict = (run, favourable) =>
  h('p', { className: `card verdict${favourable ? '' : ' against'}` }, run.verdict);
