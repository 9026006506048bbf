# Means with their intervals, with a panel for each quantity.
panels = |quantities|
set terminal svg size 640,(100 + 200 * panels) font font noenhanced background 'white'
set multiplot layout panels,1 margins 0.18,0.96,75.0 / (100 + 200 * panels),0.84 spacing 0,0.04 title provenance
if (logarithmic_x) {
  set logscale x
  set xrange [x_low / 1.2:x_high * 1.2]
} else {
  set xrange [x_low - (x_high - x_low) / 25:x_high + (x_high - x_low) / 25]
}
set key at screen 0.56,0.94 center top horizontal
end(q, s, c) = pick(q, s, 'data', valid(c) ? c : 5)
do for [q = 1:panels] {
  set ylabel quantities[q]
  set format x (q == panels ? '%g' : '')
  set xlabel (q == panels ? x_label : '')
  # Bars come first, because gnuplot paints a white disc in the middle of each.
  plot for [s = 1:|series|] data skip 1 using 4:(pick(q, s, 'data', 5)):(end(q, s, 6)):(end(q, s, 7)) \
      with yerrorbars linestyle s pointtype -1 notitle, \
    for [s = 1:|series|] data skip 1 using 4:(pick(q, s, 'data', 5)) with points linestyle s \
      title (q == 1 && |series| > 1 && |series| < 10 ? legends[s] : '')
}
unset multiplot
