import { json, storedMarkets } from '../api.js';
import { INK, across, chart, line, upward } from '../charts.js';
import { actions, card, fill, grid, h, heading, link, loading, problem, table, warnings } from '../dom.js';
import { fixed, moment, percent, span, words } from '../format.js';
import { keepCurrent } from '../live.js';
import { marketShape } from './market-shape.js';
import { uploadCard } from './upload.js';

/** @import {Fidelity, Market, Model, Profile, Visit} from '../types.js' */

/** @param {Visit} visit */
export function showMarkets({ root, signal }) {
  const list = h('div', {}, loading());
  fill(root, heading('Markets'), list, uploadCard());
  keepCurrent(
    list,
    signal,
    storedMarkets,
    (change) => change.topic.startsWith('market'),
    (page) =>
      fill(
        list,
        page.total === 0
          ? h(
              'p',
              {},
              'A market is a history of hourly prices with wind, solar or both, from which Windfall makes possible futures. There is none yet.',
            )
          : card(
              'Stored',
              page.total > page.limit ? `The first ${page.limit} of ${page.total}.` : '',
              table(
                ['Market', 'Version', 'Currency', 'Zone', 'Hours'],
                page.items.map((market) => [
                  link(market.id, `#/markets/${market.id}`),
                  String(market.version ?? 'none yet'),
                  market.currency,
                  market.time_zone,
                  span(market.first_hour, market.last_hour),
                ]),
              ),
            ),
      ),
  );
}

/** @param {Visit} visit */
export function showMarket({ root, steps: [id], query, signal }) {
  const body = h('div');
  const upload = uploadCard(id);
  async function load() {
    /** @type {Market} */
    const market = await json(`markets/${id}`);
    const version = Number(query.get('version')) || market.version;
    return { market, model: version ? /** @type {Model} */ (await json(`markets/${id}/models/${version}`)) : null };
  }
  keepCurrent(
    root,
    signal,
    load,
    (change) => (change.market ?? change.id) === id,
    ({ market, model }) => {
      if (!body.isConnected) fill(root, heading(`Market ${id}`), body, upload);
      const versions = h(
        'select',
        {
          onchange: () => {
            location.hash = `#/markets/${id}?version=${versions.value}`;
          },
        },
        ...market.versions.map((version) => h('option', { selected: version === model?.version }, String(version))),
      );
      fill(
        body,
        market.lacks && problem('This history cannot be fitted yet', market.lacks),
        ...(model
          ? [
              h(
                'p',
                { className: 'soft' },
                `${fixed(model.hours, 0)} hours, ${span(model.first_hour, model.last_hour)}, with ${fixed(model.missing_hours, 0)} missing · zone ${market.time_zone} · fitted ${moment(model.created_at)}`,
              ),
              h(
                'p',
                {},
                `The mean price is ${fixed(model.mean_price_per_mwh)} ${model.currency} per MWh, and the mean capacity factor ${capacityFactors(model)}. The price level of a simulated year varies by ${percent(model.price_level.volatility)}.`,
              ),
              actions(
                link('Value a project on it', `#/new?market=${id}`, 'button primary'),
                h('label', {}, 'Version ', versions),
              ),
              warnings([...model.warnings, ...(model.solar_warnings ?? [])]),
              ...marketShape(id, model),
              model.fidelity && fidelity(model.fidelity),
              solarFidelity(model),
              model.fidelity && comparisons(model.fidelity, model.currency),
            ]
          : []),
      );
    },
  );
}

/** @param {Model} model */
const capacityFactors = (model) =>
  Object.entries({ wind: model.mean_capacity_factor, solar: model.mean_solar_capacity_factor })
    .filter(([, mean]) => typeof mean === 'number')
    .map(([source, mean]) => `${fixed(mean, 3)} for ${source}`)
    .join(' and ');

/** @param {Model} model */
function solarFidelity({ solar_fidelity: methods = {} }) {
  return (
    Object.keys(methods).length > 0 &&
    card(
      'Fidelity for a solar park',
      "How far each method is from this history, with each year's mean price held equal.",
      table(
        ['Method', 'Solar revenue', 'Margin, mean', 'Margin, worst'],
        Object.entries(methods).map(([name, score]) => [
          words(name),
          percent(score.solar_revenue_error),
          percent(score.margin_error_mean),
          percent(score.margin_error_worst),
        ]),
      ),
    )
  );
}

/** @param {Fidelity} fidelity */
function fidelity({ history, methods }) {
  /** @param {Profile} profile */
  const traits = (profile) => [
    percent(profile.negative_price_share),
    percent(profile.capture_rate),
    `${fixed(profile.calm_spell_hours_95, 0)} h`,
  ];
  return card(
    'Fidelity',
    "How far each method is from this history, with each year's mean price held equal. The margin is an electrolyser's, over 16 sizes and hydrogen prices. The capture rate is what wind earns over the mean price.",
    table(
      ['Method', 'Wind revenue', 'Margin, mean', 'Margin, worst', 'Negative hours', 'Capture rate', 'Long calm'],
      [
        ['history', '', '', '', ...traits(history)],
        ...Object.entries(methods).map(([name, score]) => [
          words(name),
          percent(score.wind_revenue_error),
          percent(score.margin_error_mean),
          percent(score.margin_error_worst),
          ...traits(score.simulated),
        ]),
      ],
    ),
  );
}

/** @param {Fidelity} fidelity @param {string} currency */
function comparisons({ history, methods }, currency) {
  const price = `Price, ${currency} per MWh`;
  /** @param {string} title @param {string} x @param {string} y @param {(profile: Profile) => number[][]} points */
  const against = (title, x, y, points) =>
    card(
      title,
      '',
      chart(`${title}: history against simulation`, {
        xAxis: across(x, { min: 'dataMin', max: 'dataMax' }),
        yAxis: upward(y, { scale: true }),
        series: [
          line('history', points(history), { color: INK, lineStyle: { width: 4, opacity: 0.35 } }),
          ...['empirical', 'outlook_reshaped', 'jump_diffusion']
            .filter((name) => name in methods)
            .map((name, i) =>
              line(words(name), points(methods[name].simulated), { lineStyle: { type: i ? 'dashed' : 'solid' } }),
            ),
        ],
      }),
    );
  /** @param {number[]} quantiles */
  const duration = (quantiles) => quantiles.map((value, step) => [100 - 5 * step, value]).reverse();
  return grid(
    against('Price duration', 'Share of hours above, %', price, (profile) => duration(profile.price_duration)),
    against('Wind duration', 'Share of hours above, %', 'Capacity factor', (profile) =>
      duration(profile.wind_duration),
    ),
    against('The daily shape', 'Hour of the day, standard time', price, (profile) =>
      profile.price_by_hour.map((value, hour) => [hour, value]),
    ),
    against('Price against wind', 'From the calmest tenth of hours to the windiest', price, (profile) =>
      profile.price_by_wind.map((value, tenth) => [tenth + 1, value]),
    ),
  );
}
