/**
 * The parts of the API's documents that the page reads. docs/schemas has them whole.
 *
 * @typedef {number | null} Figure
 * @typedef {{key: string, message: string, choices: string[], also: string[]}} Problem
 * @typedef {{share: number, seconds_left?: number | null, paths_done: number, paths: number, npv_mean: Figure,
 *   npv_standard_error: Figure}} Progress
 * @typedef {{id: string, name: string, status: string, error: string | null, created_at: string, finished_at: string |
 *   null, watch_id: string | null,
 * progress: Progress, market_model: {id: string, version: number} | null, engine_version: string, warnings?: string[],
 *   notes_on_data?: number,
 * currency: string, verdict: string}} Run
 * @typedef {{mean: number, standard_error: number, percentiles: Record<string, number>, exceedance: {p50: number, p90:
 *   number}, probability_of_loss: number, histogram: {edges: number[], counts: number[]}}} Distribution
 * @typedef {Record<string, number>} Percentiles
 * @typedef {{year: number, cash_flow: number, discount_factor: number, electrolyser_mwh: number, fuel_cell_mwh: number,
 *   interest: number, principal: number, cfads: number, dscr?: Figure, debt_balance?: number, contract_kg?: number,
 *   shortfall_kg?: number, cash_flow_percentiles?: Percentiles, cfads_percentiles?: Percentiles}} Year
 * @typedef {{amount: number, gearing: number, binding_test: string, loan_life_cover_ratio: Figure,
 *   probability_of_cover_below_1: number}} Debt
 * @typedef {{charged_mwh_per_year: number, exported_mwh_per_year: number, electrolyser_mwh_per_year: number,
 *   capture_price_per_mwh: Figure}} Battery
 * @typedef {{mean_share_met: number, share_met_percentiles: Percentiles, shortfall_cost_per_year: number}} Contract
 * @typedef {{years: {year: number, shape: Record<string, {low: number, median: number, high: number}>}[]}} Fan
 * @typedef {{totals: {figure: string, first_year: number, last_year: number, actual: number, low: number, high: number,
 *   in_range: boolean, interval_score: number}[]}} ForwardTest
 * @typedef {(string | number)[]} Path the steps to a key, where a number picks a list's item
 * @typedef {{viable: boolean, npv: {mean: number}, npv_added: {mean: number}, lcoh_per_kg: {full_cost?: Figure,
 *   opportunity_cost: Figure}}}
 *   Headline
 * @typedef {{electrolyser_mw: number[], hydrogen_price_per_kg: number[], npv_mean: number[][], best_electrolyser_mw:
 *   number[]}} Sweep
 * @typedef {{markets: {name: string, unit: string, volume_per_year: number, revenue_per_year: number}[], chains:
 *   unknown[], foresight: string | null, foresight_hours: Figure, battery?: Battery | null, contract?: Contract | null,
 * generators?: {name: string, purchased: boolean, exported_mwh_per_year: number, electrolyser_mwh_per_year: number,
 * battery_mwh_per_year?: number, spilled_mwh_per_year: number, capture_price_per_mwh: Figure}[]}} Operation
 * @typedef {Run & {paths: number, viable: boolean, npv: Distribution, npv_with_scenarios?: Distribution | null, risks?:
 *   Record<'included' | 'left_out', {risk: string, key: string}[]>, npv_added: Distribution, npv_wind_alone:
 *   Distribution, project_irr: Figure, equity_irr: Figure,
 * payback_years: Figure, minimum_dscr: Distribution | null, lcoh_per_kg: {full_cost?: Figure, opportunity_cost:
 *   Figure}, lcoh_parts_per_kg:
 * Record<string, number> | null, lcoe_per_mwh: Figure,
 * break_even_hydrogen_price_per_kg: Figure, required_premium_per_kg: Figure, npv_variance_shares: Record<string,
 * number> | null, investment: Record<string, number>,
 * years: Year[], debt?: Debt | null, solved?: {key: string, value: number} | null, discount_rate: number, sweep: Sweep
 * | null, expected_npv: Figure,
 * operation: Operation, sizing: {capacities: Record<string, number>} | null, scenarios: (Headline & {name: string,
 * probability: Figure, break_even_hydrogen_price_per_kg: Figure})[],
 * sensitivity: {key: string, low_factor: number, high_factor: number, low: Headline, high: Headline}[], project: Tree &
 * {solve?: {until: Record<string, number>}}}}
 * Valuation
 * @typedef {Run & {decision: string, spot: number, option_value: number, npv_now: number, value_of_waiting: number,
 *   trigger_price: Figure, probability_of_investing: number, probability_of_investing_before_end?: number,
 * expected_wait_years: Figure, support_cost: number, floor_to_invest_now: Figure, electrolyser_mw?: Figure,
 * exercise_boundary: {year: number, trigger_price: Figure}[],
 * curve: {price_per_kg: number[], npv_now: number[], option_value: number[]}, sweep: {keys: string[], values:
 * number[][], option_value: number[][]} | null, option: Tree,
 * risks?: Valuation['risks'], option_value_standard_error?: number, npv_now_standard_error?: number,
 * value_of_waiting_standard_error?: number, trigger_price_standard_error?: Figure}} Option
 * @typedef {{file: string, kind: string, column: string, unit: string, source_unit: string, time_zone: string, hours:
 *   number, first_hour: string, last_hour: string, missing_hours: number, mean: number,
 *   mean_capacity_factor?: Figure}} Series
 * @typedef {{series: Series[], warnings: string[]}} Inspection
 * @typedef {{hours: number, mean_before: number, mean_after: number, largest_change: number}} ReplacedHours
 * @typedef {{series: string, replaced: ReplacedHours | null}} HistoryChange
 * @typedef {{id: string, time_zone: string, currency: string, version: Figure, first_hour: string | null, last_hour:
 *   string | null, wind_hours: number, solar_hours: number, lacks: string | null, versions: number[]}} Market
 * @typedef {{negative_price_share: number, capture_rate: number, calm_spell_hours_95: number, price_duration: number[],
 *   wind_duration: number[], price_by_hour: number[], price_by_wind: number[]}} Profile
 * @typedef {{wind_revenue_error: number, margin_error_mean: number, margin_error_worst: number, simulated: Profile}}
 *   Score
 * @typedef {{version: number, created_at: string, currency: string, hours: number, missing_hours: number, first_hour:
 *   string, last_hour: string, mean_price_per_mwh: number, mean_capacity_factor: Figure,
 * price_level: {volatility: number}, fidelity: Fidelity | null, warnings: string[], mean_solar_capacity_factor?:
 * Figure, solar_warnings?: string[], shape?: Record<string, Record<string, number>>,
 *   shape_warnings?: Record<string,
 * string>,
 * solar_fidelity?: Record<string, {solar_revenue_error: number, margin_error_mean: number, margin_error_worst:
 * number}>}} Model
 * @typedef {{history: Profile, methods: Record<string, Score>}} Fidelity
 * @typedef {{id: string, name: string, market: string, min_interval_seconds: number}} Watch
 * @typedef {{[key: string]: unknown}} Tree a project or option file
 */

/**
 * @template T
 * @typedef {{items: T[], total: number, offset: number, limit: number}} Page
 */

/**
 * What a view is given. The signal ends when the reader leaves it.
 *
 * @typedef {{root: HTMLElement, steps: string[], query: URLSearchParams, signal: AbortSignal}} Visit
 */

export {};
