import { canonical, changed, isTree, same, valueAt } from '../tree.js';
import { YAML } from './library.js';
import { documentOf, itemsAlong, itemsOf, parse, read } from './read.js';

/** Writes YAML. A change touches only its own characters, so comments and the writer's layout stay. */

/** @import {Path, Tree} from '../types.js' */
/** @import {Item} from './read.js' */
/** @import {ParsedNode} from 'yaml' */

const LONGEST_INLINE = 70;

/** A value on one line. @param {unknown} value @returns {string} */
export function inline(value) {
  if (Array.isArray(value)) return `[${value.map(inline).join(', ')}]`;
  if (isTree(value))
    return `{${Object.entries(value)
      .map(([key, own]) => `${keyText(key)}: ${inline(own)}`)
      .join(', ')}}`;
  const plain =
    typeof value === 'string' &&
    /^\p{L}([\p{L}\d_ ./'-]*[\p{L}\d])?$/u.test(value) &&
    !/^(true|false|null)$/i.test(value);
  return plain ? value : JSON.stringify(value);
}

/** @param {string} key */
const keyText = (key) => (/^[1-9]\d{0,8}$/.test(key) ? key : inline(key));

/** What follows a key's colon in a block. @param {unknown} value @param {string} indent the key's @returns {string} */
function afterColon(value, indent) {
  const short = inline(value);
  const isPart = indent === '' && isTree(value) && Object.keys(value).length > 0;
  if (typeof value !== 'object' || (short.length <= LONGEST_INLINE && !isPart)) return ` ${short}`;
  const inner = `${indent}  `;
  return Object.entries(value ?? {})
    .map(([key, own]) =>
      Array.isArray(value) ? `\n${inner}- ${inline(own)}` : `\n${inner}${keyText(key)}:${afterColon(own, inner)}`,
    )
    .join('');
}

/** A whole file. @param {Tree} tree */
export const write = (tree) =>
  Object.entries(tree)
    .map(([key, value]) => `${keyText(key)}:${afterColon(value, '')}\n`)
    .join('');

/** @param {string} text @param {number} from @param {number} to @param {string} insert */
const splice = (text, from, to, insert) => text.slice(0, from) + insert + text.slice(to);

/** @param {string} text @param {number} at */
const lineStart = (text, at) => (at === 0 ? 0 : text.lastIndexOf('\n', at - 1) + 1);

/** @param {string} text @param {number} at the end of a value */
const lineEnd = (text, at) => `${text}\n`.indexOf('\n', at - 1);

/** @param {string} text @param {number} at */
const indentAt = (text, at) => ' '.repeat(at - lineStart(text, at));

/** @param {ParsedNode | null} node */
const isFlow = (node) => YAML.isCollection(node) && node.flow === true;

/**
 * The text with one value set.
 *
 * @param {string} text @param {Path} path @param {unknown} value undefined removes the key
 */
export function withValue(text, path, value) {
  const tree = parse(text);
  if (same(valueAt(tree, path), value)) return text;
  const wanted = /** @type {Tree} */ (changed(tree, path, value));
  const root = documentOf(text).contents;
  const along = itemsAlong(root, path);
  const nodes = [root, ...along.map((item) => item.value)];
  /** @param {number} depth */
  const rewrite = (depth) =>
    depth === 0
      ? (itemsOf(root).length || isFlow(root) ? '' : text.replace(/(?<=[^\n])$/, '\n')) + write(wanted)
      : replaced(text, along[depth - 1], isFlow(nodes[depth - 1]), valueAt(wanted, path.slice(0, depth)));

  const depth = along.length;
  const isLast = depth === path.length && value === undefined && itemsOf(nodes[depth - 1]).length === 1;
  let edited;
  if (depth < path.length) {
    const parent = nodes[depth];
    const fits = itemsOf(parent).length > 0 && YAML.isSeq(parent) === (typeof path[depth] === 'number');
    edited =
      parent && fits
        ? added(text, parent, path[depth], valueAt(wanted, path.slice(0, depth + 1)) ?? null)
        : rewrite(depth);
  } else {
    edited =
      value !== undefined
        ? rewrite(depth)
        : isLast
          ? rewrite(depth - 1)
          : removed(text, nodes[depth - 1], along[depth - 1]);
  }

  const result = read(edited).tree;
  const checked = value === undefined ? path.slice(0, -1) : path;
  if (!result || !same(valueAt(result, checked), valueAt(wanted, checked))) {
    throw new Error('The form cannot change this, as it is written. Change it in the file.');
  }
  if (/&\S/.test(text) && canonical(result) !== canonical(wanted)) {
    throw new Error('Another part copies this through an alias, and would change too. Change it in the file.');
  }
  return edited;
}

/** @param {string} text @param {Item} item @param {boolean} inFlow @param {unknown} value */
function replaced(text, { key, start, end }, inFlow, value) {
  // A text of several lines ends after its last line break.
  const to = text[end - 1] === '\n' ? end - 1 : end;
  const gap = text[to] === '#' ? ' ' : '';
  if (!key) return splice(text, start, to, (start === end && text[start - 1] !== ' ' ? ' ' : '') + inline(value) + gap);
  const anchor = /^:\s*(&\S+)/.exec(text.slice(key.range[1], to));
  const written = inFlow ? ` ${inline(value)}` : afterColon(value, indentAt(text, start));
  return splice(text, key.range[1], to, `:${anchor ? ` ${anchor[1]}` : ''}${written}${gap}`);
}

/** @param {string} text @param {ParsedNode} parent @param {string | number} step @param {unknown} value */
function added(text, parent, step, value) {
  const items = itemsOf(parent);
  const last = items[items.length - 1];
  if (isFlow(parent))
    return splice(
      text,
      last.end,
      last.end,
      `, ${typeof step === 'number' ? '' : `${keyText(step)}: `}${inline(value)}`,
    );
  const indent = indentAt(text, typeof step === 'number' ? parent.range[0] : items[0].start);
  const line = typeof step === 'number' ? `- ${inline(value)}` : `${keyText(step)}:${afterColon(value, indent)}`;
  const at = lineEnd(text, last.end);
  return splice(
    text,
    at,
    at,
    `${indent === '' && typeof step === 'string' && typeof value === 'object' ? '\n' : ''}\n${indent}${line}`,
  );
}

/** @param {string} text @param {ParsedNode | null} parent @param {Item} item which is not the only one */
function removed(text, parent, item) {
  const items = itemsOf(parent);
  const index = items.findIndex((one) => one.start === item.start);
  const from = lineStart(text, item.key ? item.start : text.lastIndexOf('-', item.start - 1));
  const sharesLine = isFlow(parent) || (item.key !== null && text.slice(from, item.start).trim() !== '');
  if (sharesLine) {
    return index + 1 < items.length
      ? splice(text, item.start, items[index + 1].start, '')
      : splice(text, items[index - 1].end, item.end, '');
  }
  const to = lineEnd(text, item.end) + 1;
  const leavesTwoGaps = text.slice(from - 2, from) === '\n\n' && (text[to] ?? '\n') === '\n';
  return splice(text, leavesTwoGaps ? from - 1 : from, to, '');
}

/** The text with a map's key renamed. @param {string} text @param {Path} path @param {string} name */
export function withName(text, path, name) {
  if (valueAt(parse(text), [...path.slice(0, -1), name]) !== undefined) throw new Error(`${name} is there already.`);
  const key = itemsAlong(documentOf(text).contents, path)[path.length - 1]?.key;
  if (!key) throw new Error('The form cannot change this, as it is written. Change it in the file.');
  return splice(text, key.range[0], key.range[1], keyText(name));
}
