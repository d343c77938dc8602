# The costs and prices are illustrative, for Europe in 2025. Put your own in their place.
# Shares and rates are fractions: 0.07, not 7. Money is at first-year prices.
name: A hybrid with a contract
currency: EUR
start_year: 2028
lifetime_years: 25

market:
  # Without a forward price and a mean capacity factor, the history gives them.
  forward_price_per_mwh:
  method: outlook
  price_level: {long_run_volatility: 0.1}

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

grid:
  export_limit_mw: 60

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
  # What the buyer does not take is sold at this price, and so is everything after the contract.
  price_per_kg: 4.5
  volatility: 0.08
  contract: {kg_per_hour: 450, settled: day, price_per_kg: 8.5, shortfall_cost_per_kg: 3, years: 15}

storage:
  - name: tank
    compressor: {capacity_mw: 12, efficiency: 0.97, capex_per_kw: 250}
    tank: {capacity_mwh: 1000, efficiency: 1, capex_per_kwh: 17}

finance:
  discount_rate: 0.08  # nominal; with debt, the return that equity asks for
  inflation: 0.02
  tax_rate: 0.25
  depreciation_years: 16

# Inputs that are only estimates. Each path draws a factor on each, once.
uncertain:
  market.mean_capacity_factor: {sd: 0.07}
  market.mean_solar_capacity_factor: {sd: 0.04}
  electrolyser.capex_per_kw: {low: 0.9, high: 1.4}

simulation:
  paths: 1000
