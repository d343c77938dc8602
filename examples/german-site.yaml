# Most settings at once, on a synthetic history replayed. The plant and its costs are made up.
name: German wind farm behind a tight grid connection
currency: EUR
start_year: 2027
lifetime_years: 25

market:
  history: [history/synthetic.csv]
  method: replay
  forward_price_per_mwh: {2027: 85, 2030: 72, 2040: 65}
  mean_capacity_factor: 0.28

wind:
  capacity_mw: 60
  capex_per_kw: 1350
  fixed_opex_per_kw_year: 36
  curtailed_share: 0.03
  degradation_per_year: 0.003
  site: {typical: true}

grid: {export_limit_mw: 45, import_limit_mw: 5, import_fee_per_mwh: 18}

electrolyser:
  capacity_mw: 15
  kwh_per_kg: 54
  capex_per_kw: 1700
  capex_scaling: {reference_mw: 10, exponent: 0.85}
  fixed_opex_per_kw_year: 40
  variable_cost_per_kg: 0.12
  degradation_per_1000_hours: 0.0012
  replacement: {after_hours: 70000, capex_per_kw: 450, in_dispatch: true}
  decommissioning_per_kw: 50
  availability: 0.97

other_costs:
  - {name: pipeline connection, capex: 900000, opex_per_year: 30000}

hydrogen:
  price_per_kg: {2027: 6.5, 2040: 5.0}

finance:
  discount_rate: 0.08
  inflation: 0.02
  tax_rate: 0.30
  depreciation_years: 16
  debt: {share: 0.6, rate: 0.045, years: 15}

sweep:
  electrolyser_mw: {from: 0, to: 40, step: 5}
  hydrogen_price_per_kg: {from: 4.5, to: 8.5, step: 1}
