import { Refusal, call, json } from '../api.js';
import { fill, h } from '../dom.js';
import { money } from '../format.js';
import { pathOf } from '../tree.js';

/** @import {Valuation} from '../types.js' */
/** @import {Draft} from './draft.js' */

/** @typedef {{id: string | null, left_out: string[], uncertain_keys: string[], warnings: string[]}} Started */

const PAUSE_MS = 600;
const POLL_MS = 300;

/** @param {number} milliseconds */
const pause = (milliseconds) => new Promise((resume) => setTimeout(resume, milliseconds));

/**
 * Checks the draft whenever typing pauses, and follows it with a quick estimate. A figure goes as soon as the draft
 * changes, so it is never one of another project.
 *
 * @param {Draft} draft @param {AbortSignal} signal @param {(warnings: string[]) => void} warn
 */
export function estimate(draft, signal, warn) {
  const element = h('span', { className: 'estimate' });
  let turn = 0;

  async function follow() {
    const own = ++turn;
    const isStale = () => own !== turn || signal.aborted;
    fill(element, !draft.faults.length && 'Estimating…');
    await pause(PAUSE_MS);
    if (isStale() || draft.faults.length) return;
    try {
      /** @type {Started} */
      const started = await json('estimates', { method: 'POST', body: draft.text });
      if (!isStale()) {
        draft.checked([], started.uncertain_keys);
        warn(started.warnings);
        const solved = draft.at(['solve', 'key']);
        const isOpen = typeof solved === 'string' && draft.at(pathOf(draft.tree, solved)) == null;
        if (!started.id)
          fill(
            element,
            isOpen
              ? `There is no quick estimate without a value for ${solved}.`
              : 'This project is too much work for a quick estimate.',
          );
      }
      while (started.id) {
        if (isStale()) {
          await call(`valuations/${started.id}/cancel`, { method: 'POST' });
          return;
        }
        /** @type {Valuation} */
        const run = await json(`valuations/${started.id}`);
        if (run.finished_at) {
          if (!isStale()) fill(element, ...shown(run, started));
          return;
        }
        await pause(POLL_MS);
      }
    } catch (cause) {
      if (isStale()) return;
      const problems = cause instanceof Refusal ? cause.problems : [];
      fill(element, !problems.length && `There is no estimate. ${cause instanceof Error ? cause.message : ''}`);
      warn([]);
      draft.checked(problems);
    }
  }

  draft.listeners.push((change) => change !== 'checked' && follow());
  follow();
  return element;
}

/**
 * So few paths say little of the tails, so there is no range and no chance of loss.
 * @param {Valuation} run
 * @param {Started} started
 */
function shown(run, { left_out: leftOut }) {
  if (run.status !== 'done') return [`There is no estimate. ${run.error ?? ''}`];
  const noise = run.paths > 1 ? ` ± ${money(2 * run.npv.standard_error, 2)}` : '';
  const scope = leftOut.length ? `, as written and without ${leftOut.join(', ')}` : '';
  return [
    h('strong', {}, `Quick estimate: NPV about ${money(run.npv.mean)}${noise} ${run.currency}`),
    h(
      'span',
      { className: 'soft' },
      ` from ${run.paths} path${run.paths > 1 ? 's' : ''}${scope}.${noise && ` The ± is ${run.paths < 80 ? 'the least of ' : ''}their noise, not the risk.`}`,
    ),
  ];
}
