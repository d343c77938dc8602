import { formsAt } from '../schema.js';
import { YAML } from '../yaml/library.js';
import { documentOf, itemsOf, stepOf } from '../yaml/read.js';

/** @import {Schema} from '../schema.js' */
/** @import {Path} from '../types.js' */
/** @import {ParsedNode} from 'yaml' */

/** It stands in for the word at the cursor, so that the parser can say where that is. */
const CURSOR = 'windfall-cursor';

/** @param {ParsedNode | null} node @returns {{path: Path, siblings: Path} | undefined} */
function find(node) {
  const steps = itemsOf(node).map(stepOf);
  for (const [i, { value }] of itemsOf(node).entries()) {
    if (steps[i] === CURSOR) return { path: [], siblings: steps };
    const inner = YAML.isScalar(value) && value.value === CURSOR ? { path: [], siblings: [] } : find(value);
    if (inner) return { ...inner, path: [steps[i], ...inner.path] };
  }
  return undefined;
}

/**
 * The keys or words that the schema allows in place of the word before the cursor.
 * @param {Schema} schema
 * @param {string} text
 * @param {number} cursor
 */
export function completions(schema, text, cursor) {
  const line = text.slice(0, cursor).split('\n').pop() ?? '';
  const word = /\w*$/.exec(line)?.[0] ?? '';
  const before = line.slice(0, line.length - word.length);
  const isKey = /(^|[{,]|^\s*- )\s*$/.test(before);
  if (/(^|\s)#/.test(before) || !(isKey || /:\s+$/.test(before))) return { word, choices: [] };
  const hasColon = /^\w*:/.test(text.slice(cursor));
  const probe =
    text.slice(0, cursor - word.length) +
    CURSOR +
    (isKey && !hasColon ? ': 0' : '') +
    text.slice(cursor).replace(/^\w*/, '');
  const place = find(documentOf(probe).contents);
  const forms = place ? formsAt(schema, place.path) : [];
  const choices = isKey
    ? forms
        .flatMap((form) => Object.entries(form.properties ?? {}))
        .filter(([name]) => !place?.siblings.includes(name))
        .map(([name, own]) => ({ name, text: hasColon ? name : `${name}: `, help: own.description ?? '' }))
    : forms
        .flatMap((form) => form.enum ?? (form.const ? [form.const] : form.type === 'boolean' ? ['true', 'false'] : []))
        .map((name) => ({ name, text: name, help: '' }));
  return { word, choices: choices.filter(({ name }) => name.startsWith(word) && name !== word) };
}
