import { json } from './api.js';

/** Project and option files: their YAML, their key paths, and the examples. */

/** @typedef {import('./types.js').Tree} Tree */

/** @type {[file: string, title: string, about: string][]} */
export const EXAMPLES = [
  ['abadie-chamorro-2023', 'Spanish wind with an electrolyser', 'Thirty years of hours, and 1,111 designs'],
  ['starter', 'A whole project', 'An outlook, uncertain costs, debt and tax'],
  ['wind-and-solar', 'Wind and solar', 'Two generators behind one connection'],
  ['kuckshinrichs-2017', 'A plant fed by the grid', 'The cost of hydrogen at three sites'],
  ['storage-sizing', 'Sizing a plant with storage', 'Firm deliveries from a tank'],
  ['wait-ten-years.option', 'Ten years to decide', 'An option on a kg a year'],
  ['silvano-2024-collar.option', 'A price collar', 'Floor by cap, as a thesis printed it'],
  ['whole-project.option', 'Build now, or wait?', 'An option on a whole project'],
];

/** @param {unknown} value @returns {value is Tree} */
export const isTree = (value) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** @param {string} text @returns {Tree} */
export function parse(text) {
  const tree = jsyaml.load(text, { schema: jsyaml.CORE_SCHEMA });
  if (!isTree(tree)) throw new Error('This is not a map of keys.');
  return tree;
}

/** @param {Tree} tree */
export const write = (tree) =>
  jsyaml.dump(tree, { flowLevel: 'project' in tree ? 4 : 3, lineWidth: -1, noCompatMode: true, noRefs: true });

/** @param {unknown} tree @param {string} path */
export const valueAt = (tree, path) =>
  path.split('.').reduce((node, key) => (isTree(node) ? node[key] : undefined), tree);

/** @param {Tree} tree @param {string} path @param {unknown} value undefined removes the key */
export function setAt(tree, path, value) {
  const [key, ...rest] = path.split('.');
  const inner = tree[key];
  if (rest.length) setAt(isTree(inner) ? inner : (tree[key] = {}), rest.join('.'), value);
  else if (value === undefined) delete tree[key];
  else tree[key] = value;
}

/** Every value by its key path. @param {unknown} node @param {string} [path] @returns {[string, string][]} */
export const flatten = (node, path = '') =>
  isTree(node)
    ? Object.entries(node).flatMap(([key, value]) => flatten(value, path ? `${path}.${key}` : key))
    : [[path, JSON.stringify(node)]];

/**
 * An example as a service takes it: with its project in place, and its history uploaded.
 * @param {string} name
 * @returns {Promise<Tree>}
 */
export async function example(name) {
  const tree = parse(await (await fetch(`examples/${name}.yaml`)).text());
  if (typeof tree.project === 'string') tree.project = await example(tree.project.replace('.yaml', ''));
  const files = valueAt(tree, 'market.history');
  if (Array.isArray(files)) {
    const id = String(files.at(-1)).replace(/^history\/|\.csv$/g, '');
    /** @type {import('./types.js').Page<import('./types.js').Market>} */
    const markets = await json('markets?limit=500');
    if (!markets.items.some((market) => market.id === id && market.version)) {
      const body = new FormData();
      for (const file of files)
        body.append('file', await (await fetch(`examples/${file}`)).blob(), file.replace('history/', ''));
      await json(`markets/${id}/history`, { method: 'POST', body });
    }
    setAt(tree, 'market.history', undefined);
    setAt(tree, 'market.id', id);
  }
  return tree;
}
