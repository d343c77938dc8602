import { storedMarkets } from '../api.js';
import { actions, button, card, fill, h } from '../dom.js';
import { exampleMarket } from '../examples.js';
import { uploadCard } from '../views/upload.js';
import { withValue } from '../yaml/write.js';

/** @import {Market} from '../types.js' */
/** @import {Draft} from './draft.js' */

/** The keys that belong to the market which a project had before. */
const OF_THE_OLD_MARKET = ['version', 'history', 'time_zone', 'model', 'constant', 'year_weights'];

/**
 * Picks a stored market for the draft, or uploads one.
 * @param {Draft} draft
 * @param {string | null} first the id to start with
 */
export async function marketPicker(draft, first) {
  /** @type {Market[]} */
  let markets = [];
  const chooser = h('select', { onchange: () => chooser.value && pick(chooser.value) });
  const note = h('p', { className: 'error', role: 'status' });
  const upload = h(
    'details',
    { className: 'more' },
    h('summary', {}, 'Upload files of prices, wind and solar'),
    uploadCard('', async (id) => {
      await load(id);
      upload.open = false;
      chooser.focus();
    }),
  );

  /** @param {string} id */
  function pick(id) {
    const market = markets.find((one) => one.id === id);
    if (!market || draft.faults.length) return;
    const relabelled = market.currency !== draft.currency;
    fill(
      note,
      relabelled &&
        `This market is in ${market.currency}, and so is the project now. No amount was converted from ${draft.currency}, so check each cost and price.`,
    );
    const text = OF_THE_OLD_MARKET.reduce(
      (so, key) => withValue(so, ['market', key], undefined),
      withValue(draft.text, ['market', 'id'], id),
    );
    draft.replace(relabelled ? withValue(text, ['currency'], market.currency) : text);
  }

  function follow() {
    chooser.disabled = draft.faults.length > 0;
    chooser.value = markets.find((market) => market.id === draft.at(['market', 'id']))?.id ?? '';
  }

  /** @param {string | null} id */
  async function load(id) {
    markets = (await storedMarkets()).items;
    /** @param {Market} market */
    const about = (market) =>
      market.version
        ? [market.wind_hours && 'wind', market.solar_hours && 'solar', market.currency].filter(Boolean).join(', ')
        : 'too few hours';
    fill(
      chooser,
      h('option', { value: '' }, markets.length ? 'none picked' : 'none yet'),
      ...markets.map((market) => h('option', { value: market.id }, `${market.id} (${about(market)})`)),
    );
    if (id) pick(id);
    follow();
  }

  draft.listeners.push(follow);
  await load(first).catch((cause) => fill(note, `The markets cannot be listed. ${cause.message}`));
  const synthetic = button(
    'Try a made-up market',
    async () => load(await exampleMarket(['history/drifting.csv'])),
    'small',
  );
  return card('Market data', '', actions(h('label', {}, 'Stored market ', chooser), synthetic), note, upload);
}
