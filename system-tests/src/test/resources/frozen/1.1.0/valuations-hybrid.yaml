name: Frozen hybrid
start_year: 2029
lifetime_years: 2
market: {id: frozen, version: 1, forward_price_per_mwh: 70}
wind: {capacity_mw: 90, purchase_price_per_mwh: 55}
solar: {capacity_mw: 70, capex_per_kw: 80}
battery: {power_mw: 10, capacity_mwh: 40, round_trip_efficiency: 0.88, capex_per_kwh: 20, fade_per_year: 0.02}
grid: {export_limit_mw: 60, import_limit_mw: 10, import_fee_per_mwh: 10}
electrolyser: {capacity_mw: 40, kwh_per_kg: 55, capex_per_kw: 250}
hydrogen:
  price_per_kg: 4.5
  contract: {kg_per_hour: 450, settled: day, price_per_kg: 8.5, shortfall_cost_per_kg: 3}
  matching: {period: month}
storage:
  - name: tank
    compressor: {capacity_mw: 12, efficiency: 0.97, capex_per_kw: 30}
    tank: {capacity_mwh: 1000, efficiency: 1, capex_per_kwh: 2}
finance: {discount_rate: 0.08}
simulation: {paths: 4}
