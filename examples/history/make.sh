#!/usr/bin/env bash
# Writes synthetic.csv again from synthetic.yaml, synthetic-solar.csv from that, drifting.csv from both, and farms.csv from that.
set -euo pipefail
cd "$(dirname "$0")"
hours=$(mktemp)
trap 'rm -f "$hours"' EXIT
../../windfall run synthetic.yaml --csv "$hours" >/dev/null
{
  echo "# Synthetic: made by Windfall from synthetic.yaml. This is no real market."
  echo "time,price_eur_mwh,wind_capacity_factor"
  LC_ALL=C awk -F, 'NR > 1 { printf "%sZ,%.2f,%.3f\n", $1, $4, $5 }' "$hours"
} >synthetic.csv
LC_ALL=C awk -f solar.awk synthetic.csv >synthetic-solar.csv
../../windfall run drifting.yaml --csv "$hours" >/dev/null
{
  echo "# Synthetic: made by Windfall from drifting.yaml. This is no real market."
  echo "time,price_eur_mwh,wind_capacity_factor,solar_capacity_factor"
  LC_ALL=C awk -F, 'NR > 1 { printf "%sZ,%.1f,%.3f,%.3g\n", $1, $4, $5, $14 }' "$hours"
} >drifting.csv
LC_ALL=C awk -f farms.awk drifting.csv >farms.csv
