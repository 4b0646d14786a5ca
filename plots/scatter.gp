# A dot for each node, and a panel for each method.
legend = 0; legend_lines = 0
if (panels > 3) { panel_width = larger(290, 16 + 1.1 * widest_panel); panel_height = 230 }
if (panels > 6) { across = 4 }
# Each panel.
        plot for [s in shown] $panel using (in_series(s, x_column)):(field(y_column)) with points pointtype 7 pointsize 0.45 * dot linecolor rgb colour(s)
