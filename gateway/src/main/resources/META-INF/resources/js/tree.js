/** Project and option files as trees, and the paths of their keys. */

/** @import {Path, Tree} from './types.js' */

/** @param {unknown} value @returns {value is Tree} */
export const isTree = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** @param {unknown} node @param {string | number} step @returns {unknown} */
const child = (node, step) =>
  typeof node === 'object' && node !== null && Object.hasOwn(node, step) ? Reflect.get(node, step) : undefined;

/** @param {unknown} tree @param {Path} path */
export const valueAt = (tree, path) => path.reduce(child, tree);

/** @param {unknown} a @param {unknown} b */
export const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);

/** @param {Path} path @param {Path} start */
export const startsWith = (path, start) => start.every((step, i) => step === path[i]);

/**
 * A copy with one value set.
 *
 * @param {unknown} node @param {Path} path @param {unknown} value undefined removes the key @returns {unknown}
 */
export function changed(node, [step, ...rest], value) {
  if (step === undefined) return value;
  const inner = changed(child(node, step), rest, value);
  if (typeof step === 'number') {
    const items = Array.isArray(node) ? [...node] : [];
    items.splice(step, 1, ...(inner === undefined ? [] : [inner]));
    return items;
  }
  return Object.fromEntries(
    Object.entries({ ...(isTree(node) ? node : {}), [step]: inner }).filter(([, one]) => one !== undefined),
  );
}

/**
 * A path as files write it, which picks an item by its name: storage[tank].compressor.
 * @param {unknown} tree
 * @param {Path} path
 */
export const keyOf = (tree, path) =>
  path
    .map((step, i) =>
      typeof step === 'number'
        ? `[${valueAt(tree, [...path.slice(0, i + 1), 'name']) ?? step}]`
        : `${i ? '.' : ''}${step}`,
    )
    .join('');

/** The same as {@link pathOf}, with the keys that the tree lacks too. @param {unknown} tree @param {string} key */
export function wholePathOf(tree, key) {
  const path = pathOf(tree, key);
  return [...path, ...key.split('.').slice(keyOf(tree, path).split('.').length)];
}

/** A text that is the same for two trees whose keys differ only in their order. @param {unknown} tree */
export const canonical = (tree) =>
  JSON.stringify(tree, (_, node) =>
    isTree(node) ? Object.fromEntries(Object.entries(node).sort(([a], [b]) => (a < b ? -1 : 1))) : node,
  );

/**
 * The path that an error's key names, as far as the tree has it and one step more. A map's keys may hold dots
 * themselves.
 *
 * @param {unknown} node @param {string} key @returns {Path}
 */
export function pathOf(node, key) {
  /** @type {[string | number, string][]} */
  const steps = Array.isArray(node)
    ? node.flatMap((item, i) => [
        [i, `[${child(item, 'name')}]`],
        [i, `[${i}]`],
      ])
    : Object.keys(isTree(node) ? node : {})
        .sort((a, b) => b.length - a.length)
        .map((name) => [name, name]);
  const found = steps.find(([, text]) => key.startsWith(text) && /^($|[.[])/.test(key.slice(text.length)));
  if (!found) return key.match(/^\w+/)?.slice(0, 1) ?? [];
  return [found[0], ...pathOf(child(node, found[0]), key.slice(found[1].length).replace(/^\./, ''))];
}
