import { exactPercent, fixed, words } from './format.js';
import { formOf, itemOf, titleOf } from './schema.js';
import { isTree, keyOf, same } from './tree.js';

/** A file's inputs in words, for the memo and for comparing. */

/** @import {Schema} from './schema.js' */
/** @import {Path, Tree} from './types.js' */

/**
 * @typedef {{key: string, part: string, label: string, value: string, holder: Path, fallback: string | undefined}}
 *   Input
 */

/**
 * Every input but those that are left at a default of nothing.
 * @param {Schema} root
 * @param {Tree} tree
 * @param {string} currency
 */
export function inputsOf(root, tree, currency) {
  /** @param {Schema} schema @param {unknown} value @param {Path} path @param {string[]} labels @returns {Input[]} */
  function under(schema, value, path, labels) {
    const form = formOf(schema, value);
    if (value == null || same(value, {}) || same(value, []) || (!value && value === schema.default)) return [];
    if (
      isTree(value) &&
      form.properties &&
      !form.properties.growth &&
      !form.properties.step &&
      path.at(-2) !== 'uncertain'
    ) {
      return Object.entries(form.properties)
        .filter(([name]) => !name.includes('schema'))
        .flatMap(([name, own]) =>
          under(own, value[name], [...path, name], [...labels, titleOf(own, name, currency).label]),
        );
    }
    if (Array.isArray(value) && itemOf(form).properties) {
      return value.flatMap((item, i) =>
        under(
          itemOf(form),
          item?.name && Object.keys(item).length > 1 ? { ...item, name: null } : item,
          [...path, i],
          [...labels, item?.name ?? `item ${i + 1}`],
        ),
      );
    }
    if (isTree(value) && typeof form.additionalProperties === 'object') {
      return Object.entries(value).flatMap(([name, own]) =>
        under(itemOf(form), own ?? 'removed', [...path, name], [...labels, words(name).replaceAll('.', ': ')]),
      );
    }
    const unit = path.at(-2) === 'uncertain' ? '(a factor)' : titleOf(schema, '', currency).unit;
    /** @param {unknown} shown */
    function text(shown) {
      if (form.enum) return words(String(shown));
      return unit === 'fraction' ? spelt(shown, true) : `${spelt(shown, false)} ${unit}`.trim();
    }
    const [part, ...rest] = labels.length > 1 ? labels : ['General', ...labels];
    return [
      {
        key: keyOf(tree, path),
        part,
        label: rest
          .map((label, i) => (i ? label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase()) : label))
          .join(', '),
        value: text(value),
        holder: path.slice(0, -1),
        fallback: schema.default === undefined ? undefined : text(schema.default),
      },
    ];
  }
  return under(root, tree, [], []);
}

/**
 * A number keeps all its digits, so that two inputs which differ never look the same.
 * @param {unknown} value
 * @param {boolean} fraction
 * @returns {string}
 */
function spelt(value, fraction) {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number') {
    if (fraction) return exactPercent(value);
    return Number.isInteger(value) && Math.abs(value) >= 10_000 ? fixed(value, 0) : String(value);
  }
  if (Array.isArray(value))
    return (
      value.map((item) => (Array.isArray(item) ? `(${spelt(item, fraction)})` : spelt(item, fraction))).join(', ') ||
      'none'
    );
  if (!isTree(value)) return String(value);
  if ('value' in value && Object.keys(value).every((key) => key === 'value' || key === 'growth')) {
    return `${value.growth ? `growing ${spelt(value.growth, true)} a year from ` : ''}${spelt(value.value, fraction)}`;
  }
  return (
    Object.entries(value)
      .filter(([, own]) => own != null)
      .map(([key, own]) => `${key}: ${spelt(own, fraction)}`)
      .join(', ') || 'none'
  );
}
