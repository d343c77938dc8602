import { h, heading, fill } from './dom.js';

/** What each term on the page means. */
export const TERMS = {
  NPV: 'Net present value: all future cash flows, discounted to today, less the investment. Above 0, the project earns more than its discount rate.',
  P90: 'The NPV that is exceeded in nine paths out of ten: what a cautious lender counts on. P50 is exceeded in half of them.',
  'Added by hydrogen':
    'The NPV of the project less that of the same project without hydrogen. The project is viable if both this and its NPV are above 0.',
  'Chance of loss':
    'The share of paths with an NPV below 0. A path is one possible future of hourly prices and weather.',
  'Standard error':
    'How far the mean may be off because only so many paths were simulated. It says nothing of whether the inputs are right.',
  'Break-even price':
    'The first-year hydrogen price at which the project becomes viable, with the plant run to suit that price.',
  'Premium needed': 'The payment per kg, over the whole life, that would make the project viable.',
  LCOH: 'Levelised cost of hydrogen: the present cost of making it, with power at what it could have earned, over the present kg.',
  LCOE: "Levelised cost of electricity: the own generators' present cost over the present MWh that they would sell without hydrogen.",
  'Project IRR': 'Internal rate of return: the discount rate at which the NPV would be 0, without debt.',
  'Equity IRR': "The same for the owner's own money, after the loan.",
  DSCR: "Debt service cover ratio: a year's margin after fixed costs and tax, over its loan payments. The figure is that of the worst year.",
  Payback: 'The years until the cash flows, undiscounted, have returned the investment for good.',
  'Option value': 'What the right to invest is worth to someone who may choose the moment.',
  'NPV now': 'What investing today is worth.',
  'Value of waiting': 'The option value, less the better of investing today and walking away.',
  'Trigger price': 'The hydrogen price from which investing today beats waiting.',
  'Chance of investing': 'That the price reaches the trigger before the right ends, under the stated drift.',
  'Expected wait': 'The mean time until investing, where it happens.',
  'Support cost': 'What the floor, cap and premium are expected to cost the public, if the plant is built today.',
  'Floor to invest now': 'The lowest guaranteed price that would make investing today best.',
  Size: "The electrolyser's electric input, as it should be built today or at the trigger.",
  'Price level': 'How much the mean price of a whole year varies, beyond what its weather does.',
};

/** The sentence that stands beside every range. @param {Pick<import('./types.js').Valuation, 'risks'>} run */
export const leftOut = ({ risks }) =>
  risks
    ? `The range leaves out: ${risks.left_out.map((one) => `${one.risk} (${one.key})`).join('; ')}.`
    : "The range holds only the risks that the project's file names. Run it again for a list of what it leaves out.";

/** @typedef {[keyof typeof TERMS, string, string?]} Figure a term, its value, and a note such as its unit */

/** @param {(Figure | false)[]} list */
export function figures(list) {
  const items = list.flatMap((figure) => (figure ? [figure] : []));
  return h(
    'dl',
    { className: 'card figures' },
    ...items.map(([term, value, note]) =>
      h(
        'div',
        {},
        h('dt', {}, h('a', { href: '#/terms', title: TERMS[term] }, term)),
        h('dd', {}, value, h('small', {}, note)),
      ),
    ),
  );
}

/** @param {import('./types.js').Visit} visit */
export function showTerms({ root }) {
  fill(
    root,
    heading('Terms'),
    h(
      'dl',
      { className: 'card terms' },
      ...Object.entries(TERMS).flatMap(([term, meaning]) => [h('dt', {}, term), h('dd', {}, meaning)]),
    ),
  );
}
