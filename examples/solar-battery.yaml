# yaml-language-server: $schema=../docs/schemas/project.schema.json
#
# A solar park with a battery, and no hydrogen. The market is synthetic, and the costs are illustrative.
name: Solar park with a battery
start_year: 2028
lifetime_years: 25

market:
  history: [history/drifting.csv]
  method: outlook
  forward_price_per_mwh: {2028: 75, 2040: 65}
  outlook:
    solar_capture_rate: {2028: 0.66, 2040: 0.55}
    daily_spread: {2028: 1.2, 2040: 1.4}
  price_level: {long_run_volatility: 0.1}
  mean_solar_capacity_factor: 0.15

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

grid: {export_limit_mw: 45, import_limit_mw: 15, import_fee_per_mwh: 5}

dispatch:
  # Holds the fast dispatcher against the linear programme in this year of the first path.
  check_year: 2030

finance: {discount_rate: 0.07, inflation: 0.02, tax_rate: 0.25, depreciation_years: 16}

uncertain:
  market.mean_solar_capacity_factor: {sd: 0.04}
  battery.capex_per_kwh: {low: 0.85, high: 1.2}
