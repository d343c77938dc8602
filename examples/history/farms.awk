# Makes three synthetic wind farms for the first year of drifting.csv. Each has the fleet's wind speed plus gusts of its own, through one power curve.
function uniform() { seed = seed * 16807 % 2147483647; return seed / 2147483647 }
function normal() { return sqrt(-2 * log(uniform())) * cos(2 * atan2(0, -1) * uniform()) }
BEGIN {
  FS = ","; seed = 1; split("1.02 0.96 0.9", windiness, " ")
  print "# Synthetic: made by farms.awk. These are no real sites."
  print "time,north_wind_capacity_factor,coast_wind_capacity_factor,valley_wind_capacity_factor"
}
/^2021/ {
  line = $1
  for (farm = 1; farm <= 3; farm++) {
    gust[farm] = 0.9 * gust[farm] + 0.075 * normal()
    speed = windiness[farm] * sqrt($3) + gust[farm]
    output = speed < 0.2 ? 0 : ((speed - 0.2) / 0.65) ^ 2
    line = line sprintf(",%.2f", output > 0.98 ? 0.98 : output)
  }
  print line
}
