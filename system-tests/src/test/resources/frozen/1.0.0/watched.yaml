name: Frozen watch
start_year: 2027
lifetime_years: 6
market: {id: frozen, forward_price_per_mwh: {2027: 70, 2032: 60}}
wind: {capacity_mw: 60, capex_per_kw: 500, fixed_opex_per_kw_year: 36, variable_cost_per_mwh: 2, curtailed_share: 0.03}
grid: {export_limit_mw: 45, import_limit_mw: 5, import_fee_per_mwh: 18, co2_t_per_mwh: 0.3}
power_contract: {price_per_mwh: 65, share: 0.4, years: 4}
electrolyser:
  capacity_mw: 15
  capex_per_kw: 600
  minimum_load: 0.1
  part_load: [[0.1, 60], [0.4, 50], [1, 54]]
  degradation_per_1000_hours: 0.0012
hydrogen: {price_per_kg: 5, non_renewable_price_per_kg: 3, volatility: 0.1, support: {floor: 4.5, premium: 0.2, years: 4}}
finance: {equity_return: 0.08, inflation: 0.02, tax_rate: 0.3, debt: {share: 0.6, rate: 0.045, years: 5}}
sweep: {electrolyser_mw: [0, 10, 20], hydrogen_price_per_kg: [4, 6]}
scenarios:
- {name: Cheapest hours, set: {dispatch.rule: lowest_cost}}
sensitivity: {keys: [wind.capacity_mw]}
simulation: {paths: 40}
