name: Frozen outlook
start_year: 2028
lifetime_years: 6
market:
  id: frozen
  version: 1
  method: outlook
  forward_price_per_mwh: {2028: 75, 2033: 65}
  outlook: {wind_capture_rate: {2028: 0.85, 2033: 0.83}}
  price_level: {long_run_volatility: 0.1}
  mean_capacity_factor: 0.32
wind: {capacity_mw: 50, capex_per_kw: 500, fixed_opex_per_kw_year: 36}
solar: {capacity_mw: 20, capex_per_kw: 250, degradation_per_year: 0.005}
grid: {export_limit_mw: 45}
electrolyser: {capacity_mw: 10, kwh_per_kg: 57, capex_per_kw: 700, replacement: {after_hours: 20000, capex_per_kw: 150}}
hydrogen: {price_per_kg: 6.5, volatility: 0.08, correlation_with_power: 0.4}
finance: {discount_rate: 0.08, inflation: 0.02, tax_rate: 0.3, debt: {share: 0.6, rate: 0.045, years: 5}}
uncertain:
  market.mean_capacity_factor: {sd: 0.07}
  electrolyser.capex_per_kw: {low: 0.9, high: 1.4}
  wind.capex_per_kw: {min: 0.95, likely: 1, max: 1.25}
correlations: [{keys: [wind.capex_per_kw, electrolyser.capex_per_kw], value: 0.5}]
sweep: {electrolyser_mw: [0, 10, 20], hydrogen_price_per_kg: [5, 8]}
scenarios:
  - {name: As expected, probability: 0.8}
  - {name: The buyer pays less, probability: 0.2, scale: {hydrogen.price_per_kg: 0.75}}
sensitivity: {keys: [market.forward_price_per_mwh]}
simulation: {paths: 80}
