import { Refusal, json, submit } from '../api.js';
import { actions, button, card, fill, grid, h, heading, link, problem } from '../dom.js';
import { example, isTree, parse, setAt, valueAt, write } from '../files.js';

/** @import {Market, Page, Tree, Visit} from '../types.js' */

/** The common settings of each kind of file. @type {Record<string, [key: string, label: string][]>} */
const FIELDS = {
  valuations: [
    ['name', 'Name'],
    ['start_year', 'First year'],
    ['lifetime_years', 'Lifetime, years'],
    ['market.id', 'Market'],
    ['market.forward_price_per_mwh', 'Mean power price, per MWh'],
    ['market.mean_capacity_factor', 'Mean capacity factor, 0 to 1'],
    ['wind.capacity_mw', 'Wind farm, MW'],
    ['wind.capex_per_kw', 'Wind capex, per kW'],
    ['solar.capacity_mw', 'Solar park, MW'],
    ['solar.capex_per_kw', 'Solar capex, per kW'],
    ['grid.export_limit_mw', 'Export limit, MW'],
    ['electrolyser.capacity_mw', 'Electrolyser, MW'],
    ['electrolyser.capex_per_kw', 'Electrolyser capex, per kW'],
    ['electrolyser.kwh_per_kg', 'Power use, kWh per kg'],
    ['hydrogen.price_per_kg', 'Hydrogen price, per kg'],
    ['finance.discount_rate', 'Discount rate, as 0.07'],
    ['finance.tax_rate', 'Tax rate, as 0.3'],
    ['simulation.paths', 'Paths'],
  ],
  options: [
    ['name', 'Name'],
    ['price.spot', 'Hydrogen price today, per kg'],
    ['price.drift', 'Drift, as 0.01'],
    ['price.volatility', 'Volatility, as 0.2'],
    ['risk_free_rate', 'Risk-free rate, as 0.05'],
    ['investment_cost', 'Cost per kg of yearly output'],
    ['lifetime_years', 'Lifetime, years'],
    ['wait_years', 'Years to decide'],
    ['support.floor', 'Floor, per kg'],
    ['support.cap', 'Cap, per kg'],
    ['support.premium', 'Premium, per kg'],
    ['support.years', 'Years of support'],
  ],
};

/** A new run: a form beside the YAML. Either changes the other, and the YAML is what is sent. @param {Visit} visit */
export async function showEditor({ root, steps, query }) {
  const route = steps[0] === 'options' ? 'options' : 'valuations';
  const text = h('textarea', {
    value: write(await startingFile(route, query)),
    spellcheck: false,
    ariaLabel: 'The file, in YAML',
  });
  const problems = h('div');
  const fields = FIELDS[route].map(([key, label]) => field(key, label, text));
  text.oninput = () => fields.forEach((one) => one.read());
  fields.forEach((one) => one.read());
  /** @type {Page<Market>} */
  const markets = await json('markets?limit=500');
  fields.find((one) => one.key === 'market.id')?.input.setAttribute('list', 'markets');

  async function run() {
    fill(problems);
    fields.forEach((one) => one.complain(''));
    try {
      await submit(route, text.value);
    } catch (cause) {
      const all = cause instanceof Refusal ? cause.problems : [];
      fields.forEach((one) =>
        one.complain(
          all
            .filter((wrong) => wrong.key === one.key)
            .map((wrong) => wrong.message)
            .join(' '),
        ),
      );
      fill(problems, problem('This cannot be run yet', cause));
      (fields.find((one) => one.input.ariaInvalid === 'true')?.input ?? text).focus();
    }
  }

  const start = button('Run', run, 'primary');
  const form = h(
    'div',
    {
      className: 'fields',
      onkeydown: (event) => {
        if (event.key === 'Enter') start.click();
      },
    },
    ...fields.map((one) => one.element),
  );
  fill(
    root,
    heading(route === 'options' ? 'New option' : 'New valuation'),
    actions(
      start,
      route === 'options' ? link('Value a project instead', '#/new') : link('Price an option instead', '#/new/options'),
    ),
    problems,
    grid(
      card(
        'Common settings',
        '',
        form,
        h('datalist', { id: 'markets' }, ...markets.items.map((market) => h('option', { value: market.id }))),
      ),
      card('The whole file', '', text),
    ),
  );
}

/** @param {string} route @param {URLSearchParams} query @returns {Promise<Tree>} */
async function startingFile(route, query) {
  if (query.has('from')) {
    const run = await json(`${route}/${encodeURIComponent(query.get('from') ?? '')}`);
    const key = route === 'options' ? 'option' : 'project';
    const request = valueAt(run, key);
    if (!isTree(request)) throw new Error('That request was refused, so it was not stored. Start a new run.');
    const written = valueAt(run, `${key}_as_written`);
    if (!isTree(written)) return withoutDerivedDefaults(request);
    // The same version of the market keeps the two runs comparable.
    const version = route === 'options' ? 'project.market.version' : 'market.version';
    if (valueAt(request, version) !== undefined) setAt(written, version, valueAt(request, version));
    return written;
  }
  if (!query.has('market')) return example(route === 'options' ? 'wait-ten-years.option' : 'abadie-chamorro-2023');
  /** @type {Market} */
  const market = await json(`markets/${encodeURIComponent(query.get('market') ?? '')}`);
  const { scenarios, sensitivity, ...starter } = parse(
    await (await fetch(`examples/${market.wind_hours ? 'starter' : 'wind-and-solar'}.yaml`)).text(),
  );
  if (!market.wind_hours) delete starter.wind;
  if (!market.solar_hours) delete starter.solar;
  return {
    ...starter,
    name: `A project on ${market.id}`,
    currency: market.currency,
    market: { id: market.id, method: 'outlook' },
  };
}

/**
 * Release 1.0.0 kept a request only with its defaults filled in. Those that follow from other keys are taken out again,
 * so that they follow a change.
 * @param {Tree} project
 */
function withoutDerivedDefaults(project) {
  for (const [derived, source] of Object.entries({
    'finance.discount_rate': 'finance.equity_return',
    'finance.depreciation_years': 'lifetime_years',
  })) {
    if (valueAt(project, derived) !== undefined && valueAt(project, derived) === valueAt(project, source))
      setAt(project, derived, undefined);
  }
  if (valueAt(project, 'dispatch.rule') === 'best_margin') setAt(project, 'dispatch.rule', undefined);
  return project;
}

/** @param {string} key @param {string} label @param {HTMLTextAreaElement} text */
function field(key, label, text) {
  const error = h('span', { className: 'error', id: `error-${key}` });
  const input = h('input', { name: key, autocomplete: 'off' });
  input.setAttribute('aria-describedby', error.id);
  input.oninput = () => {
    const tree = parse(text.value);
    const typed = input.value.trim();
    // What is no number goes in as typed, and the service says what is wrong with it.
    setAt(
      tree,
      key,
      typed === ''
        ? undefined
        : key === 'name' || key === 'market.id' || !Number.isFinite(Number(typed))
          ? typed
          : Number(typed),
    );
    if (key === 'market.id' && typed)
      ['version', 'model', 'constant', 'price_level', 'wind_level', 'solar_level'].forEach((other) =>
        setAt(tree, `market.${other}`, undefined),
      );
    // A generator whose fields are all cleared is not built.
    for (const block of ['wind', 'solar']) if (JSON.stringify(tree[block]) === '{}') delete tree[block];
    text.value = write(tree);
  };
  return {
    key,
    input,
    element: h('div', {}, h('label', {}, label, input), error),
    read() {
      let value;
      try {
        value = valueAt(parse(text.value), key);
      } catch {
        value = {};
      }
      const inFile = typeof value === 'object' && value !== null;
      Object.assign(input, {
        disabled: inFile,
        placeholder: inFile ? 'see the file' : '',
        value: inFile ? '' : String(value ?? ''),
      });
    },
    /** @param {string} message */
    complain(message) {
      fill(error, message);
      input.ariaInvalid = String(message !== '');
    },
  };
}
