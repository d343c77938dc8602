# yaml-language-server: $schema=../docs/schemas/project.schema.json
#
# Wind, solar, a battery and a tank supply a refinery every day. The market is synthetic, and the costs are illustrative.
name: Hybrid plant with a refinery's contract
start_year: 2028
lifetime_years: 25

market:
  history: [history/drifting.csv]
  method: outlook
  forward_price_per_mwh: {2028: 75, 2040: 65}
  price_level: {long_run_volatility: 0.1}
  mean_capacity_factor: 0.32
  mean_solar_capacity_factor: 0.15

wind:
  capacity_mw: 90
  capex_per_kw: 1440
  fixed_opex_per_kw_year: 36
  site: {typical: true}
solar:
  capacity_mw: 70
  capex_per_kw: 595
  fixed_opex_per_kw_year: 11
  degradation_per_year: 0.005
  site: {typical: true}

battery:
  power_mw: 10
  capacity_mwh: 40
  round_trip_efficiency: 0.88
  capex_per_kw: 120
  capex_per_kwh: 150
  fixed_opex_per_kw_year: 10
  variable_cost_per_mwh: 4
  fade_per_year: 0.02
  replacement: {after_years: 15, capex_per_kwh: 90}
  availability: 0.98

grid: {export_limit_mw: 60}

electrolyser:
  capacity_mw: 40
  kwh_per_kg: 55
  capex_per_kw: 2075
  fixed_opex_per_kw_year: 45
  variable_cost_per_kg: 0.12
  replacement: {after_hours: 70000, capex_per_kw: 450, in_dispatch: true}
  availability: 0.97
  degradation_per_1000_hours: 0.0012

hydrogen:
  # What the refinery does not take is sold at once, and so is everything after the contract's term.
  price_per_kg: 4.5
  contract: {kg_per_hour: 450, settled: day, price_per_kg: 8.5, shortfall_cost_per_kg: 3, years: 15}

storage:
  - name: tank
    compressor: {capacity_mw: 12, efficiency: 0.97, capex_per_kw: 250}
    tank: {capacity_mwh: 1000, efficiency: 1, capex_per_kwh: 17}

finance: {discount_rate: 0.08, inflation: 0.02, tax_rate: 0.25, depreciation_years: 16}

uncertain:
  market.mean_capacity_factor: {sd: 0.07}
