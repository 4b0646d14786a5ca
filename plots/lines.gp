# A line for each series. Intervals are bars, or a band where points are many.
if (panels > 12) { panel_width = 270; panel_height = 180 }
legend = |series_title| > 1 || series_title[1] ne "median"
array banded[|series_title|]
# Each panel.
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
