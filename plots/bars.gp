# One value for each series, highest first. A marker and not a bar, for the axis need not start at 0.
# A limit is no method, so it is a dashed line through all the rows.
legend = 0; own_height = 1
pad_left = 20 + widest_series; pad_right = 28
panel_width = pad_left + larger(250, 1.1 * widest_panel); panel_height = 84 + 20 * |series_title|
array row[|series_title|]
# Each panel.
        set xrange [low(Low_min, High_max, log_y):high(Low_min, High_max, log_y)]
        eval ticks("x", Low_min, High_max, smaller(5, ticks_across(Low_min, High_max, plot_width, log_y, time_y)), log_y, time_y, 0)
        set yrange [words(shown) + 0.6:0.4]
        set ytics 1 format ""
        do for [i = 1:words(shown)] {
            s = int(word(shown, i))
            row[s] = i
            set label 10 + i series_title[s] at graph 0, first i right offset -1, 0 textcolor rgb (is_bound(s) ? 0x666666 : 0)
        }
        set errorbars 2
        plot for [s in shown] $panel using (with_interval(in_series(s, y_column), plot_width)):(row[int(s)]):(lower_end(field(y_column))):(upper_end(field(y_column))) with xerrorbars pointtype -1 linecolor rgb colour(s), \
             $panel using (is_bound(field(2)) ? field(y_column) : NaN):(0.4):(0):(words(shown) + 0.2) with vectors nohead dashtype 2 linecolor rgb 0, \
             for [s in shown] $panel using (is_bound(s) ? NaN : in_series(s, y_column)):(row[int(s)]) with points pointtype marker(s) pointsize dot linecolor rgb colour(s)
