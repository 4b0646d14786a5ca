# Run gnuplot on this file, in this folder, to redraw the SVG and the PDF from the CSV.
set encoding utf8
data = "./theta.csv"
if (!exists("stem")) { stem = "./theta" }
heading = "theta"
remark = ""
panels_across = 0
x_column = 4; y_column = 7; error_column = 8
printed_column = 0
on_pareto_front_column = 0
to_x_column = 0
to_y_column = 0
degree_column = 0
ignores_direction_column = 0
y_label = "Nodes infected"
log_x = 0; log_y = 0
time_x = 0; time_y = 0
array x_label[1] = ["theta"]
array panel_title[1] = ["ring"]
array series_title[1] = ["mdd:lambda=x"]
array graph_title[1] = ["ring"]
array series_style[1] = [22]
array series_dash[1] = [1]
array series_in[1] = ["1"]

# The frame that all figures share. Lengths are in pixels of the SVG.
set datafile separator comma
panels = |panel_title|

# One colour and marker for each method, in the order of the registry. The colours are
# Okabe and Ito's and Paul Tol's; the methods of any one paper differ in their markers too.
array colours[41] = [0xD55E00, 0x882255, 0x0072B2, 0x000000, 0x332288, 0xCC79A7, 0x009E73, 0xE69F00, 0x882255, 0x56B4E9, \
                     0x882255, 0xE69F00, 0x332288, 0x999933, 0x56B4E9, 0xE69F00, 0x0072B2, 0xE69F00, 0x56B4E9, 0x999933, \
                     0x999933, 0x009E73, 0x332288, 0x0072B2, 0x009E73, 0x332288, 0x999999, 0x000000, 0x009E73, 0x56B4E9, \
                     0x882255, 0x56B4E9, 0x0072B2, 0xD55E00, 0x117733, 0xAA4499, 0x44AA99, 0xE69F00, 0xD55E00, 0xD55E00, \
                     0xCC6677]
array markers[41] = [7, 13, 5, 6, 9, 10, 8, 13, 15, 12, 11, 4, 2, 1, 4, 7, 11, 2, 9, 5, 3, 13, 1, 14, 15, 3, 14, 13, 12, 10, \
                     8, 15, 9, 11, 5, 4, 7, 9, 3, 12, 15]
is_bound(s) = series_style[int(s)] == 0
# Added programs stand out, in colours that no other method has.
array added_colours[4] = [0xE6007E, 0x00B400, 0x7F00FF, 0x8B4513]
array added_markers[4] = [13, 5, 9, 11]
is_added(s) = series_style[int(s)] < 0
styled(s, count) = (abs(series_style[int(s)]) - 1) % count + 1
colour(s) = is_bound(s) ? 0 : is_added(s) ? added_colours[styled(s, 4)] : colours[styled(s, |colours|)]
dash(s) = series_dash[int(s)]
# A method's variants differ in their dashes, or where there are no lines, in their markers.
marker(s) = is_bound(s) ? 0 : is_added(s) ? added_markers[styled(s, 4)] : (markers[styled(s, |markers|)] + (legend_lines ? 0 : dash(s) - 1) - 1) % 15 + 1

larger(a, b) = a > b ? a : b
smaller(a, b) = a < b ? a : b
longest_series = 0
do for [s = 1:|series_title|] { longest_series = larger(longest_series, strlen(series_title[s])) }
longest_panel = 0
do for [p = 1:panels] { longest_panel = larger(longest_panel, strlen(panel_title[p])) }

# The CSV's first three columns number each row's panel, series and graph.
field(c) = c > 0 && valid(c) ? column(c) : NaN
in_panel(c) = field(1) == p ? field(c) : NaN
in_series(s, c) = field(2) == s ? in_panel(c) : NaN
margin(unused) = error_column > 0 && valid(error_column) ? 1.96 * column(error_column) : 0

# An axis from a to b, with a little room at both ends, or whole decades.
room(a, b) = b > a ? 0.04 * (b - a) : 0.05 * larger(abs(a), 1e-9) + (a == 0)
low(a, b, logarithmic) = logarithmic ? 10.0 ** floor(log10(larger(a, 1e-9) / 1.1)) : a - room(a, b)
high(a, b, logarithmic) = logarithmic ? 10.0 ** ceil(log10(larger(b, 1e-9) * 1.1)) : b + room(a, b)
round_step(step, decade) = decade * (step > 5 * decade ? 10 : step > 2 * decade ? 5 : step > decade ? 2 : 1)
tick_step(a, b, most) = round_step((b - a + 2 * room(a, b)) / most, 10.0 ** floor(log10((b - a + 2 * room(a, b)) / most)))
decade_step(a, b, most) = 10.0 ** ceil(log10(high(a, b, 1) / low(a, b, 1)) / most - 1e-9)

# Times in the unit that suits each.
unit_of(t) = t < 0.9995e-3 ? 1e-6 : t < 0.9995 ? 1e-3 : 1.0
unit_name(t) = t < 0.9995e-3 ? " µs" : t < 0.9995 ? " ms" : " s"
duration(t) = t == 0 ? "0" : sprintf("%.4g", t / unit_of(t)) . unit_name(t)

# The command that puts about `most` ticks on the axis "x" or "y", which runs from a to b.
time_ticks(t, last, step, logarithmic) = sprintf('"%s" %g', duration(t), t) . \
    (t >= 0.999 * last ? "" : ", " . time_ticks(logarithmic ? t * step : t + step, last, step, logarithmic))
time_axis(a, b, most, logarithmic) = "(" . (logarithmic ? time_ticks(low(a, b, 1), high(a, b, 1), decade_step(a, b, most), 1) : \
    time_ticks(larger(0, floor(a / tick_step(a, b, most))) * tick_step(a, b, most), b, tick_step(a, b, most), 0)) . ")"
number_axis(a, b, most, logarithmic, least) = logarithmic ? sprintf('%g format "1e%%T"', decade_step(a, b, most)) : \
    sprintf("%g", larger(least, tick_step(a, b, most)))
ticks(axis, a, b, most, logarithmic, time, least) = (logarithmic ? "set logscale " . axis . "; " : "") . "set " . axis . "tics " . \
    (time ? time_axis(a, b, most, logarithmic) : number_axis(a, b, most, logarithmic, least))

# The ends of an interval. On a log axis the lower one must stay above 0.
lower_end(y) = log_y ? (y == y ? larger(y / 4.0, y - margin(0)) : NaN) : y - margin(0)
upper_end(y) = y + margin(0)

# A template may change these.
panel_width = 390; panel_height = 280
pad_left = 78 + 10 * time_y; pad_right = 16; pad_top = 28; pad_bottom = 48
legend = 1; legend_lines = 1; axes = 1; plots = panels
across = panels <= 3 ? panels : panels == 4 ? 2 : panels <= 12 ? 3 : 4
# A line for each series. Intervals are bars, or a band where points are many.
if (panels > 12) { panel_width = 270; panel_height = 180 }
legend = |series_title| > 1 || series_title[1] ne "median"

if (panels_across > 0) { across = smaller(panels_across, plots) }
if (plots == 1) { panel_width = larger(panel_width, 560) }
width = larger(across * panel_width, 24 + larger(8.3 * strlen(heading), 6.5 * strlen(remark)))
entry_width = 52 + 6.8 * longest_series
width = larger(width, legend * (entry_width + 24))
entries = larger(1, floor((width - 24) / entry_width))
top = 32 + 18 * (strlen(remark) > 0)
legend_height = legend ? 8 + 18 * ceil(1.0 * |series_title| / entries) : 0
height = top + legend_height + panel_height * ceil(1.0 * plots / across) + 4
across_at(x) = 1.0 * x / width
down_at(y) = 1 - 1.0 * y / height

do for [picture = 1:2] {
    reset
    set datafile separator comma
    if (picture == 1) {
        set terminal svg size ceil(width), ceil(height) noenhanced font "sans-serif,12" background "white"
        set output stem . ".svg"
        dot = 0.62
    } else {
        set terminal pdfcairo size width / 72.0, height / 72.0 noenhanced font "DejaVu Sans,11.5" fontscale 0.75
        set output stem . ".pdf"
        dot = 0.85
    }
    set multiplot
    # gnuplot 5.4 takes a box of 0 as 1, and would paint a white disc over each error bar.
    unset key; set pointintervalbox 0.01; set dashtype 3 (10, 4, 2, 4)
    set label 1 heading at screen across_at(12), down_at(16) font ",14"
    set label 2 remark at screen across_at(12), down_at(36) textcolor rgb 0xA33F00
    do for [s = 1:legend * |series_title|] {
        x = 14 + (s - 1) % entries * entry_width
        y = top + 10 + 18 * ((s - 1) / entries)
        if (legend_lines || is_bound(s)) {
            set arrow s from screen across_at(x), down_at(y) to screen across_at(x + 32), down_at(y) nohead linetype s linecolor rgb colour(s) linewidth 1.4 dashtype dash(s)
        }
        if (!is_bound(s)) {
            set label 2 * s + 1 "" at screen across_at(x + 16), down_at(y) point pointtype marker(s) pointsize dot linecolor rgb colour(s)
        }
        set label 2 * s + 2 series_title[s] at screen across_at(x + 38), down_at(y)
    }
    unset border; unset tics
    plot [0:1] [0:1] 2
    unset label; unset arrow

    do for [p = 1:plots] {
        shown = series_in[p]
        if (words(shown) == 0) { continue }
        x = (p - 1) % across * panel_width
        y = top + legend_height + (p - 1) / across * panel_height
        set lmargin at screen across_at(x + pad_left); set rmargin at screen across_at(x + panel_width - pad_right)
        set tmargin at screen down_at(y + pad_top); set bmargin at screen down_at(y + panel_height - pad_bottom)
        unset label; unset logscale; set xrange [*:*]; set yrange [*:*]
        # Every series reads its data anew, so give them only this panel's rows.
        set datafile separator "\n"; set table $panel
        plot data using (strcol(1)) with table if (strstrt(strcol(1), sprintf("%d,", p)) == 1)
        unset table; set datafile separator comma
        if (pad_top > 0) { set label 1 panel_title[p] at screen across_at(x + larger(8, smaller(pad_left, panel_width - 7.5 * strlen(panel_title[p])))), down_at(y + 15) font ",13" }
        if (axes) {
            unset mxtics; unset mytics
            set border 3 linecolor rgb 0x444444
            set xtics nomirror out offset 0, 0.3 scale 0.5, 0.25 format "%g"; set ytics nomirror out scale 0.5, 0.25 format "%g"
            set grid back xtics ytics linetype 1 linecolor rgb 0xE6E6E6 linewidth 0.6
            set label 2 x_label[p] at screen across_at(x + (pad_left + panel_width - pad_right) / 2), down_at(y + panel_height - 12) center
        }
        if (axes && x_column > 0) {
            set label 3 y_label at screen across_at(x + 16), down_at(y + (pad_top + panel_height - pad_bottom) / 2) center rotate by 90
            stats $panel using (in_panel(x_column)) name "X" nooutput
            stats $panel using (abs(sin(pi * in_panel(x_column)))) name "Part" nooutput
            stats $panel using (lower_end(in_panel(y_column))) name "Low" nooutput
            stats $panel using (upper_end(in_panel(y_column))) name "High" nooutput
            set xrange [low(X_min, X_max, log_x):high(X_min, X_max, log_x)]
            set yrange [low(Low_min, High_max, log_y):high(Low_min, High_max, log_y)]
            whole_x = Part_max < 1e-6
            eval ticks("x", X_min, X_max, log_x ? (panel_width - pad_left - pad_right) / 62 : 7, log_x, time_x, whole_x)
            eval ticks("y", Low_min, High_max, 7, log_y, time_y, 0)
        }
        many = X_records / words(shown) > 20
        every = many ? ceil(X_records / words(shown) / 8.0) : 1
        set style fill transparent solid 0.25 noborder
        # The caps are wider than the markers, so that even a tiny interval shows.
        set errorbars 1.7
        if (many) {
            plot for [s in shown] $panel using (in_series(s, x_column)):(lower_end(field(y_column))):(upper_end(field(y_column))) with filledcurves linecolor rgb colour(s), \
                 for [s in shown] $panel using (in_series(s, x_column)):(field(y_column)) with linespoints pointinterval every pointtype marker(s) pointsize dot linecolor rgb colour(s) linewidth 1.4 dashtype dash(s)
        } else {
            plot for [s in shown] $panel using (in_series(s, x_column)):(margin(0) > 0 ? field(y_column) : NaN):(lower_end(field(y_column))):(upper_end(field(y_column))) with yerrorbars pointtype -1 linecolor rgb colour(s), \
                 for [s in shown] $panel using (in_series(s, x_column)):(field(y_column)) with linespoints pointtype marker(s) pointsize dot linecolor rgb colour(s) linewidth 1.4 dashtype dash(s)
        }
    }
    unset multiplot
    unset output
}
