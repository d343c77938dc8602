# The costs and prices are illustrative, for Europe in 2025. Put your own in their place.
# Shares and rates are fractions: 0.07, not 7. Money is at first-year prices.
name: Solar with a battery
currency: EUR
start_year: 2028
lifetime_years: 25

market:
  # Without a forward price and a mean capacity factor, the history gives them.
  forward_price_per_mwh:
  method: outlook
  price_level: {long_run_volatility: 0.1}

solar:
  capacity_mw: 80
  capex_per_kw: 595
  fixed_opex_per_kw_year: 11
  degradation_per_year: 0.005
  site: {typical: true}

battery:
  power_mw: 30
  capacity_mwh: 90
  round_trip_efficiency: 0.88
  capex_per_kw: 120
  capex_per_kwh: 150
  fixed_opex_per_kw_year: 10
  variable_cost_per_mwh: 4
  fade_per_year: 0.02
  replacement: {after_years: 15, capex_per_kwh: 90}
  availability: 0.98

grid:
  export_limit_mw: 45
  import_limit_mw: 15
  import_fee_per_mwh: 5

finance:
  discount_rate: 0.07  # nominal; with debt, the return that equity asks for
  inflation: 0.02
  tax_rate: 0.25
  depreciation_years: 16

# Inputs that are only estimates. Each path draws a factor on each, once.
uncertain:
  market.mean_solar_capacity_factor: {sd: 0.04}
  battery.capex_per_kwh: {low: 0.85, high: 1.2}

simulation:
  paths: 1000
