import { changed, isTree, same, valueAt } from '../tree.js';
import { read } from '../yaml/read.js';
import { withValue, write } from '../yaml/write.js';

/** The texts that this tab keeps. A service stores a file's keys, but not its comments. */

/** @import {Run, Tree} from '../types.js' */

/** @param {string} name */
export const kept = (name) => sessionStorage.getItem(`file ${name}`);

/** @param {string} name @param {string | null} text null forgets it */
export function keep(name, text) {
  try {
    if (text === null) sessionStorage.removeItem(`file ${name}`);
    else sessionStorage.setItem(`file ${name}`, text);
  } catch {
    // With its storage full, the tab goes on without keeping texts.
  }
}

/**
 * The file that gives a run again. It names the version of its market, which keeps two runs comparable.
 * @param {string} route
 * @param {Run} run
 */
export function fileOf(route, run) {
  const key = route === 'options' ? 'option' : 'project';
  const request = valueAt(run, [key]);
  if (!isTree(request)) throw new Error('That request was refused, so it was not stored. Start a new run.');
  const written = valueAt(run, [`${key}_as_written`]);
  if (!isTree(written)) return write(withoutDerivedDefaults(request));
  const sent = kept(run.id);
  const version = [...(route === 'options' ? ['project'] : []), 'market', 'version'];
  const text = sent && same(read(sent).tree, written) ? sent : write(written);
  return valueAt(request, version) == null ? text : withValue(text, version, valueAt(request, version));
}

/**
 * Release 1.0.0 kept a request only with its defaults filled in. Those that follow from other keys are taken out again,
 * so that they follow a change. It filled in none of them in a project with variants.
 *
 * @param {Tree} project
 */
function withoutDerivedDefaults(project) {
  if (project.sensitivity || [project.scenarios ?? []].flat().length > 0) return project;
  /** @type {[string[], unknown][]} */ const defaults = [
    [['finance', 'discount_rate'], valueAt(project, ['finance', 'equity_return'])],
    [['finance', 'depreciation_years'], project.lifetime_years],
    [['dispatch', 'rule'], 'best_margin'],
  ];
  return defaults.reduce(
    (tree, [path, value]) =>
      value !== undefined && valueAt(tree, path) === value
        ? /** @type {Tree} */ (changed(tree, path, undefined))
        : tree,
    project,
  );
}
