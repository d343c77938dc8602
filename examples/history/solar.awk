# Makes a synthetic solar history for the hours of synthetic.csv, at 42 degrees north on the zero meridian.
# A day is clearer the further its midday prices lie below its other prices, and tends to be like the day before.
BEGIN { FS = ","; pi = atan2(0, -1); latitude = 42 * pi / 180; print "# Synthetic: made by solar.awk. This is no real site."; print "time,solar_capacity_factor" }
/^2/ { time[hour++] = $1; dip += (hour > 10 && hour < 17 ? -3 : 1) * $2 / 18 }
hour == 24 {
  sky = 0.5 * sky + (dip - 33) / 25
  clearness = 0.3 + 0.7 / (1 + exp(-0.8 - sky))
  declination = -0.409 * cos(2 * pi * (day++ + 10) / 365)
  for (h = 0; h < 24; h++) {
    height = sin(latitude) * sin(declination) - cos(latitude) * cos(declination) * cos(pi * (h + 0.5) / 12)
    printf "%s,%s\n", time[h], (height > 0 ? sprintf("%.3f", 0.9 * clearness * height ^ 0.9) : 0)
  }
  hour = dip = 0
}
