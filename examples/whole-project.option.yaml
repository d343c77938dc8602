# Build the electrolyser of abadie-chamorro-2023.yaml now, or wait for a better hydrogen price and a cheaper stack?
name: Ten years to build, with a collar
project: abadie-chamorro-2023.yaml
price: {drift: 0, volatility: 0.19}
risk_free_rate: 0.05
support: {floor: 3.00, cap: 8.00, years: 15}
wait_years: 10
capex_decline_per_year: 0.03
