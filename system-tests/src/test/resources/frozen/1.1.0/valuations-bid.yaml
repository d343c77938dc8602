name: Frozen bid
start_year: 2028
lifetime_years: 8
market: {id: frozen, version: 1, forward_price_per_mwh: 70}
wind: {capacity_mw: 60, capex_per_kw: 900, fixed_opex_per_kw_year: 36, overhaul: {per_kw: 60, every_years: 4, saved_up: true}}
electrolyser: {capacity_mw: 30, kwh_per_kg: 57, capex_per_kw: 1500}
hydrogen: {price_per_kg: 5, support: {years: 5}}
finance:
  equity_return: 0.1
  inflation: 0.02
  not_indexed: [hydrogen.support.premium]
  construction_years: 1
  tax_rate: 0.25
  debt: {rate: 0.055, years: 7, dscr: {p50: 1.35, p99: 1.0}, share: 0.75, fee_share: 0.02, reserve_months: 6}
  working_capital_months: 3
uncertain: {electrolyser.capex_per_kw: {min: 0.9, likely: 1, max: 1.4}}
solve: {key: hydrogen.support.premium, from: 0, to: 10, until: {equity_irr: 0.12}}
simulation: {paths: 32}
