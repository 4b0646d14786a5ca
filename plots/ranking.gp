# Methods by graphs, best first on average. Darker is nearer to the best method.
# A dagger marks a method that sees only the undirected view of a directed graph.
legend = 0; axes = 0; across = 1; own_height = 1
most_graphs = 0
do for [p = 1:panels] { most_graphs = larger(most_graphs, words(graphs_in[p])) }
pad_left = larger(30 + widest_series, 0.8 * widest_graph); pad_right = 20; pad_bottom = 30 + 0.66 * widest_graph; least_plot = 38 * most_graphs
panel_width = pad_left + pad_right + larger(46 * most_graphs, 7.5 * strlen(y_label) + 1.1 * widest_panel)
panel_height = pad_top + pad_bottom + 17 * |series_title|
do for [p = 1:panels] { panel_title[p] = panel_title[p] . (panel_title[p] ne "" && y_label ne "" ? ": " : "") . y_label }
widest_panel = widest_panel + 6.8 * strlen(y_label)
array row[|series_title|]; array blind[|series_title|]; array place[|graph_title|]
own_place(unused) = field(1) == p ? place[int(field(3))] : NaN
shade(share) = share > 100.001 ? 0 : larger(0, (share - 50) / 50.0) ** 3
tint(t) = 0x10000 * int(255 - 255 * t) + 0x100 * int(255 - 141 * t) + int(255 - 77 * t)
own_row(unused) = field(1) == p ? row[int(field(2))] : NaN
# Each panel.
        stats $panel using (blind[int(field(2))] = field(ignores_direction_column) == 1) name "Seen" nooutput
        set xrange [0.5:most_graphs + 0.5]; set yrange [words(shown) + 0.5:0.5]
        do for [i = 1:words(shown)] {
            s = int(word(shown, i))
            row[s] = i
            set label 1000 + i series_title[s] . (blind[s] ? " †" : "") at graph 0, first i right offset -1, 0 textcolor rgb (is_added(s) ? colour(s) : 0)
        }
        do for [i = 1:words(graphs_in[p])] {
            g = int(word(graphs_in[p], i))
            place[g] = i
            set label 10 + i graph_title[g] at first i, graph 0 right rotate by 40 offset 0.5, -0.6
        }
        plot $panel using (own_place(0)):(own_row(0)):(0.48):(0.46):(tint(shade(field(y_column)))) with boxxyerror fillstyle solid noborder linecolor rgb variable, \
             $panel using (own_place(0)):(own_row(0)):(sprintf(field(y_column) < 999 ? "%.1f" : "%.0f", field(y_column))):(shade(field(y_column)) > 0.7 ? 0xFFFFFF : 0) with labels font font_of(10.5) textcolor rgb variable
