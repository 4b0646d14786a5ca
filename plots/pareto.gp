# Spread against time. Steps join the front: the methods that no other beats on both. A dashed line is the bound.
# Names stand in a column on the right, in the order of their spread, so that none can cover another.
legend = 0; legend_lines = 0
pad_right = 56 + widest_series; own_height = 1; least_plot = 100
panel_width = pad_left + pad_right + 290; panel_height = 300; across = smaller(2, panels)
array time_of[|series_title|]; array spread_of[|series_title|]; array on_front[|series_title|]; array blind[|series_title|]
remember(s) = (time_of[s] = field(x_column), spread_of[s] = field(y_column), on_front[s] = field(on_pareto_front_column) == 1, \
    blind[s] = field(ignores_direction_column) == 1, s)
# Where there are many methods, only those on the front and added programs are named and coloured.
named(s) = is_bound(s) || is_added(s) || on_front[int(s)] || words(shown) <= 13
beyond(pixels) = 1 + 1.0 * pixels / plot_width
# Each panel.
        unset logscale
        set table $front separator comma
        plot $panel using (field(x_column)):(field(y_column)) with table if (field(1) == p && field(on_pareto_front_column) == 1)
        unset table
        set xrange [*:*]; set yrange [*:*]
        stats $panel using (remember(int(field(2)))) name "Seen" nooutput
        bottom = low(Low_min, High_max, 0); summit = high(Low_min, High_max, 0)
        set xrange [low(X_min, X_max, log_x):high(X_min, X_max, log_x)]; set yrange [bottom:summit]
        if (log_x) { set logscale x }
        names_left = sum [i = 1:words(shown)] named(word(shown, i))
        pitch = smaller(15.0 / plot_height, 1.0 / larger(1, names_left))
        place = 1 + pitch
        do for [i = 1:words(shown)] {
            s = int(word(shown, i))
            if (!named(s)) { continue }
            names_left = names_left - 1
            place = larger(names_left * pitch, smaller(place - pitch, (spread_of[s] - bottom) / (summit - bottom)))
            set label 10 + i series_title[s] . (blind[s] ? " †" : "") at graph beyond(38), graph place font font_of(11) textcolor rgb (on_front[s] ? 0 : 0x777777)
            if (is_bound(s)) {
                set arrow 10 + i from graph 0, first spread_of[s] to graph beyond(32), first spread_of[s] nohead dashtype 2 linecolor rgb 0
            } else {
                set label 1000 + i "" at graph beyond(27), graph place point pointtype marker(s) pointsize dot linecolor rgb colour(s)
                set arrow 10 + i from first time_of[s], spread_of[s] to graph 1, first spread_of[s] nohead back dashtype "." linewidth 0.7 linecolor rgb colour(s)
                set arrow 1000 + i from graph 1, first spread_of[s] to graph beyond(20), graph place nohead back linewidth 0.5 linecolor rgb colour(s)
            }
        }
        plot $panel using (named(field(2)) ? NaN : field(x_column)):(field(y_column)) with points pointtype 7 pointsize 0.7 * dot linecolor rgb 0xB4B4B4, \
             $front using 1:2 smooth unique with steps linecolor rgb 0x555555 linewidth 1.2, \
             $panel using (field(x_column)):(lower_end(with_interval(field(y_column), plot_height))):(0):(2 * margin(0)) with vectors nohead linecolor rgb 0x777777, \
             $panel using (named(field(2)) ? field(x_column) : NaN):(field(y_column)):(marker(field(2))):(colour(field(2))) with points pointtype variable pointsize 1.15 * dot linecolor rgb variable
        unset arrow
