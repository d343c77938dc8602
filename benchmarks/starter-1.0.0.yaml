# The starter of release 1.0.0, which later releases are timed on.
name: My wind farm with an electrolyser
currency: EUR
start_year: 2028
lifetime_years: 25
market:
  id: synthetic
  forward_price_per_mwh: {2028: 75, 2040: 62}
  mean_capacity_factor: 0.32
wind:
  capacity_mw: 50
  capex_per_kw: 1350
  fixed_opex_per_kw_year: 36
grid:
  export_limit_mw: 42
electrolyser:
  capacity_mw: 10
  kwh_per_kg: 54
  capex_per_kw: 1700
  fixed_opex_per_kw_year: 40
  variable_cost_per_kg: 0.12
  replacement: {after_hours: 70000, capex_per_kw: 450}
hydrogen:
  price_per_kg: 5.5
finance:
  discount_rate: 0.08
  inflation: 0.02
  tax_rate: 0.30
  depreciation_years: 16
  debt: {share: 0.6, rate: 0.045, years: 15}
sweep:
  electrolyser_mw: {from: 0, to: 40, step: 2}
  hydrogen_price_per_kg: {from: 4, to: 8, step: 0.5}
scenarios:
  - {name: As expected, probability: 0.5}
  - {name: Cheap power, probability: 0.25, scale: {market.forward_price_per_mwh: 0.8}}
  - {name: Dear electrolyser, probability: 0.25, set: {electrolyser.capex_per_kw: 2300}}
sensitivity:
  keys: [hydrogen.price_per_kg, market.forward_price_per_mwh, market.mean_capacity_factor, electrolyser.capex_per_kw, wind.capex_per_kw]
