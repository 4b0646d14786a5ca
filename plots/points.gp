# A marker for each measurement, with its interval.
legend_lines = 0
if (panels > 12) { panel_width = 290; panel_height = 210 }
# Each panel.
        set errorbars 0
        plot for [s in shown] $panel using (in_series(s, x_column)):(with_interval(field(y_column), plot_height)):(lower_end(field(y_column))):(upper_end(field(y_column))) with yerrorbars pointtype -1 linecolor rgb colour(s), \
             for [s in shown] $panel using (in_series(s, x_column)):(field(y_column)) with points pointtype marker(s) pointsize dot linecolor rgb colour(s)
