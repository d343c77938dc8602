import { bars } from '../charts.js';
import { card, h } from '../dom.js';
import { percent, words } from '../format.js';
import { leftOut } from '../terms.js';

/** @import {Valuation} from '../types.js' */

/**
 * What the range holds and what it leaves out, each risk with the key that sets it.
 * @param {Pick<Valuation, 'risks'>} run
 */
export function riskLists(run) {
  /** @param {string} title @param {{risk: string, key: string}[]} risks */
  const list = (title, risks) =>
    risks.length
      ? [
          h('p', {}, h('strong', {}, title)),
          h(
            'ul',
            { className: 'risks' },
            ...risks.map(({ risk, key }) => h('li', {}, risk, h('span', { className: 'soft' }, ` ${key}`))),
          ),
        ]
      : [];
  return card(
    'What is in the range?',
    '',
    ...(run.risks
      ? [...list('It holds', run.risks.included), ...list('It leaves out', run.risks.left_out)]
      : [h('p', {}, leftOut(run))]),
  );
}

/** @param {Valuation} run */
export function drivers({ npv_variance_shares: shares, npv_with_scenarios: mixed }) {
  const shown = Object.entries(shares ?? {}).filter(([, share]) => share >= 0.0005);
  return (
    shown.length > 0 &&
    card(
      'What drives the range?',
      `Each risk's share of the variance of the NPV${mixed ? ', without the scenarios' : ''}.`,
      bars(
        'Share of the variance, %',
        shown.map(([risk, share]) => [words(risk), 100 * share]),
        (share) => percent(share / 100),
      ),
    )
  );
}
