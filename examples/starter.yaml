# yaml-language-server: $schema=../docs/schemas/project.schema.json
#
# A project to copy and change. Every key is in docs/project-file.md. The costs are illustrative, for Europe in 2025.
# Shares and rates are fractions: 0.07, not 7. Money is at first-year prices.
name: My wind and solar farm with an electrolyser
currency: EUR
start_year: 2028
lifetime_years: 25

market:
  # Hourly prices with wind, solar or both, a year or more. This file is synthetic: put your own in its place.
  # `windfall inspect FILE` shows how a file is read, and `windfall fit FILE` the shape of each of its years.
  history: [history/drifting.csv]
  method: outlook
  # The mean price that you expect in each year; linear between the years given.
  forward_price_per_mwh: {2028: 75, 2040: 65}
  # The shape that you expect, over the year's mean price. A figure that you leave out stays at its recent history.
  outlook:
    wind_capture_rate: {2028: 0.85, 2040: 0.82}
    solar_capture_rate: {2028: 0.66, 2040: 0.55}
    price_spread: {2028: 0.48, 2040: 0.58}
    daily_spread: {2028: 1.2, 2040: 1.4}
  # How far the long-run price may stray from your curve, each year. No history can measure it.
  price_level: {long_run_volatility: 0.1}
  # Your site's mean output over its capacity.
  mean_capacity_factor: 0.32
  mean_solar_capacity_factor: 0.15

wind:
  capacity_mw: 50
  capex_per_kw: 1440
  fixed_opex_per_kw_year: 36
  site: {typical: true}  # a single farm's still and full hours; better still, {history: [your-farm.csv]}
solar:
  capacity_mw: 20
  capex_per_kw: 595
  fixed_opex_per_kw_year: 11
  degradation_per_year: 0.005
  site: {typical: true}

grid:
  export_limit_mw: 45  # power above this is free for the electrolyser

electrolyser:
  capacity_mw: 10
  kwh_per_kg: 57
  capex_per_kw: 2075
  fixed_opex_per_kw_year: 45
  variable_cost_per_kg: 0.12
  replacement: {after_hours: 70000, capex_per_kw: 450, in_dispatch: true}
  availability: 0.97
  degradation_per_1000_hours: 0.0012

hydrogen:
  price_per_kg: 6.5  # or {value: 6.5, growth: -0.01}, or by year
  volatility: 0.08
  correlation_with_power: 0.4

finance:
  discount_rate: 0.08  # nominal; with debt, the return that equity asks for
  inflation: 0.02
  tax_rate: 0.30
  depreciation_years: 16
  debt: {share: 0.6, rate: 0.045, years: 15}

# Inputs that are only estimates. Each path draws a factor on each, once.
uncertain:
  market.mean_capacity_factor: {sd: 0.07}
  electrolyser.capex_per_kw: {low: 0.9, high: 1.4}  # the 10th and 90th percentiles
  wind.capex_per_kw: {min: 0.95, likely: 1, max: 1.25}
correlations:
  - {keys: [wind.capex_per_kw, electrolyser.capex_per_kw], value: 0.5}

# Which size is best, at which hydrogen price?
sweep:
  electrolyser_mw: [0, 5, 10, 20]
  hydrogen_price_per_kg: [5, 6.5, 8]

scenarios:
  - {name: As expected, probability: 0.8}
  - {name: The buyer pays less, probability: 0.2, scale: {hydrogen.price_per_kg: 0.75}}

# Each key is moved 10 % down and up.
sensitivity:
  keys: [hydrogen.price_per_kg, market.forward_price_per_mwh]
