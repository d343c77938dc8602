# The market behind drifting.csv, which make.sh writes from this file's first path. Solar earns less from year to year,
# and the day's range widens. The figures are made up.
name: A synthetic market whose shape drifts
start_year: 2021
lifetime_years: 5

market:
  history: [synthetic.csv, synthetic-solar.csv]
  forward_price_per_mwh: {2021: 70, 2022: 92, 2023: 80, 2024: 71, 2025: 77}
  price_level: {volatility: 0, long_run_volatility: 0}
  outlook:
    memory_years: 1000
    risk: 0
    wind_capture_rate: {2021: 0.88, 2025: 0.84}
    solar_capture_rate: {2021: 0.93, 2025: 0.70}
    price_spread: {2021: 0.32, 2025: 0.42}
    daily_spread: {2021: 0.75, 2025: 1.10}

wind: {capacity_mw: 1, capex_per_kw: 0}
solar: {capacity_mw: 1, capex_per_kw: 0}
finance: {discount_rate: 0}
simulation: {paths: 1, seed: 4}
