# Draws docs/performance.svg from the first table of docs/performance.md. Run by scripts/benchmark.
table = "< grep -E '^[|] [0-9]+ [|]' docs/performance.md | tr -d ','"
set datafile separator "|"

set terminal svg size 760,440 font "sans-serif,13" background "white"
set output "docs/performance.svg"
set logscale xy
set xrange [1e3:2e6]
set yrange [0.0001:10]
set xtics nomirror ("1,000" 1e3, "10,000" 1e4, "100,000" 1e5, "1,000,000" 1e6)
set ytics nomirror
set xlabel "functions"
set ylabel "seconds"
set border 3
set grid linetype 1 linecolor "#e0e0e0"
set key outside right center Left reverse spacing 1.4 noenhanced
set style data linespoints

# Column 1 is the nothing before the first bar.
plot table using 3:7 title "GoTools" lw 2 dt 2 pt 6 ps 0.7 lc "#e69f00", \
     table using 3:5 title "reference_space" lw 2 pt 9 ps 0.7 lc "#777777", \
     table using 3:6 title "verdicts" lw 2 pt 13 ps 0.7 lc "#009e73", \
     table using 3:4 title "fast_space" lw 2 pt 7 ps 0.6 lc "#0072b2"
