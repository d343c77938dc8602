/** Figures as people write them. One that is missing shows as a dash. */

/** @typedef {number | null | undefined} Maybe */

/** @param {Maybe} value @param {number} decimals */
export const fixed = (value, decimals = 2) =>
  value == null
    ? '–'
    : value
        .toLocaleString('en-US', { minimumFractionDigits: decimals, maximumFractionDigits: decimals })
        .replace('-', '−')
        .replace(/^−([0.]*)$/, '$1');

/** Three digits, as in 1.17 M. @param {Maybe} value @param {number} [digits] */
export function money(value, digits = 3) {
  if (value == null) return '–';
  const rounded = Number(value.toPrecision(digits));
  const power = rounded === 0 ? 0 : Math.max(0, Math.min(3, Math.floor(Math.log10(Math.abs(rounded)) / 3)));
  const shown = rounded / 1000 ** power;
  const whole = Math.max(1, Math.floor(Math.log10(Math.abs(shown) || 1)) + 1);
  return fixed(shown, power === 0 ? 0 : Math.max(0, digits - whole)) + ['', '\u00a0k', '\u00a0M', '\u00a0bn'][power];
}

/** For an axis, whose marks are round but may lie close together. @param {number} value */
export const tick = (value) =>
  Math.abs(value) < 1000
    ? plain(value)
    : money(value, 5)
        .replace(/(\.\d*?)0+(?=\s)/, '$1')
        .replace(/\.(?=\s)/, '');

/** @param {Maybe} value */
export const plain = (value) => (value == null ? '–' : String(Number(value.toPrecision(4))).replace('-', '−'));

/** Written out, with commas, to four digits or to the unit. @param {number} value */
export const grouped = (value) => (Math.abs(value) < 1000 ? plain(value) : fixed(value, 0));

/** @param {Maybe} share */
export const percent = (share) => (share == null ? '–' : `${fixed(100 * share, 1)}\u00a0%`);

/** With all the digits that were typed. @param {number} share */
export const exactPercent = (share) => `${Number((100 * share).toPrecision(14))}\u00a0%`;

/** @param {number} seconds */
export function duration(seconds) {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${seconds} s`;
  return minutes < 90 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}

/** @param {string} time */
export const moment = (time) => new Date(time).toLocaleString('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

/** @param {string | null} first @param {string | null} last */
export const span = (first, last) =>
  first && last ? `${first.slice(0, 16)} to ${last.slice(0, 16)} UTC`.replaceAll(/(\d)T/g, '$1 ') : 'no hours';

/** @param {string} key */
export const words = (key) => key.replaceAll('_', ' ');
