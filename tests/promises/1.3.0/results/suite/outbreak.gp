# Run gnuplot on this file, in this folder, to redraw the pictures from the CSV.
set encoding utf8
data = "./outbreak.csv"
if (!exists("stem")) { stem = "./outbreak" }
heading = ""
remark = ""
panels_across = 0
formats = "svg pdf"
page_width = 0.00; font_size = 0.00  # in points; 0 for a screen
widest_panel = 57; widest_series = 43; widest_graph = 57
x_column = 4; y_column = 13; error_column = 7
printed_column = 0
on_pareto_front_column = 0
to_x_column = 0
to_y_column = 0
degree_column = 0
ignores_direction_column = 0
y_label = "Outbreak (nodes infected)"
log_x = 0; log_y = 0
time_x = 0; time_y = 0
array x_label[1] = ["Edges blocked, k"]
array panel_title[1] = ["graph.txt"]
array series_title[2] = ["gdd", \
    "degree"]
array graph_title[1] = ["graph.txt"]
array series_colour[2] = [0xBD1F01, 0x3F90DA]
array series_marker[2] = [13, 7]
array series_dash[2] = [1, 2]
array series_role[2] = ["", \
    ""]
array series_width[2] = [23, 43]
array series_in[1] = ["1 2"]

# Reading the CSV, and the arithmetic of axes and text. Lengths are in pixels, of which a font's size is about 12.
larger(a, b) = a > b ? a : b
smaller(a, b) = a < b ? a : b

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

# The command that puts about `most` ticks on the axis "x" or "y", which runs from a to b. Ticks on a log axis are listed,
# because versions of gnuplot differ on whether a step there multiplies or adds.
tick_text(t, time) = time ? duration(t) : t < 0.9e-3 || t > 1.1e4 ? sprintf("1e%.0f", log10(t)) : sprintf("%g", t)
listed(t, last, step, logarithmic, time) = sprintf('"%s" %g', tick_text(t, time), t) . \
    (t >= 0.999 * last ? "" : ", " . listed(logarithmic ? t * step : t + step, last, step, logarithmic, time))
first_tick(a, b, most) = larger(0, floor(a / tick_step(a, b, most))) * tick_step(a, b, most)
ticks(axis, a, b, most, logarithmic, time, least) = (logarithmic ? "set logscale " . axis . "; " : "") . "set " . axis . "tics " . \
    (logarithmic ? "(" . listed(low(a, b, 1), high(a, b, 1), decade_step(a, b, most), 1, time) . ")" : \
     time ? "(" . listed(first_tick(a, b, most), b, tick_step(a, b, most), 0, 1) . ")" : sprintf("%g", larger(least, tick_step(a, b, most))))
# The width of the longest text that such an axis may have.
digits_of(v) = strlen(sprintf("%g", v))
digits_near(v, step) = larger(digits_of(floor(v / step) * step), digits_of(floor(v / step) * step - step * (v >= step)))
tick_width(a, b, most, logarithmic, time) = 7.4 * (time ? 6 : logarithmic ? 5 : \
    larger(digits_near(b + room(a, b), tick_step(a, b, most)), digits_near(a + tick_step(a, b, most), tick_step(a, b, most))))
# As many ticks as fit side by side on an axis of this length.
ticks_across(a, b, length, logarithmic, time) = larger(2, smaller(7, floor(length / (12 + tick_width(a, b, 5, logarithmic, time)))))

# The ends of an interval. On a log axis the lower one must stay above 0.
lower_end(y) = log_y ? (y == y ? larger(y / 4.0, y - margin(0)) : NaN) : y - margin(0)
upper_end(y) = y + margin(0)
# An interval that is smaller than its marker only clutters it. `length` is that of the axis.
stretched(y) = log_y ? log(y) : y
share_of_axis(y) = (stretched(upper_end(y)) - stretched(lower_end(y))) / \
    (stretched(high(Low_min, High_max, log_y)) - stretched(low(Low_min, High_max, log_y)))
with_interval(y, length) = y == y && margin(0) > 0 ? (share_of_axis(y) * length > 7 ? y : NaN) : NaN

# Text is broken at blanks into lines of at most so many pixels.
line_height = 17
last_blank(t, n) = n < 2 ? 0 : t[n:n] eq " " ? n : last_blank(t, n - 1)
break_at(t, n) = last_blank(t, n + 1) > 0 ? last_blank(t, n + 1) : n
letters_in(pixels) = smaller(150, larger(8, floor(pixels / 6.7)))
rest_of(t, pixels) = t[break_at(t, letters_in(pixels)) + 1:*]
wrapped(t, pixels) = strlen(t) <= letters_in(pixels) ? t : t[1:break_at(t, letters_in(pixels))] . "\n" . wrapped(rest_of(t, pixels), pixels)
lines_in(t, pixels) = strlen(t) <= letters_in(pixels) ? strlen(t) > 0 : 1 + lines_in(rest_of(t, pixels), pixels)

# The frame that all figures share.
set datafile separator comma
panels = |panel_title|
colour(s) = series_colour[int(s)]
marker(s) = series_marker[int(s)]
dash(s) = series_dash[int(s)]
is_bound(s) = series_role[int(s)] eq "limit"
is_added(s) = series_role[int(s)] eq "added"

# For a page, all text has the one size that was asked for, and a pixel is as long as it must be for that.
for_page = page_width > 0 || font_size > 0
points_a_pixel = (font_size > 0 ? font_size : for_page ? 8 : 11.5) / 11.5
sized(pixels) = for_page ? 12 : pixels
font_of(pixels) = sprintf(",%g", for_page ? 11.5 : pixels)

# A template may change these. On a page a panel may shrink to `least_plot` between its pads, and its height follows its
# width unless `own_height` is set.
panel_width = 390; panel_height = 280; least_plot = 120; own_height = 0
pad_left = 78 + 10 * time_y; pad_right = 16; pad_top = 28; pad_bottom = 48
legend = 1; legend_lines = 1; axes = 1; plots = panels
across = panels <= 3 ? panels : panels == 4 ? 2 : panels <= 12 ? 3 : 4
# A line for each series. Intervals are bars, or a band where points are many.
if (panels > 12) { panel_width = 270; panel_height = 180 }
legend = |series_title| > 1 || series_title[1] ne "median"
array banded[|series_title|]

has_y_axis = axes && x_column > 0
tick_room = 0
do for [p = 1:for_page * has_y_axis * plots] {
    if (words(series_in[p]) == 0) { continue }
    stats data skip 1 using (lower_end(in_panel(y_column))) name "Low" nooutput
    stats data skip 1 using (upper_end(in_panel(y_column))) name "High" nooutput
    tick_room = larger(tick_room, tick_width(Low_min, High_max, 7, log_y, time_y))
    pad_left = 34 + tick_room
}
if (panels_across > 0) { across = smaller(panels_across, plots) }
if (plots == 1) { panel_width = larger(panel_width, 560) }
entry_width = 50 + widest_series
if (page_width > 0) {
    least_width = pad_left + pad_right + least_plot
    width = page_width / points_a_pixel
    if (panels_across == 0) { across = larger(1, smaller(across, floor(width / least_width))) }
    if (width < across * least_width) {
        width = across * least_width
        points_a_pixel = page_width / width
        print sprintf("warning: %s: its text is set at %.1f points, for larger text does not fit its width", data[3:*], 11.5 * points_a_pixel)
    }
    panel_width = width / across
    if (!own_height) { panel_height = pad_top + pad_bottom + larger(125, smaller(230, 0.66 * (panel_width - pad_left - pad_right))) }
} else {
    width = larger(across * panel_width, 24 + larger(8.3 * strlen(heading), 6.8 * strlen(remark)))
    width = larger(width, legend * (entry_width + 24))
}

# Titles and labels that take further lines get the room for them.
plot_height = panel_height - pad_top - pad_bottom
y_label_room = plot_height + 50
if (has_y_axis) { pad_left = pad_left + line_height * (lines_in(y_label, y_label_room) - 1) }
plot_width = panel_width - pad_left - pad_right
letter(p) = (p > 26 ? letter((p - 1) / 26) : "") . "abcdefghijklmnopqrstuvwxyz"[(p - 1) % 26 + 1:(p - 1) % 26 + 1]
title_of(p) = plots == 1 && heading eq "" ? "" : (for_page && plots > 1 ? "(" . letter(p) . ") " : "") . panel_title[p]
title_room = (panel_width - 12) * 12 / sized(13)
x_label_room = plot_width + 2 * smaller(pad_left, pad_right)
title_lines = 0; x_label_lines = 0
do for [p = 1:plots] {
    title_lines = larger(title_lines, lines_in(title_of(p), title_room))
    x_label_lines = larger(x_label_lines, lines_in(x_column > 0 ? x_label[p] : y_label, x_label_room))
}
if (pad_top > 0) { pad_top = pad_top + line_height * (title_lines - 1) }
if (axes) { pad_bottom = pad_bottom + line_height * (x_label_lines - 1) }
panel_height = pad_top + plot_height + pad_bottom

heading_room = (width - 20) * 12 / sized(14)
remark_top = 4 + (heading ne "") * 8 + (line_height + 3) * lines_in(heading, heading_room)
top = remark_top + line_height * lines_in(remark, width - 20)

# The legend's entries stand in columns if that takes no more rows, and otherwise run on as words do.
key_length = for_page ? 22 : 34; legend_pitch = for_page ? 14 : line_height
array entry_x[|series_title|]; array entry_row[|series_title|]
x = 10; legend_rows = 1
do for [s = 1:|series_title|] {
    if (x > 10 && x + key_length + 5 + series_width[s] > width) { x = 10; legend_rows = legend_rows + 1 }
    entry_x[s] = x; entry_row[s] = legend_rows - 1
    x = x + key_length + 14 + series_width[s]
}
entries = larger(1, floor((width - 10) / entry_width))
do for [s = 1:|series_title| * (entries * legend_rows >= |series_title|)] {
    entry_x[s] = 10 + (s - 1) % entries * entry_width; entry_row[s] = (s - 1) / entries
}
legend_height = legend ? 6 + legend_pitch * legend_rows : 0
# The panels grow if the legend would still take more than a fifth.
plot_height = plot_height + larger(0, 4.0 * legend_height / ceil(1.0 * plots / across) - panel_height)
panel_height = pad_top + plot_height + pad_bottom
height = top + legend_height + panel_height * ceil(1.0 * plots / across) + 4
across_at(x) = 1.0 * x / width
down_at(y) = 1 - 1.0 * y / height

do for [picture in formats] {
    reset
    set datafile separator comma
    # An SVG has 96 pixels an inch, a PNG here 600 for a page, and the others have 72 points.
    zoom = points_a_pixel * (picture eq "png" ? (for_page ? 600 : 144) / 72.0 : picture eq "svg" && for_page ? 96 / 72.0 : 1)
    dot = (picture eq "svg" ? 0.62 : 0.85) * zoom
    if (picture eq "svg") {
        set terminal svg size ceil(zoom * width), ceil(zoom * height) noenhanced font (for_page ? "sans-serif,11.5" : "sans-serif,12") fontscale zoom linewidth zoom background "white"
    }
    if (picture eq "pdf") {
        set terminal pdfcairo size zoom * width / 72, zoom * height / 72 noenhanced font "DejaVu Sans,11.5" fontscale 0.75 * zoom linewidth (for_page ? 1.5 : 1) * zoom
    }
    if (picture eq "eps") {
        set terminal epscairo size zoom * width / 72, zoom * height / 72 noenhanced font "DejaVu Sans,11.5" fontscale 0.75 * zoom linewidth (for_page ? 1.5 : 1) * zoom
    }
    if (picture eq "png") {
        set terminal pngcairo size floor(zoom * width + 0.5), floor(zoom * height + 0.5) noenhanced font "DejaVu Sans,11.5" fontscale 0.75 * zoom linewidth zoom background "white"
    }
    set output stem . "." . picture
    set multiplot
    # gnuplot 5.4 takes a box of 0 as 1, and would paint a white disc over each error bar.
    unset key; set pointintervalbox 0.01
    set dashtype 2 (9, 5); set dashtype 3 (2, 4); set dashtype 4 (10, 4, 2, 4); set dashtype 5 (18, 5); set dashtype 6 (8, 4, 2, 4, 2, 4)
    set label 1 wrapped(heading, heading_room) at screen across_at(10), down_at(16) font font_of(14)
    set label 2 wrapped(remark, width - 20) at screen across_at(10), down_at(remark_top + 5) textcolor rgb 0xA33F00
    do for [s = 1:legend * |series_title|] {
        x = entry_x[s]
        y = top + 9 + legend_pitch * entry_row[s]
        if (legend_lines || is_bound(s)) {
            set arrow s from screen across_at(x), down_at(y) to screen across_at(x + key_length), down_at(y) nohead linetype s linecolor rgb colour(s) linewidth 1.3 dashtype dash(s)
        }
        if (!is_bound(s)) {
            set label 2 * s + 1 "" at screen across_at(x + key_length / 2), down_at(y) point pointtype marker(s) pointsize dot linecolor rgb colour(s)
        }
        set label 2 * s + 2 series_title[s] at screen across_at(x + key_length + 5), down_at(y)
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
        # A last field is added, for gnuplot 5.4 reads freed memory if that of the first row is empty.
        set datafile separator "\n"; set table $panel
        plot data using (strcol(1) . ",0") with table if (strstrt(strcol(1), sprintf("%d,", p)) == 1)
        unset table; set datafile separator comma
        if (pad_top > 0) {
            indent = larger(8, smaller(pad_left, panel_width - 4 - widest_panel * sized(13) / 12.0 - 26 * for_page))
            set label 1 wrapped(title_of(p), title_room) at screen across_at(x + indent), down_at(y + 13) font font_of(13)
        }
        if (axes) {
            unset mxtics; unset mytics
            set border 3 linecolor rgb 0x444444
            set xtics nomirror out offset 0, 0.3 scale 0.5, 0.25 format "%g"; set ytics nomirror out offset 0.4, 0 scale 0.5, 0.25 format "%g"
            set grid back xtics ytics linetype 1 linecolor rgb 0xE6E6E6 linewidth 0.6
            set label 2 wrapped(x_column > 0 ? x_label[p] : y_label, x_label_room) at screen across_at(x + pad_left + plot_width / 2), down_at(y + pad_top + plot_height + 35) center
            stats $panel using (lower_end(in_panel(y_column))) name "Low" nooutput
            stats $panel using (upper_end(in_panel(y_column))) name "High" nooutput
        }
        if (has_y_axis) {
            set label 3 wrapped(y_label, y_label_room) at screen across_at(x + 12), down_at(y + pad_top + plot_height / 2) center rotate by 90
            stats $panel using (in_panel(x_column)) name "X" nooutput
            stats $panel using (abs(sin(pi * in_panel(x_column)))) name "Part" nooutput
            set xrange [low(X_min, X_max, log_x):high(X_min, X_max, log_x)]
            set yrange [low(Low_min, High_max, log_y):high(Low_min, High_max, log_y)]
            eval ticks("x", X_min, X_max, ticks_across(X_min, X_max, plot_width, log_x, time_x), log_x, time_x, Part_max < 1e-6)
            eval ticks("y", Low_min, High_max, 7, log_y, time_y, 0)
        }
        do for [s in shown] { banded[int(s)] = 0 }
        many = X_records / words(shown) > 20
        every = many ? ceil(X_records / words(shown) / smaller(8.0, plot_width / 30.0)) : 1
        set style fill transparent solid 0.25 noborder
        set errorbars 1.2
        if (many) {
            stats [*:*] [*:*] $panel using (banded[int(field(2))] = larger(banded[int(field(2))], p * (with_interval(field(y_column), plot_height) > -1e300))) name "Seen" nooutput
            plot for [s in shown] $panel using (banded[int(s)] == p ? in_series(s, x_column) : NaN):(lower_end(field(y_column))):(upper_end(field(y_column))) with filledcurves linecolor rgb colour(s), \
                 for [s in shown] $panel using (in_series(s, x_column)):(field(y_column)) with linespoints pointinterval every pointtype marker(s) pointsize dot linecolor rgb colour(s) linewidth 1.3 dashtype dash(s)
        } else {
            plot for [s in shown] $panel using (in_series(s, x_column)):(with_interval(field(y_column), plot_height)):(lower_end(field(y_column))):(upper_end(field(y_column))) with yerrorbars pointtype -1 linecolor rgb colour(s), \
                 for [s in shown] $panel using (in_series(s, x_column)):(field(y_column)) with linespoints pointtype marker(s) pointsize dot linecolor rgb colour(s) linewidth 1.3 dashtype dash(s)
        }
    }
    unset multiplot
    unset output
}
