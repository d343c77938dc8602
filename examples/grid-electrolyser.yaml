# yaml-language-server: $schema=../docs/schemas/project.schema.json
#
# An electrolyser on the grid buys the output of a wind farm and a solar park, under the EU's rules for renewable hydrogen.
# The market is synthetic, and the costs are illustrative.
name: Electrolyser on the grid, under the EU's rules
start_year: 2028
lifetime_years: 20

market:
  history: [history/drifting.csv]
  method: outlook
  forward_price_per_mwh: {2028: 75, 2040: 65}
  price_level: {long_run_volatility: 0.1}
  mean_capacity_factor: 0.32
  mean_solar_capacity_factor: 0.15

wind:
  capacity_mw: 35
  purchase_price_per_mwh: 66
  site: {typical: true}
solar:
  capacity_mw: 20
  purchase_price_per_mwh: 45
  site: {typical: true}

grid: {import_limit_mw: 20, import_fee_per_mwh: 3, co2_t_per_mwh: 0.35}

electrolyser:
  capacity_mw: 20
  kwh_per_kg: 55
  capex_per_kw: 2075
  fixed_opex_per_kw_year: 45
  variable_cost_per_kg: 0.12
  replacement: {after_hours: 70000, capex_per_kw: 450, in_dispatch: true}
  availability: 0.97
  degradation_per_1000_hours: 0.0012

hydrogen:
  price_per_kg: 7.5
  non_renewable_price_per_kg: 3.5
  matching:
    period: {2028: month, 2030: hour}
    cheap_price_per_mwh: 20
    max_kg_co2_per_kg: 3.38

finance: {discount_rate: 0.08, inflation: 0.02, tax_rate: 0.25, depreciation_years: 16}

scenarios:
  - {name: Hourly matching is put off to 2035, set: {hydrogen.matching.period: {2028: month, 2035: hour}}}
