import { Refusal, json } from '../api.js';
import { actions, button, card, fill, h, problem, table, warnings } from '../dom.js';
import { fixed, plain, span, words } from '../format.js';

/** @import {HistoryChange, Inspection} from '../types.js' */

/** @type {[name: string, label: string, hint: string][]} */
const SETTINGS = [
  ['time_zone', 'Time zone', 'such as Europe/Berlin'],
  ['wind_capacity_mw', 'Installed wind, MW', 'if wind is in MW or MWh'],
  ['solar_capacity_mw', 'Installed solar, MW', 'if solar is in MW or MWh'],
  ['turbine_speeds', 'Cut-in, rated, cut-out, m/s', 'if wind is a speed: 3,12,25'],
  ['hub_height_m', 'Hub height, m', 'if wind is a speed'],
];

/** Files are first only read, so that a misreading is seen before anything is stored. @param {string} [marketId] */
export function uploadCard(
  marketId = '',
  stored = async (/** @type {string} */ id) => void (location.hash = `#/markets/${id}`),
) {
  /** @type {File[]} */
  let files = [];
  /**
   * What the reader was told where a file left a choice, by file.
   * @type {Record<string, string | string[] | boolean | Record<string, string>>[]}
   */
  let picked = [];
  const id = h('input', { value: marketId, placeholder: 'such as de-lu', disabled: marketId !== '' });
  const inputs = SETTINGS.map(([name, , placeholder]) => h('input', { name, placeholder, onchange: inspect }));
  const outcome = h('div');
  const chooser = h('input', {
    type: 'file',
    multiple: true,
    ariaLabel: 'Files of history',
    onchange: () => take(chooser.files),
  });
  const drop = h(
    'div',
    {
      className: 'drop',
      ondragover: (event) => {
        event.preventDefault();
        drop.classList.add('over');
      },
      ondragleave: () => drop.classList.remove('over'),
      ondrop: (event) => {
        event.preventDefault();
        drop.classList.remove('over');
        take(event.dataTransfer?.files);
      },
    },
    h(
      'p',
      {},
      'Drop files of hourly prices, wind and solar here: CSV, Excel, JSON, XML, Parquet or OMIE, also zipped.',
    ),
    chooser,
  );

  /** @param {FileList | null | undefined} list */
  function take(list) {
    files = [...(list ?? [])];
    picked = files.map((file) => ({ file: file.name }));
    inspect();
  }

  /** @template T @param {string} path @param {string[][]} more @returns {Promise<T>} */
  function send(path, more = []) {
    const body = new FormData();
    body.append('settings', JSON.stringify(picked));
    files.forEach((file) => body.append('file', file));
    return json(
      `${path}?${new URLSearchParams([...inputs.filter((input) => input.value.trim()).map((input) => [input.name, input.value.trim()]), ...more])}`,
      { method: 'POST', body },
    );
  }

  /** @param {string} file @param {string} choice as name=value */
  function pick(file, choice) {
    const [name, ...rest] = choice.split('=');
    const own =
      picked[
        Math.max(
          0,
          files.findIndex((one) => one.name === file),
        )
      ];
    const shared = inputs.find((input) => input.name === name);
    if (shared) shared.value = rest.join('=');
    else if (name === 'column') own.column = [...(Array.isArray(own.column) ? own.column : []), rest.join('=')];
    else if (name === 'where') own.where = Object.assign({}, own.where, { [rest[0]]: rest.slice(1).join('=') });
    else own[name] = name === 'hour_ending' ? rest[0] === 'true' : rest.join('=');
  }

  async function inspect() {
    if (!files.length) return;
    fill(outcome, h('p', { className: 'soft', role: 'status' }, 'Reading…'));
    try {
      /** @type {Inspection} */
      const read = await send('history/inspect');
      fill(
        outcome,
        table(
          ['Column', 'Read as'],
          read.series.map((one) => [
            h(
              'span',
              {},
              one.column,
              h('div', { className: 'soft' }, `${one.file}, ${span(one.first_hour, one.last_hour)}`),
            ),
            h(
              'span',
              {},
              `${words(one.kind)}, with a mean of ${plain(one.mean)} ${one.unit}` +
                (one.mean_capacity_factor == null || one.unit === 'fraction'
                  ? ''
                  : `, which is a capacity factor of ${fixed(one.mean_capacity_factor, 3)}`),
              h(
                'div',
                { className: 'soft' },
                `Unit in the file: ${one.source_unit}. Zone: ${one.time_zone}. ${fixed(one.hours, 0)} hours, and ${fixed(one.missing_hours, 0)} missing.`,
              ),
            ),
          ]),
          'wrapped prose',
        ),
        warnings(read.warnings),
        actions(button('Store and fit', store, 'primary')),
      );
    } catch (cause) {
      const open = cause instanceof Refusal ? cause.problems.find((wrong) => wrong.choices.length) : undefined;
      fill(
        outcome,
        open
          ? problem(
              'The file leaves a choice',
              `${open.key}: ${open.message.split(' Pick one:')[0]}`,
              actions(
                ...open.choices.map((choice) =>
                  button(
                    /^(column|sheet)=/.test(choice)
                      ? choice.replace(/^\w+=/, '')
                      : choice.replace(/^where=/, '').replace('=', ': '),
                    () => {
                      [choice, ...open.also].forEach((setting) => pick(open.key, setting));
                      return inspect();
                    },
                  ),
                ),
              ),
            )
          : problem('This cannot be read', cause),
      );
    }
  }

  /** Stored hours are replaced only once the user has seen how they would change. */
  async function store() {
    if (!id.value.trim()) throw new Error('Give the market an id first.');
    const market = id.value.trim();
    /** @type {{changes: HistoryChange[], warnings: string[], previous_version: number | null}} */
    const trial = await send(`markets/${encodeURIComponent(market)}/history`, [['dry_run', 'true']]);
    const rows = trial.changes.flatMap(({ series, replaced }) =>
      replaced
        ? [
            [
              words(series),
              fixed(replaced.hours, 0),
              plain(replaced.mean_before),
              plain(replaced.mean_after),
              plain(replaced.largest_change),
            ],
          ]
        : [],
    );
    if (!rows.length) return storeIn(market);
    fill(
      outcome,
      h(
        'p',
        { role: 'alert' },
        `These files would replace hours that the market ${market} has.`,
        trial.previous_version === null
          ? ' It has no version to go back to.'
          : ` Version ${trial.previous_version} keeps them, and can be restored.`,
      ),
      table(['Series', 'Hours replaced', 'Their mean now', 'Their new mean', 'Largest change'], rows),
      warnings(trial.warnings),
      actions(
        button('Keep the stored hours', inspect),
        button('Replace them', () => storeIn(market), 'primary'),
      ),
    );
  }

  /** @param {string} market */
  async function storeIn(market) {
    await send(`markets/${encodeURIComponent(market)}/history`);
    fill(outcome, h('p', { role: 'status' }, 'Stored.'));
    await stored(market);
  }

  const element = card(
    marketId ? 'Add or correct hours' : 'Add a market',
    '',
    drop,
    h(
      'div',
      { className: 'fields' },
      h('label', {}, 'Market id', id),
      ...SETTINGS.map(([, label], i) => h('label', {}, label, inputs[i])),
    ),
    outcome,
  );
  element.classList.add('screen-only');
  return element;
}
