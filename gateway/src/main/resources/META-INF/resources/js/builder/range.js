import { button, fill, h } from '../dom.js';
import { grouped } from '../format.js';
import { isTree, keyOf } from '../tree.js';
import { attempt, errorOf, field, known } from './field.js';

/** @import {Path} from '../types.js' */
/** @import {Sheet} from './field.js' */

/**
 * The ways to state an uncertain factor, each with the values that it starts from.
 * @type {[string, Record<string, number>][]}
 */
const WAYS = [
  ['10th and 90th percentile', { low: 0.9, high: 1.1 }],
  ['least, likely and most', { min: 0.9, likely: 1, max: 1.1 }],
  ['standard deviation', { sd: 0.1 }],
];

/**
 * The range of an uncertain input, beside its value. The file holds it under "uncertain".
 * @param {Sheet} sheet
 * @param {Path} path
 * @param {string} label
 */
export function range(sheet, path, label) {
  const { draft } = sheet;
  const key = keyOf(draft.tree, path);
  const own = ['uncertain', key];
  const factor = draft.at(own);
  if (!isTree(factor)) {
    const add = known(
      `range ${key}`,
      button(
        'Add a range',
        () => {
          draft.set(own, WAYS[0][1]);
          sheet.focus(`beside ${key} low`);
        },
        'quiet',
      ),
    );
    add.ariaLabel = `Add a range to ${label}`;
    sheet.followers.push(() => (add.hidden = !draft.uncertainKeys.includes(key)));
    return add;
  }

  const way = WAYS.find(([, start]) => Object.keys(start).some((name) => name in factor)) ?? WAYS[0];
  const error = errorOf(sheet, own);
  const chooser = h(
    'select',
    { ariaLabel: `How the range of ${label} is given` },
    ...WAYS.map((one) => h('option', { selected: one === way }, one[0])),
  );
  chooser.onchange = () => attempt(error, () => draft.set(own, WAYS[chooser.selectedIndex][1]));
  const names = Object.keys(way[1]);
  const fields = names.map((name) => {
    const element = field(
      sheet,
      { type: 'number' },
      [...own, name],
      { label: name, unit: name === 'sd' ? 'fraction' : '×' },
      true,
    );
    element.querySelectorAll('input').forEach((input) => known(`beside ${key} ${name}`, input));
    return element;
  });
  const span = h('span', { className: 'soft' });
  sheet.followers.push(() => {
    const [value, ...ends] = [
      draft.at(path),
      draft.at([...own, names[0]]),
      draft.at([...own, names[names.length - 1]]),
    ];
    const shown = names.length > 1 && typeof value === 'number' && ends.every((end) => typeof end === 'number');
    fill(span, shown && `${ends.map((end) => grouped(value * Number(end))).join(' to ')} `);
  });
  const remove = button(
    'No range',
    () => {
      draft.remove(own);
      sheet.focus(`range ${key}`);
    },
    'quiet',
  );
  return h(
    'div',
    { className: 'range', role: 'group', ariaLabel: `Range of ${label}` },
    known(`way ${key}`, chooser),
    h('div', { className: 'row' }, ...fields),
    error,
    span,
    remove,
  );
}
