import { isTree } from '../tree.js';
import { YAML } from './library.js';

/** Reads YAML, and finds where its keys stand in the text. */

/** @import {Path, Tree} from '../types.js' */
/** @import {Pair, ParsedNode} from 'yaml' */

/** @typedef {{from: number, to: number, message: string}} Mark */
/**
 * @typedef {{key: ParsedNode | null, value: ParsedNode | null, start: number, end: number}} Item a map's pair or a
 *   list's item
 */

/** @param {string} text */
export const documentOf = (text) => YAML.parseDocument(text, { merge: true, prettyErrors: false, logLevel: 'error' });

/** The tree is null if there are faults. @param {string} text @returns {{tree: Tree | null, faults: Mark[]}} */
export function read(text) {
  try {
    const document = documentOf(text);
    const faults = document.errors.map(({ pos: [from, to], message }) => ({ from, to, message }));
    const tree = faults.length ? null : (document.toJS() ?? {});
    if (tree !== null && !isTree(tree)) throw new Error('This is not a map of keys, such as "start_year: 2030"');
    return { tree, faults };
  } catch (cause) {
    return { tree: null, faults: [{ from: 0, to: 1, message: cause instanceof Error ? cause.message : '' }] };
  }
}

/** @param {string} text */
export function parse(text) {
  const { tree, faults } = read(text);
  if (!tree) throw new Error(`This is not valid YAML: ${faults[0].message}.`);
  return tree;
}

/**
 * Where a value ends. The library's range of a block goes on over the comments that follow it.
 * @param {ParsedNode} node
 * @returns {number}
 */
const endOf = (node) =>
  YAML.isCollection(node) && !node.flow ? (itemsOf(node).at(-1)?.end ?? node.range[1]) : node.range[1];

/** @param {ParsedNode | null} node @returns {Item[]} */
export function itemsOf(node) {
  if (!YAML.isCollection(node)) return [];
  return /** @type {(ParsedNode | Pair<ParsedNode, ParsedNode | null>)[]} */ (node.items).map((item) =>
    YAML.isPair(item)
      ? { key: item.key, value: item.value, start: item.key.range[0], end: endOf(item.value ?? item.key) }
      : { key: null, value: item, start: item.range[0], end: endOf(item) },
  );
}

/** @param {Item} item @param {number} index */
export const stepOf = ({ key }, index) => (YAML.isScalar(key) ? String(key.value) : index);

/**
 * The items along a path, as far as the text has them.
 * @param {ParsedNode | null} node
 * @param {Path} path
 * @returns {Item[]}
 */
export function itemsAlong(node, [step, ...rest]) {
  const item = itemsOf(node).find((one, index) => stepOf(one, index) === step);
  return item ? [item, ...itemsAlong(item.value, rest)] : [];
}

/** A single value with its key, or else the key of the nearest block. @param {string} text @param {Path} path */
export function placeOf(text, path) {
  const item = itemsAlong(documentOf(text).contents, path).at(-1);
  return {
    from: item?.start ?? 0,
    to: item?.key && YAML.isCollection(item.value) ? item.key.range[1] : (item?.end ?? 1),
  };
}
