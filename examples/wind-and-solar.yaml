# yaml-language-server: $schema=../docs/schemas/project.schema.json
#
# A wind farm and a solar park share one connection with an electrolyser. The market is synthetic, and the costs are illustrative.
name: Wind and solar behind one connection
start_year: 2028
lifetime_years: 25

market:
  history: [history/synthetic.csv, history/synthetic-solar.csv]
  forward_price_per_mwh: {2028: 72, 2040: 60}
  mean_capacity_factor: 0.32
  mean_solar_capacity_factor: 0.17

wind:
  capacity_mw: 60
  capex_per_kw: 1440
  fixed_opex_per_kw_year: 36
  variable_cost_per_mwh: 2
  site: {typical: true}
solar:
  capacity_mw: 70
  output_limit_mw: 55  # the inverters
  capex_per_kw: 595
  fixed_opex_per_kw_year: 11
  degradation_per_year: 0.005
  site: {typical: true}

grid:
  export_limit_mw: 55

electrolyser:
  capacity_mw: 25
  kwh_per_kg: 57
  capex_per_kw: 2075
  fixed_opex_per_kw_year: 45
  replacement: {after_hours: 70000, capex_per_kw: 450, in_dispatch: true}
  availability: 0.97
  degradation_per_1000_hours: 0.0012

hydrogen:
  price_per_kg: 6

finance: {discount_rate: 0.07, inflation: 0.02, tax_rate: 0.25, depreciation_years: 16}

sweep:
  electrolyser_mw: [0, 10, 25, 40]
  hydrogen_price_per_kg: [5, 6, 7]

scenarios:
  - {name: No solar park, set: {solar: null}}
  - {name: Solar bought as produced, set: {solar: {capacity_mw: 70, output_limit_mw: 55, degradation_per_year: 0.005, purchase_price_per_mwh: 45}}}
