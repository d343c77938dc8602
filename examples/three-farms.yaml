# yaml-language-server: $schema=../docs/schemas/project.schema.json
#
# Two farms of the owner's and a purchased one, each on one year of its own output. The second farm and the
# electrolyser's second stage come later. The market and the farms are synthetic, and the costs are illustrative.
name: Three wind farms and an electrolyser in two stages
start_year: 2028
lifetime_years: 20

market:
  history: [history/drifting.csv]
  method: outlook
  forward_price_per_mwh: {2028: 75, 2040: 65}
  price_level: {long_run_volatility: 0.1}

generators:
  - name: north
    kind: wind
    capacity_mw: 40
    capex_per_kw: 1440
    fixed_opex_per_kw_year: 36
    decommissioning_per_kw: 50
    site: {history: [{file: history/farms.csv, column: north}], mean_capacity_factor: 0.36}
  - name: coast
    kind: wind
    capacity_mw: 30
    capex_per_kw: 1440
    fixed_opex_per_kw_year: 36
    decommissioning_per_kw: 50
    first_year: 2031
    site: {history: [{file: history/farms.csv, column: coast}]}
  - name: valley  # bought until the second farm has run for two years
    kind: wind
    capacity_mw: 20
    purchase_price_per_mwh: 58
    last_year: 2032
    site: {history: [{file: history/farms.csv, column: valley}]}

grid: {export_limit_mw: 45}

electrolyser:
  capacity_mw: 10
  kwh_per_kg: 55
  capex_per_kw: 2075
  fixed_opex_per_kw_year: 45
  availability: 0.97
  maintenance: {month: 7, days: 7}
  degradation_per_1000_hours: 0.0012
  replacement: {after_hours: 70000, capex_per_kw: 450, in_dispatch: true}
  stages: [{first_year: 2031, capacity_mw: 10, capex_per_kw: 1600}]

hydrogen: {price_per_kg: 7, volatility: 0.08}

finance: {discount_rate: 0.08, inflation: 0.02, tax_rate: 0.3, depreciation_years: 16}

uncertain:
  generators[north].site.mean_capacity_factor: {sd: 0.05}
  generators[coast].site.mean_capacity_factor: {sd: 0.08}

simulation: {paths: 256}
