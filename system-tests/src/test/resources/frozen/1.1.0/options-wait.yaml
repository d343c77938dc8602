name: Frozen option
project:
  start_year: 2028
  lifetime_years: 6
  market: {id: frozen, version: 1, forward_price_per_mwh: 70}
  wind: {capacity_mw: 50, capex_per_kw: 400}
  solar: {capacity_mw: 20, capex_per_kw: 150}
  electrolyser: {capacity_mw: 10, kwh_per_kg: 55, capex_per_kw: 900}
  hydrogen: {price_per_kg: 5}
  finance: {discount_rate: 0.08}
  sweep: {electrolyser_mw: [0, 10, 20]}
  simulation: {paths: 32}
price: {drift: 0, volatility: 0.2}
risk_free_rate: 0.05
wait_years: 5
