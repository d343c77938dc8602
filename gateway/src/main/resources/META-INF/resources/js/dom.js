/** Builds elements. Text only ever becomes a text node, so nothing that a user wrote can become markup. */

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[NoInfer<Tag>]>} properties
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  fill(element, ...children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  if (children.length || element.localName !== 'textarea') {
    element.replaceChildren(...children.flatMap((child) => (child ? [child] : [])));
  }
}

/** @param {string} title @param {string} note @param {Child[]} children */
export const card = (title, note, ...children) =>
  h('section', { className: 'card' }, h('h2', {}, title), note && h('p', { className: 'soft' }, note), ...children);

/** @param {Child[]} cards */
export const grid = (...cards) => h('div', { className: 'grid' }, ...cards);

/** @param {Child[]} controls */
export const actions = (...controls) => h('div', { className: 'actions' }, ...controls);

/** @param {string} text @param {string} href @param {string} [className] */
export const link = (text, href, className = '') => h('a', { href, className }, text);

export const loading = () => h('p', { className: 'soft', role: 'status' }, 'Loading…');

/** @param {string} title */
export function heading(title) {
  document.title = `${title} · Windfall`;
  return h('h1', {}, title);
}

/** @param {string[]} headings @param {Child[][]} rows @param {string} [className] */
export function table(headings, rows, className = '') {
  const head = h('thead', {}, h('tr', {}, ...headings.map((text) => h('th', { scope: 'col' }, text))));
  const body = h('tbody', {}, ...rows.map((row) => h('tr', {}, ...row.map((cell) => h('td', {}, cell)))));
  // A table that is wider than a phone must scroll by keyboard too.
  return h(
    'div',
    { className: 'scroll', tabIndex: headings.length > 2 ? 0 : -1 },
    h('table', { className }, head, body),
  );
}

/** The last ones, which are only notes on the data, are folded away. @param {string[] | undefined} sentences */
export function warnings(sentences, notes = 0) {
  const list = (/** @type {string[]} */ texts) => h('ul', {}, ...texts.map((text) => h('li', {}, text)));
  return (
    !!sentences?.length &&
    h(
      'section',
      { className: 'card warnings' },
      h('h2', {}, 'Warnings'),
      list(sentences.slice(0, sentences.length - notes)),
      notes > 0 && h('details', {}, h('summary', {}, 'Notes on the data'), list(sentences.slice(-notes))),
    )
  );
}

/** @param {string} title @param {unknown} cause @param {Child[]} children */
export function problem(title, cause, ...children) {
  return h(
    'section',
    { className: 'card problem', role: 'alert' },
    h('h2', {}, title),
    h('p', {}, cause instanceof Error ? cause.message : String(cause)),
    ...children,
  );
}

/**
 * A button that is disabled while its work runs, and shows beside itself why that failed.
 *
 * @param {Child} label @param {() => Promise<unknown> | void} work @param {string} [className]
 */
export function button(label, work, className = '') {
  const failure = h('span', { className: 'error', role: 'alert' });
  const element = h('button', { type: 'button', className }, label);
  element.onclick = async () => {
    failure.remove();
    element.disabled = true;
    try {
      await work();
    } catch (cause) {
      fill(failure, cause instanceof Error ? cause.message : String(cause));
      element.after(failure);
    }
    element.disabled = false;
  };
  return element;
}
