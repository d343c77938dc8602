import { isTree } from './tree.js';

/** Reads the JSON Schemas of the input files, from which the page knows every key. */

/** @import {Path} from './types.js' */

/**
 * @typedef {object} Schema
 * @property {string} [type]
 * @property {string} [title] a label, and in brackets the unit
 * @property {string} [description]
 * @property {unknown} [default]
 * @property {string} [const]
 * @property {string[]} [enum]
 * @property {Schema[]} [anyOf]
 * @property {Schema} [items]
 * @property {string[]} [required]
 * @property {Record<string, Schema>} [properties]
 * @property {Record<string, Schema>} [patternProperties]
 * @property {Schema | boolean} [additionalProperties]
 */

/** @param {string} route valuations or options @returns {Promise<Schema>} */
export async function schemaOf(route) {
  const answer = await fetch(`schemas/${route === 'options' ? 'option' : 'project'}.schema.json`);
  const project = route === 'options' && (await schemaOf('valuations'));
  return JSON.parse(await answer.text(), (_, node) => (node?.$ref ? project : node));
}

/** The ways in which a key can be written. @param {Schema} schema */
export const formsOf = (schema) => schema.anyOf ?? [schema];

/** The form in which a value is written, or else the first. @param {Schema} schema @param {unknown} value */
export function formOf(schema, value) {
  const forms = formsOf(schema);
  const type = Array.isArray(value) ? 'array' : value == null ? 'none' : typeof value;
  const keys = Object.keys(isTree(value) ? value : {});
  return (
    forms.find((form) => form.const !== undefined && form.const === value) ??
    forms.find((form) => keys.some((key) => Object.hasOwn(form.properties ?? {}, key))) ??
    forms.find((form) => form.patternProperties && keys.length > 0) ??
    forms.find((form) => form.type === type) ??
    forms[0]
  );
}

/** The schema of a list's items or a map's values. @param {Schema} form @returns {Schema} */
export const itemOf = (form) =>
  form.items ??
  Object.values(form.patternProperties ?? {})[0] ??
  (typeof form.additionalProperties === 'object' ? form.additionalProperties : {});

/** Every form that the value at a path may have. @param {Schema} schema @param {Path} path */
export const formsAt = (schema, path) =>
  path.reduce(
    (forms, step) =>
      forms
        .map((form) => (form.properties ? form.properties[step] : itemOf(form)))
        .flatMap((next) => (next ? formsOf(next) : [])),
    formsOf(schema),
  );

/** @param {Schema} schema @param {string} name stands in where there is no title @param {string} currency */
export function titleOf(schema, name, currency) {
  const [, label, unit = ''] = /^(.*?)(?: \((.*)\))?$/s.exec(schema.title ?? name) ?? [];
  return { label, unit: unit.replace('money', () => currency) };
}
