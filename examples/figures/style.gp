# Shared by all figures. Above it stand the figure's variables, and below it the script that draws.
set encoding utf8
set output name.'.svg'
set datafile separator ','
data = name.'.csv'
font = 'DejaVu Sans,13'

# Okabe and Ito's colours, which colour-blind readers can tell apart. Marks differ as well.
array colours[7] = ['#0072B2', '#D55E00', '#009E73', '#CC79A7', '#E69F00', '#56B4E9', '#000000']
array marks[6] = [7, 4, 9, 12, 5, 6]
do for [k = 1:42] {
  set style line k linecolor rgb colours[(k - 1) % 7 + 1] pointtype marks[(k - 1) % 6 + 1] pointsize 0.6 linewidth 1.3
}
set border 3
set tics nomirror out
set key reverse Left samplen 2

# Column c of the rows of one quantity, series and kind.
pick(q, s, kind, c) = strcol(1) eq quantities[q] && strcol(2) eq series[s] && strcol(3) eq kind ? column(c) : NaN
