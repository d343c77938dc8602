import { keyOf, pathOf, valueAt } from '../tree.js';
import { parse, read } from '../yaml/read.js';
import { withValue } from '../yaml/write.js';

/** @import {Path, Problem, Tree} from '../types.js' */
/** @import {Mark} from '../yaml/read.js' */

/** @typedef {'value' | 'shape' | 'checked'} Change a single value, keys that came or went, or the service's answer */

/** The file that is being built. Its text is what counts: the form and the editor both change that, and show it. */
export class Draft {
  text = '';
  /** The last tree that could be read. @type {Tree} */
  tree = {};
  /** Why the text is no YAML. @type {Mark[]} */
  faults = [];
  /** What the service refused. @type {(Problem & {path: Path})[]} */
  problems = [];
  /** The keys that can be given a range. @type {string[]} */
  uncertainKeys = [];
  /** @type {((change: Change) => void)[]} */
  listeners = [];

  /** @param {string} text */
  constructor(text) {
    this.replace(text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n'));
  }

  get currency() {
    return String(this.tree.currency ?? valueAt(this.tree, ['project', 'currency']) ?? 'EUR');
  }

  /** @param {Path} path */
  at(path) {
    return valueAt(this.tree, path);
  }

  /** @param {string} text @param {Change} [change] */
  replace(text, change = 'shape') {
    if (text === this.text) return;
    const { tree, faults } = read(text);
    Object.assign(this, { text, tree: tree ?? this.tree, faults, problems: [] });
    this.listeners.forEach((listener) => listener(change));
  }

  /** @param {Path} path @param {unknown} value undefined removes the key @param {Change} [change] */
  set(path, value, change) {
    const text = withValue(this.text, path, value);
    // A version belongs to the market that was named before.
    const version = [...path.slice(0, -1), 'version'];
    const isOtherMarket =
      path.slice(-2).join('.') === 'market.id' && value !== this.at(path) && this.at(version) != null;
    this.replace(isOtherMarket ? withValue(text, version, undefined) : text, change);
  }

  /** Removes a part, and with it the ranges, sizings, swings and correlations of its keys. @param {Path} path */
  remove(path) {
    const part = keyOf(this.tree, path);
    const list = `${keyOf(this.tree, path.slice(0, -1))}[`;
    if (
      typeof path.at(-1) === 'number' &&
      JSON.stringify(this.tree)
        .split(list)
        .slice(1)
        .some((rest) => /^\d+]/.test(rest))
    ) {
      throw new Error(
        `A key picks an item of this list by its number, which would change. Write ${list}name] there first.`,
      );
    }
    /** @param {unknown} key */
    const isOfPart = (key) =>
      typeof key === 'string' && (key === part || key.startsWith(`${part}.`) || key.startsWith(`${part}[`));
    const lost =
      path[0] === 'uncertain' ? (/** @type {unknown} */ key) => path.length === 1 || key === path[1] : isOfPart;
    let text = withValue(this.text, path, undefined);
    /** @param {Path} holder @param {(step: string, value: unknown) => boolean} goes */
    function prune(holder, goes) {
      const items = valueAt(parse(text), holder);
      for (const [step, value] of Object.entries(items ?? {}).reverse()) {
        if (goes(step, value))
          text = withValue(text, [...holder, Array.isArray(items) ? Number(step) : step], undefined);
      }
    }
    prune(['uncertain'], isOfPart);
    prune(['sizing'], isOfPart);
    prune(['sensitivity', 'keys'], (_, key) => isOfPart(key));
    prune(['correlations'], (_, pair) => [valueAt(pair, ['keys'])].flat().some(lost));
    this.replace(text);
  }

  /** @param {Problem[]} problems @param {string[]} [uncertainKeys] */
  checked(problems, uncertainKeys = this.uncertainKeys) {
    this.problems = problems.map((problem) => ({ ...problem, path: pathOf(this.tree, problem.key) }));
    this.uncertainKeys = uncertainKeys;
    this.listeners.forEach((listener) => listener('checked'));
  }
}
