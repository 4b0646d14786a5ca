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
