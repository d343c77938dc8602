# The costs and prices are illustrative, for Europe in 2025. Put your own in their place.
# Shares and rates are fractions: 0.07, not 7. Money is at first-year prices.
name: An electrolyser on the grid
currency: EUR
start_year: 2028
lifetime_years: 20

market:
  # Without a forward price and a mean capacity factor, the history gives them.
  forward_price_per_mwh:
  method: outlook
  price_level: {long_run_volatility: 0.1}

# These two are someone else's, and their output is bought.
wind:
  capacity_mw: 35
  purchase_price_per_mwh: 66
  site: {typical: true}

solar:
  capacity_mw: 20
  purchase_price_per_mwh: 45
  site: {typical: true}

grid:
  import_limit_mw: 20
  import_fee_per_mwh: 3
  co2_t_per_mwh: 0.35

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
  volatility: 0.08
  non_renewable_price_per_kg: 3.5
  matching:
    period: {2028: month, 2030: hour}
    cheap_price_per_mwh: 20
    max_kg_co2_per_kg: 3.38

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
