import { actions, button, fill, h } from '../dom.js';
import { formOf, itemOf, titleOf } from '../schema.js';
import { isTree, keyOf, startsWith } from '../tree.js';
import { withName } from '../yaml/write.js';
import { attempt, errorOf, field, formChooser, known } from './field.js';
import { range } from './range.js';

/** The form, which is drawn from the schema alone, so that a new key needs no code here. */

/** @import {Child} from '../dom.js' */
/** @import {Schema} from '../schema.js' */
/** @import {Path} from '../types.js' */
/** @import {Draft} from './draft.js' */
/** @import {Sheet, Title} from './field.js' */

/** A block with no more keys than this shows them all at once. */
const FEW_KEYS = 4;

/** @param {Draft} draft @param {Schema} schema */
export function form(draft, schema) {
  const element = h('fieldset', { className: 'form', ariaLabel: 'The file, as a form' });
  /** @param {string | undefined} id */
  const focus = (id) =>
    reveal(
      [...element.querySelectorAll('[data-id]')].find((one) => one instanceof HTMLElement && one.dataset.id === id),
    );
  /** @type {Sheet} */
  const sheet = { draft, slots: [], followers: [], toggled: new Set(), focus };

  function draw() {
    const focused = document.activeElement;
    const id = focused instanceof HTMLElement && element.contains(focused) ? focused.dataset.id : undefined;
    Object.assign(sheet, { slots: [], followers: [] });
    element.disabled = draft.faults.length > 0;
    fill(element, errorOf(sheet, []), ...block(sheet, schema, []));
    follow();
    if (id) focus(id);
  }

  /** The slots that lie nearest to a path. @param {Path} path */
  function slotsOf(path) {
    const above = sheet.slots.filter((slot) => startsWith(path, slot.path));
    const depth = Math.max(...above.map((slot) => slot.path.length));
    return above.filter((slot) => slot.path.length === depth);
  }

  function follow() {
    sheet.followers.forEach((follower) => follower());
    for (const { error, input } of sheet.slots) {
      fill(error);
      if (input) input.ariaInvalid = 'false';
    }
    for (const { key, message, path } of draft.problems) {
      for (const slot of slotsOf(path)) {
        const isOwn = slot.input !== undefined || !key || keyOf(draft.tree, slot.path) === key;
        slot.error.append(`${slot.error.hasChildNodes() ? ' ' : ''}${isOwn ? '' : `${key}: `}${message}`);
        if (slot.input) slot.input.ariaInvalid = 'true';
      }
    }
  }

  draft.listeners.push((change) => (change === 'shape' ? draw() : follow()));
  draw();
  return {
    element,
    /** Moves the focus to where a problem shows. @param {Path} path */
    goTo(path) {
      const [{ error, input }] = slotsOf(path);
      reveal(input ?? Object.assign(error, { tabIndex: -1 }));
    },
  };
}

/** @param {Element | undefined} control */
function reveal(control) {
  if (!(control instanceof HTMLElement)) return;
  for (let fold = control.closest('details'); fold; fold = fold.parentElement?.closest('details') ?? null)
    fold.open = true;
  control.focus();
}

/** @param {Schema} form */
const holdsKeys = (form) => form.type === 'object' || form.type === 'array';

/** @param {Schema} schema */
function blank(schema) {
  const { type } = formOf(schema, null);
  return type === 'object' ? {} : type === 'array' ? [] : null;
}

/**
 * A fold stays as the user left it when the form is drawn again.
 * @param {Sheet} sheet
 * @param {string} id
 * @param {boolean} open at first
 * @param {Child} summary
 * @param {Child[]} children
 */
function fold({ toggled }, id, open, summary, ...children) {
  const element = h('details', { open: open !== toggled.has(id) }, known(id, h('summary', {}, summary)), ...children);
  element.ontoggle = () => (element.open === open ? toggled.delete(id) : toggled.add(id));
  return element;
}

/**
 * One key, as a field or as a group of its own keys.
 *
 * @param {Sheet} sheet
 * @param {Schema} schema
 * @param {Path} path
 * @param {Title} title
 * @param {'required' | 'optional' | 'item'} role
 * @returns {HTMLElement}
 */
function entry(sheet, schema, path, title, role) {
  const { draft } = sheet;
  const id = path.join('.');
  const own = formOf(schema, draft.at(path));
  const remove = button(
    'Remove',
    () => {
      draft.remove(path);
      sheet.focus(role === 'item' ? `new ${path.slice(0, -1).join('.')}` : `add ${id}`);
    },
    'quiet',
  );
  remove.ariaLabel = `Remove ${title.label}`;
  if (!holdsKeys(own)) {
    return field(
      sheet,
      schema,
      path,
      title,
      role === 'item',
      role === 'item' ? remove : range(sheet, path, title.label),
    );
  }

  const error = errorOf(sheet, path);
  const isSeries = schema.anyOf?.some((form) => form.patternProperties) ?? false;
  const unit = isSeries ? title.unit : '';
  const body = own.properties ? block(sheet, own, path, unit) : items(sheet, own, path, unit);
  const element = fold(
    sheet,
    `fold ${id}`,
    true,
    title.label + (unit && `, ${unit}`),
    h(
      'div',
      { role: 'group', ariaLabel: title.label },
      h(
        'div',
        { className: 'about' },
        h('span', { className: 'help' }, schema.description),
        formChooser(sheet, schema, path, title.label, error),
        role !== 'required' && remove,
      ),
      error,
      ...body,
      isSeries && range(sheet, path, title.label),
    ),
  );
  element.className = path.length === 1 ? 'card part' : 'part';
  return element;
}

/**
 * A block's keys: those in use, the others behind a fold, and buttons for the blocks that it could have.
 * @param {Sheet} sheet
 * @param {Schema} form
 * @param {Path} path
 * @param {string} [unit] of a series
 * @returns {Child[]}
 */
function block(sheet, { properties = {}, required = [] }, path, unit = '') {
  const { draft } = sheet;
  const keys = Object.entries(properties).map(([name, schema]) => {
    const own = [...path, name];
    const title = schema.title
      ? titleOf(schema, name, draft.currency)
      : { label: name, unit: name === 'growth' ? 'fraction' : unit };
    const isUsed =
      required.includes(name) ||
      draft.at(own) !== undefined ||
      draft.at(['uncertain', keyOf(draft.tree, own)]) !== undefined;
    return {
      schema,
      own,
      title,
      isUsed,
      isGroup: holdsKeys(formOf(schema, draft.at(own))),
      role: /** @type {'required' | 'optional'} */ (required.includes(name) ? 'required' : 'optional'),
    };
  });
  /** @param {typeof keys} some */
  const entries = (some) => some.map((key) => entry(sheet, key.schema, key.own, key.title, key.role));
  const spare = keys.length > FEW_KEYS ? keys.filter((key) => !key.isGroup && !key.isUsed) : [];
  const fields = h(
    'div',
    { className: 'fields' },
    ...entries(keys.filter((key) => !key.isGroup && !spare.includes(key))),
  );
  const more =
    spare.length > 0 &&
    fold(
      sheet,
      `more ${path.join('.')}`,
      false,
      `${spare.length} more setting${spare.length === 1 ? '' : 's'}`,
      h('div', { className: 'fields' }, ...entries(spare)),
    );
  if (more) {
    more.className = 'more';
    sheet.followers.push(
      () => (more.open ||= draft.problems.some((problem) => spare.some((key) => startsWith(problem.path, key.own)))),
    );
  }
  const adders = keys
    .filter((key) => key.isGroup && !key.isUsed)
    .map(({ schema, own, title }) => {
      const add = button(
        `+ ${title.label}`,
        () => {
          const form = formOf(schema, null);
          draft.set(own, form.items?.properties ? [{}] : blank(schema));
          sheet.focus(`fold ${own.join('.')}`);
        },
        'small',
      );
      return known(
        `add ${own.join('.')}`,
        Object.assign(add, { title: schema.description ?? '', ariaLabel: `Add ${title.label}` }),
      );
    });
  const groups = entries(keys.filter((key) => key.isGroup && key.isUsed));
  if (path.length > 0) return [fields, more, ...groups, adders.length > 0 && actions(...adders)];
  return [
    h('section', { className: 'card' }, h('h2', {}, 'General'), fields, more),
    adders.length > 0 && h('section', { className: 'card' }, h('h2', {}, 'Add a part'), actions(...adders)),
    ...groups,
  ];
}

/**
 * The items of a list, or of a map whose keys the user names.
 * @param {Sheet} sheet
 * @param {Schema} form
 * @param {Path} path
 * @param {string} unit
 * @returns {Child[]}
 */
function items(sheet, form, path, unit) {
  const { draft } = sheet;
  const id = path.join('.');
  const schema = itemOf(form);
  const value = draft.at(path);
  /** @param {string | number} step */
  function add(step) {
    draft.set([...path, step], blank(schema));
    [`fold ${id}.${step}`, `${id}.${step}`].forEach(sheet.focus);
  }
  if (form.type === 'array') {
    const list = Array.isArray(value) ? value : [];
    return [
      h(
        'div',
        { className: 'fields items' },
        ...list.map((item, i) =>
          entry(sheet, schema, [...path, i], { label: String(item?.name ?? `Item ${i + 1}`), unit }, 'item'),
        ),
      ),
      actions(
        known(
          `new ${id}`,
          button('+ Item', () => add(list.length), 'small'),
        ),
      ),
    ];
  }

  const noun = form.patternProperties ? 'year' : 'key';
  const rows = Object.keys(isTree(value) ? value : {}).map((name) => {
    const element = entry(sheet, schema, [...path, name], { label: name, unit: '' }, 'item');
    const renamer = known(
      `name ${id}.${name}`,
      h('input', { value: name, className: 'key', ariaLabel: `The ${noun} ${name}` }),
    );
    const error = h('span', { className: 'error' });
    renamer.onchange = () =>
      attempt(error, () => {
        draft.replace(withName(draft.text, [...path, name], renamer.value.trim()));
        sheet.focus(`${id}.${renamer.value.trim()}`);
      });
    element.querySelector(':scope > div > label')?.parentElement?.classList.add('unseen');
    if (element.localName === 'div') element.prepend(renamer, error);
    return element;
  });
  const name = known(
    `new ${id}`,
    h('input', {
      ariaLabel: `A new ${noun}`,
      placeholder: noun === 'year' ? 'such as 2035' : 'such as wind.capex_per_kw',
    }),
  );
  const adder = button(
    `+ ${noun === 'year' ? 'Year' : 'Key'}`,
    () => {
      const typed = name.value.trim();
      if (!typed || draft.at([...path, typed]) !== undefined) throw new Error(`Type a ${noun} that is not there yet.`);
      add(typed);
    },
    'small',
  );
  name.onkeydown = (event) => {
    if (event.key === 'Enter') adder.click();
  };
  return [h('div', { className: noun === 'year' ? 'fields items' : 'fields' }, ...rows), actions(name, adder)];
}
