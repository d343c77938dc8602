import { actions, card, fill, h, heading, link } from '../dom.js';

/** @import {Visit} from '../types.js' */

/** The kinds of project to start from. @type {[file: string, title: string, about: string][]} */
export const KINDS = [
  ['wind-hydrogen', 'Wind with hydrogen', 'A wind farm sells power or makes hydrogen, whichever pays more'],
  ['hybrid-contract', 'A hybrid with a contract', 'Wind, solar, a battery and a tank supply a buyer every day'],
  ['grid-electrolyser', 'An electrolyser on the grid', "It buys renewable power, under the EU's rules"],
  ['solar-battery', 'Solar with a battery', 'No hydrogen: the battery moves noon to the evening'],
];

/** The limit of the services. */
const MAX_BYTES = 256 * 1024;

/** The first step of a new run. @param {Visit} visit */
export function showStart({ root, query }) {
  const market = query.get('market');
  const error = h('span', { className: 'error', role: 'alert' });
  const chooser = h('input', { type: 'file', accept: '.yaml,.yml,.json' });
  chooser.onchange = () => chooser.files?.[0] && open(chooser.files[0]).catch((cause) => fill(error, cause.message));
  /** @param {string} kind */
  const address = (kind) => `#/new/valuations?${new URLSearchParams(market ? { kind, market } : { kind })}`;
  fill(
    root,
    heading('New run'),
    card(
      'What do you want to build?',
      `Each starts with illustrative costs${market ? `, on the market ${market}` : ''}. You can add and remove parts afterwards.`,
      h(
        'div',
        { className: 'examples' },
        ...KINDS.map(([kind, title, about]) =>
          h(
            'a',
            { className: 'button', href: address(kind) },
            h('strong', {}, title),
            h('span', { className: 'soft' }, about),
          ),
        ),
      ),
    ),
    card(
      'Or',
      '',
      actions(
        link('Price an option to wait', '#/new/options', 'button'),
        h('label', {}, 'Open a project or option file ', chooser),
      ),
      error,
    ),
  );
}

/** @param {File} file */
async function open(file) {
  if (file.size > MAX_BYTES) throw new Error('The file is over the limit of 256 kB. History belongs under Markets.');
  const bytes = new Uint8Array(await file.arrayBuffer());
  let text;
  try {
    text = new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8', {
      fatal: true,
    }).decode(bytes);
  } catch {
    throw new Error('This is not text in UTF-8. Save it as that, or run it from the command line.');
  }
  const { keep } = await import('../builder/kept.js');
  const id = String(Date.now());
  keep(`opened ${id}`, text);
  location.hash = `#/new/${/\brisk_free_rate"?\s*:/.test(text) ? 'options' : 'valuations'}?opened=${id}`;
}
