start_year: 2027
lifetime_years: 20
market: {method: replay, id: day-pattern}
wind: {capacity_mw: 10, capex_per_kw: 1000}
grid: {export_limit_mw: 6}
electrolyser: {capacity_mw: 2, kwh_per_kg: 50, capex_per_kw: 1000, replacement: {after_hours: 40000, capex_per_kw: 400}}
hydrogen: {price_per_kg: 4, offtake_limit_kg_per_hour: 0}
finance: {discount_rate: 0.08}
storage:
  - name: a
    compressor: {capacity_mw: 5, efficiency: 0.9, capex_per_kw: 10}
    tank: {capacity_mwh: 2, efficiency: 0.9, capex_per_kwh: 10}
    fuel_cell: {capacity_mw: 8, efficiency: 0.5, capex_per_kw: 100}
