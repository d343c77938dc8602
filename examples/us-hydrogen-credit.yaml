# yaml-language-server: $schema=../docs/schemas/project.schema.json
#
# A wind farm and an electrolyser in the US, which sell the hydrogen credit 45V. Its top rate needs less than 0.45 kg of CO2
# per kg, so the plant imports nothing. Building must begin before 2028. The rate is 3 USD of 2022, here in money of 2028.
# The wind farm claims no credit, since 45Y ends for wind that starts after 2027.
# The market is synthetic, and the costs are illustrative. The credit's rates and deadlines change, so check them.
name: US plant with the hydrogen credit
currency: USD
start_year: 2028
lifetime_years: 25

market:
  history: [{file: history/drifting.csv, unit: USD/MWh}]
  method: outlook
  forward_price_per_mwh: 45
  price_level: {long_run_volatility: 0.08}
  mean_capacity_factor: 0.42

wind:
  capacity_mw: 200
  capex_per_kw: 1550
  fixed_opex_per_kw_year: 40
  site: {typical: true}

grid: {export_limit_mw: 150}

electrolyser:
  capacity_mw: 100
  kwh_per_kg: 57
  capex_per_kw: 2200
  fixed_opex_per_kw_year: 50
  variable_cost_per_kg: 0.1
  replacement: {after_hours: 70000, capex_per_kw: 480, saved_up: true, in_dispatch: true}
  availability: 0.97
  degradation_per_1000_hours: 0.0012

hydrogen: {price_per_kg: 3.5, volatility: 0.05}

finance:
  equity_return: 0.1
  inflation: 0.025
  tax_rate: 0.2574
  debt: {rate: 0.07, years: 18, dscr: {p50: 1.35, p99: 1.0}, cover: before_tax, share: 0.7, fee_share: 0.0275, reserve_months: 6}
  working_capital_months: 6
  reserve_interest: 0.02
  depreciation:
    - {share: 0.9, macrs: 5}
    - {share: 0.07, macrs: 15}
  credits:
    - {name: 45V, asset: electrolyser, per_kg: 3.45, years: 10, sold_at: 0.92}

uncertain:
  market.mean_capacity_factor: {sd: 0.07}
