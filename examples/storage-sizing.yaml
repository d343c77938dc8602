# How large should the electrolyser, the compressor and the tank be, to serve a filling station from wind alone?
# The figures are made up, and the history is synthetic.
name: Sizing a plant with firm deliveries
start_year: 2030
lifetime_years: 20

market:
  history: [history/synthetic.csv]
  method: replay
  forward_price_per_mwh: 70

wind:
  capacity_mw: 40
  capex_per_kw: 1300
  fixed_opex_per_kw_year: 35
  site: {typical: true, mean_capacity_factor: 0.32}
grid: {export_limit_mw: 25, import_limit_mw: 2, import_fee_per_mwh: 40}
electrolyser:
  capacity_mw: 8
  kwh_per_kg: 52
  capex_per_kw: 1400
  fixed_opex_per_kw_year: 30
  maintenance: {month: 7, days: 1}  # firm deliveries must be met on every path, so outages are planned here
  replacement: {after_hours: 70000, capex_per_kw: 450, in_dispatch: true}
  degradation_per_1000_hours: 0.0012
hydrogen: {price_per_kg: 3}

storage:
  - name: station
    compressor: {capacity_mw: 4, efficiency: 0.9, capex_per_kw: 400}
    tank: {capacity_mwh: 200, efficiency: 0.98, capex_per_kwh: 15}
    deliveries:
      - {name: buses, kg: 800, every_hours: 24, first_hour: 5, price_per_kg: 9}

dispatch: {foresight_hours: 72}
finance: {discount_rate: 0.07}

sizing:
  electrolyser.capacity_mw: {from: 1, to: 30}
  storage[station].compressor.capacity_mw: {from: 0.5, to: 15}
  storage[station].tank.capacity_mwh: {from: 10, to: 2000}
