import { json, storedMarkets } from './api.js';
import { isTree, valueAt } from './tree.js';

/** The examples, and the synthetic markets that they run on. */

/** @type {[file: string, title: string, about: string][]} */
export const EXAMPLES = [
  ['starter', 'A whole project', 'An outlook, uncertain costs, debt and tax'],
  ['refinery-contract', "A refinery's contract", 'Wind, solar, a battery and a tank'],
  ['premium-bid', 'A bid for a premium', 'Solved for a return, with a sculpted loan'],
  ['wind-and-solar', 'Wind and solar', 'Two generators behind one connection'],
  ['storage-sizing', 'Sizing a plant with storage', 'Firm deliveries from a tank'],
  ['abadie-chamorro-2023', 'Spanish wind with an electrolyser', "A paper's 1,111 designs"],
  ['kuckshinrichs-2017', 'A plant fed by the grid', "A paper's cost of hydrogen at three sites"],
  ['wait-ten-years.option', 'Ten years to decide', 'An option on a kg a year'],
  ['silvano-2024-collar.option', 'A price collar', 'Floor by cap, as a thesis printed it'],
  ['whole-project.option', 'Build now, or wait?', 'An option on a whole project'],
];

/** Uploads files of the examples, unless their market is there, and gives its id. @param {string[]} files */
export async function exampleMarket(files) {
  const id = files[files.length - 1].replace(/^history\/|\.csv$/g, '');
  const markets = await storedMarkets();
  if (!markets.items.some((market) => market.id === id && market.version)) {
    const body = new FormData();
    for (const file of files)
      body.append('file', await (await fetch(`examples/${file}`)).blob(), file.replace('history/', ''));
    await json(`markets/${id}/history`, { method: 'POST', body });
  }
  return id;
}

/**
 * An example's text as a service takes it: with its project in place, and its history uploaded.
 * @param {string} name
 * @returns {Promise<string>}
 */
export async function example(name) {
  // The YAML library is many small files, so only the views that need it load it.
  const [{ parse }, { withValue }] = await Promise.all([import('./yaml/read.js'), import('./yaml/write.js')]);
  const text = await (await fetch(`examples/${name}.yaml`)).text();
  const tree = parse(text);
  if (typeof tree.project === 'string')
    return withValue(text, ['project'], parse(await example(tree.project.replace('.yaml', ''))));
  const files = valueAt(tree, ['market', 'history']);
  if (!Array.isArray(files) || files.some(isTree)) return text;
  return withValue(withValue(text, ['market', 'id'], await exampleMarket(files)), ['market', 'history'], undefined);
}
