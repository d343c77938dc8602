name: Frozen storage
start_year: 2027
lifetime_years: 2
market: {id: frozen, version: 1, forward_price_per_mwh: 70}
wind: {capacity_mw: 40, capex_per_kw: 200, variable_cost_per_mwh: 2, curtailed_share: 0.02}
grid: {export_limit_mw: 25, import_limit_mw: 2, import_fee_per_mwh: 20}
electrolyser: {capacity_mw: 8, kwh_per_kg: 52, capex_per_kw: 200, variable_cost_per_kg: 0.1}
hydrogen: {price_per_kg: 2, offtake_limit_kg_per_hour: 40}
storage:
- name: station
  compressor: {capacity_mw: 4, efficiency: 0.9, capex_per_kw: 40}
  tank: {capacity_mwh: 200, efficiency: 0.98, capex_per_kwh: 2}
  fuel_cell:
    capacity_mw: 2
    efficiency: 0.5
    capex_per_kw: 50
    reserve: {share: 0.1, capacity_price_per_mw_hour: 10, energy_price_per_mwh: 20, activation_share: 0.1}
  deliveries:
  - {name: buses, kg: 400, every_hours: 24, first_hour: 5, price_per_kg: 9}
dispatch: {foresight_hours: 72}
finance: {discount_rate: 0.07, tax_rate: 0.25}
simulation: {paths: 4}
