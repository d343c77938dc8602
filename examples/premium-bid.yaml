# yaml-language-server: $schema=../docs/schemas/project.schema.json
#
# The fixed premium per kg, for ten years and not indexed, that gives the equity 12 %: a bid in an auction such as the
# European Hydrogen Bank's. The market is synthetic, and the costs and the lender's terms are illustrative.
name: A bid for a ten-year premium
start_year: 2028
lifetime_years: 20

market:
  history: [history/drifting.csv]
  method: outlook
  forward_price_per_mwh: {2028: 75, 2040: 65}
  price_level: {long_run_volatility: 0.08}
  mean_capacity_factor: 0.34
  mean_solar_capacity_factor: 0.15

wind:
  capacity_mw: 60
  capex_per_kw: 1440
  fixed_opex_per_kw_year: 36
  overhaul: {per_kw: 60, every_years: 10, saved_up: true}
  site: {typical: true}
solar:
  capacity_mw: 30
  capex_per_kw: 595
  fixed_opex_per_kw_year: 11
  degradation_per_year: 0.005
  site: {typical: true}

grid: {export_limit_mw: 50}

electrolyser:
  capacity_mw: 30
  kwh_per_kg: 57
  capex_per_kw: 2075
  fixed_opex_per_kw_year: 45
  variable_cost_per_kg: 0.12
  replacement: {after_hours: 70000, capex_per_kw: 450, saved_up: true, in_dispatch: true}
  availability: 0.97
  degradation_per_1000_hours: 0.0012

hydrogen:
  price_per_kg: 6
  support: {years: 10}

finance:
  equity_return: 0.1
  inflation: 0.02
  not_indexed: [hydrogen.support.premium]
  construction_years: 1
  tax_rate: 0.25
  depreciation_years: 16
  debt: {rate: 0.055, years: 15, dscr: {p50: 1.35, p99: 1.0}, share: 0.75, fee_share: 0.02, reserve_months: 6}
  working_capital_months: 3
  reserve_interest: 0.02

uncertain:
  market.mean_capacity_factor: {sd: 0.07}
  electrolyser.capex_per_kw: {min: 0.9, likely: 1, max: 1.4}

solve: {key: hydrogen.support.premium, from: 0, to: 6, until: {equity_irr: 0.12}}
