import { fill, h } from '../dom.js';
import { placeOf } from '../yaml/read.js';
import { completions } from './completion.js';

/** @import {Schema} from '../schema.js' */
/** @import {Draft} from './draft.js' */

/**
 * The draft's text in CodeMirror. The place must be on the page already.
 * @param {HTMLElement} place
 * @param {Draft} draft
 * @param {Schema} schema
 */
export function editor(place, draft, schema) {
  /** @param {CodeMirror.Editor} code */
  function hint(code) {
    const to = code.getCursor();
    const { word, choices } = completions(schema, code.getValue(), code.indexFromPos(to));
    const list = choices.map(({ name, text, help }) => ({
      text,
      render: (/** @type {HTMLElement} */ row) => fill(row, name, h('span', {}, help)),
    }));
    return { from: { line: to.line, ch: to.ch - word.length }, to, list };
  }
  const complete = () => code.showHint({ hint, completeSingle: false });

  /** @param {number} from @param {number} to @param {string} message */
  const mark = (from, to, message) => ({
    from: code.posFromIndex(from),
    to: code.posFromIndex(Math.max(to, from + 1)),
    message,
  });
  const marks = () => [
    ...draft.faults.map(({ from, to, message }) => mark(from, to, message)),
    ...draft.problems.map(({ key, message, path }) => {
      const line = /^line (\d+)$/.exec(key);
      const start = line && code.indexFromPos({ line: Number(line[1]) - 1, ch: 0 });
      const { from, to } = start === null ? placeOf(draft.text, path) : { from: start, to: start + 1 };
      return mark(from, to, key ? `${key}: ${message}` : message);
    }),
  ];

  /** @type {CodeMirror.Editor} */
  const code = CodeMirror(place, {
    value: draft.text,
    mode: 'yaml',
    lineNumbers: true,
    lineWrapping: true,
    indentUnit: 2,
    gutters: ['CodeMirror-lint-markers'],
    screenReaderLabel: 'The file, in YAML',
    // Tab leaves the editor, as it leaves any field. YAML has no use for one.
    extraKeys: { Tab: false, 'Shift-Tab': false, 'Ctrl-Space': complete },
  });
  // The text can be scrolled by keyboard without moving the cursor.
  code.getScrollerElement().tabIndex = 0;
  code.setOption('lint', { getAnnotations: marks, lintOnChange: false });
  code.on('changes', () => draft.replace(code.getValue()));
  code.on(
    'inputRead',
    (_, change) => /^[a-z_]$/.test(change.text.join()) && !code.state.completionActive && complete(),
  );
  draft.listeners.push(() => {
    const [was, now] = [code.getValue(), draft.text];
    if (was !== now) {
      // Only what differs is replaced, which keeps the cursor, the scroll and the steps to undo.
      let [head, tail] = [0, 0];
      while (head < was.length && was[head] === now[head]) head++;
      while (tail < Math.min(was.length, now.length) - head && was.at(-1 - tail) === now.at(-1 - tail)) tail++;
      code.replaceRange(
        now.slice(head, now.length - tail),
        code.posFromIndex(head),
        code.posFromIndex(was.length - tail),
      );
    }
    code.performLint();
  });
  return code;
}
