# A network: series 1 is the edges, and the others are nodes and seeds, with areas that grow with degree.
legend = 0; axes = 0
panel_width = 380; panel_height = 400; pad_left = 14; pad_right = 14; pad_bottom = 20; own_height = 1
if (page_width > 0) { panel_height = 20 + page_width / points_a_pixel / smaller(across, larger(1, floor(page_width / points_a_pixel / 148))) }
fill(s) = series_title[int(s)] eq "seed" ? 0xD55E00 : 0xFFFFFF
# Each panel.
        stats $panel using (in_panel(x_column)) name "X" nooutput
        stats $panel using (in_panel(y_column)) name "Y" nooutput
        stats $panel using (in_panel(degree_column)) name "D" nooutput
        set xrange [low(X_min, X_max, 0):high(X_min, X_max, 0)]; set yrange [low(Y_min, Y_max, 0):high(Y_min, Y_max, 0)]
        size(d) = dot * (0.5 + 2.2 * sqrt(d / larger(1, D_max)))
        plot $panel using (in_panel(x_column)):(field(y_column)):(field(to_x_column) - field(x_column)):(field(to_y_column) - field(y_column)) with vectors nohead linecolor rgb 0xCCCCCC linewidth 0.6, \
             $panel using (field(degree_column) >= 0 ? in_panel(x_column) : NaN):(field(y_column)):(size(field(degree_column))):(fill(field(1) == p ? field(2) : 1)) with points pointtype 7 pointsize variable linecolor rgb variable, \
             $panel using (field(degree_column) >= 0 ? in_panel(x_column) : NaN):(field(y_column)):(size(field(degree_column))) with points pointtype 6 pointsize variable linecolor rgb 0x333333
