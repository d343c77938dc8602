import { fill, h } from '../dom.js';
import { exactPercent, words } from '../format.js';
import { formOf, formsOf, itemOf } from '../schema.js';
import { isTree, keyOf } from '../tree.js';
import { parse } from '../yaml/read.js';
import { inline } from '../yaml/write.js';

/** The controls of a single key. */

/** @import {Schema} from '../schema.js' */
/** @import {Path} from '../types.js' */
/** @import {Draft} from './draft.js' */

/**
 * One drawing of the form. A slot is where a key's error goes, and a follower keeps an element in step with the draft.
 *
 * @typedef {{path: Path, error: HTMLElement, input?: HTMLElement}} Slot
 * @typedef {{draft: Draft, slots: Slot[], followers: (() => void)[], toggled: Set<string>, focus: (id: string) =>
 *   void}} Sheet
 * @typedef {{label: string, unit: string}} Title
 */

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,2})?$/i;
let ids = 0;

/** @param {Sheet} sheet @param {Path} path @param {HTMLElement} [input] */
export function errorOf(sheet, path, input) {
  const error = h('span', { className: 'error', id: `error-${ids++}` });
  sheet.slots.push({ path, error, input });
  return error;
}

/** Makes a change, or says why it cannot be made. @param {HTMLElement} error @param {() => void} change */
export function attempt(error, change) {
  try {
    change();
  } catch (cause) {
    fill(error, cause instanceof Error ? cause.message : '');
  }
}

/**
 * Gives a control a name by which it gets the focus back when the form is drawn again.
 * @template {HTMLElement} T
 * @param {string} id
 * @param {T} control
 */
export function known(id, control) {
  control.dataset.id = id;
  return control;
}

/**
 * What is not of the right type goes in as typed, and the service says what is wrong with it.
 * @param {Schema} form
 * @param {string} typed
 */
function valueOf(form, typed) {
  if (typed === '') return null;
  if (form.type === 'boolean') return typed === 'true';
  if (form.type === 'string' || form.enum) return typed;
  if (NUMBER.test(typed)) return Number(typed);
  return form.type ? typed : parse(`value: ${typed}`).value;
}

/** @param {Schema} form @param {unknown} value */
const textOf = (form, value) =>
  value == null ? '' : typeof value === 'object' || !(form.type || form.enum) ? inline(value) : String(value);

/**
 * @param {Sheet} sheet @param {Schema} schema @param {Path} path @param {Title} title
 * @param {boolean} stays whether an emptied value keeps its place, as an item's does
 * @param {import('../dom.js').Child[]} more
 */
export function field(sheet, schema, path, { label, unit }, stays, ...more) {
  const { draft } = sheet;
  const form = formOf(schema, draft.at(path));
  const choices = form.type === 'boolean' ? ['true', 'false'] : form.enum;
  /** @param {unknown} choice */
  const said = (choice) =>
    words(String(choice))
      .replace(/^true$/, 'yes')
      .replace(/^false$/, 'no');
  const input = choices
    ? h(
        'select',
        {},
        h('option', { value: '' }, schema.default === undefined ? 'not given' : `default: ${said(schema.default)}`),
        ...choices.map((value) => h('option', { value }, said(value))),
      )
    : h('input', {
        autocomplete: 'off',
        spellcheck: false,
        readOnly: form.const !== undefined,
        placeholder: typeof schema.default === 'object' ? '' : String(schema.default ?? ''),
      });
  Object.assign(known(path.join('.'), input), { name: keyOf(draft.tree, path), id: `field-${ids++}` });
  const error = errorOf(sheet, path, input);
  const help = h('span', { className: 'help', id: `help-${ids++}` }, schema.description);
  const echo = h('span', { className: 'soft' });
  input.setAttribute('aria-describedby', `${error.id} ${help.id}`);

  // An emptied key goes only once the field is left, so that typing over a value keeps its line and its comment.
  input.oninput = () => attempt(error, () => draft.set(path, valueOf(form, input.value.trim()), 'value'));
  input.onchange = () =>
    attempt(error, () => input.value.trim() === '' && !stays && draft.set(path, undefined, 'value'));
  sheet.followers.push(() => {
    const value = draft.at(path);
    if (document.activeElement !== input) input.value = textOf(form, value);
    fill(echo, unit === 'fraction' && typeof value === 'number' && ` = ${exactPercent(value)}`);
  });
  return h(
    'div',
    { className: 'field' },
    h('div', {}, h('label', { htmlFor: input.id }, label, unit && h('span', { className: 'soft' }, `, ${unit}`)), echo),
    h('div', { className: 'row' }, input, formChooser(sheet, schema, path, label, error)),
    error,
    help,
    ...more,
  );
}

/** @param {Schema} form */
function nameOf(form) {
  if (form.patternProperties) return 'by year';
  if (form.properties?.growth) return 'growing';
  if (form.properties)
    return Object.keys(form.properties).length > 4 ? 'in full' : Object.keys(form.properties).join(', ');
  return form.const ?? { array: 'a list', object: 'a map', string: 'text' }[form.type ?? ''] ?? 'one value';
}

/**
 * Where a key can be written in several ways, this picks one, and carries the first value over.
 * @param {Sheet} sheet
 * @param {Schema} schema
 * @param {Path} path
 * @param {string} label
 * @param {HTMLElement} error
 */
export function formChooser({ draft }, schema, path, label, error) {
  const forms = formsOf(schema);
  if (forms.length === 1) return null;
  const now = formOf(schema, draft.at(path));
  const chooser = h(
    'select',
    { className: 'form-chooser', ariaLabel: `How ${label} is given` },
    ...forms.map((form) => h('option', { selected: form === now }, nameOf(form))),
  );
  chooser.onchange = () => {
    const form = forms[chooser.selectedIndex];
    const value = draft.at(path) ?? schema.default;
    const first = (isTree(value) ? (value.value ?? Object.values(value)[0]) : [value].flat()[0]) ?? null;
    /** @param {Schema} own */
    const carried = (own) => ((own.enum ? own.enum.includes(String(first)) : own.type === typeof first) ? first : null);
    const [name, own] =
      Object.entries(form.properties ?? {}).find(([key]) => (form.required?.[0] ?? key) === key) ?? [];
    const next =
      form.const ??
      (form.patternProperties
        ? { [String(draft.tree.start_year ?? 2030)]: carried(itemOf(form)) }
        : form.type === 'object'
          ? name && own && carried(own) !== null
            ? { [name]: first }
            : {}
          : form.type === 'array'
            ? []
            : (carried(form) ?? (form === forms[0] ? null : form.type === 'string' ? '' : 0)));
    attempt(error, () => draft.set(path, next));
  };
  return known(`form ${path.join('.')}`, chooser);
}
