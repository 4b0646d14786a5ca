# A row for each panel and a column for each series. The paper's value, if there is one, is in brackets.
legend = 0; axes = 0; plots = 1; across = 1; own_height = 1
if (printed_column > 0 && heading ne "") { heading = heading . " (the paper’s values in brackets)" }
pad_left = 24 + widest_panel; pad_right = 10; pad_top = 0; pad_bottom = 6
array edge[|series_title| + 1]; edge[1] = 0
do for [s = 1:|series_title|] {
    edge[s + 1] = edge[s] + larger(16 + 7 * strlen(series_title[s]), printed_column > 0 ? 165 : error_column > 0 ? (time_y ? 125 : 102) : 80)
}
middle(s) = (edge[int(s)] + edge[int(s) + 1]) / 2.0
least_plot = edge[|edge|]; panel_width = pad_left + pad_right + least_plot; panel_height = 32 + 22 * panels
number(v, digits) = abs(v) >= 1000 ? sprintf("%.0f", v) : sprintf((digits == 4 && v != floor(v) ? "%#." : "%.") . digits . "g", v)
interval(unused) = margin(0) > 0 ? " ± " . number(margin(0), 1) : ""
printed(v) = v == v ? " (" . number(v, 6) . ")" : ""
in_unit(t, of) = sprintf(of / unit_of(of) < 9.95 ? "%.1f" : "%.0f", t / unit_of(of))
printed_time(t) = t == t ? " (" . in_unit(t, t) . unit_name(t) . ")" : ""
time_cell(t) = in_unit(t, t) . " ± " . in_unit(margin(0), t) . unit_name(t) . printed_time(field(printed_column))
cell(v) = v != v ? "" : time_y ? time_cell(v) : number(v, 4) . interval(0) . printed(field(printed_column))
# Each panel.
        set xrange [0:edge[|edge|]]; set yrange [panels + 0.5:-0.5]
        do for [s = 1:|series_title|] { set label 10 + s series_title[s] at middle(s), 0 center }
        do for [i = 1:panels] { set label 10000 + i panel_title[i] at screen across_at(12), first i }
        set arrow 1 from screen across_at(12), first 0.5 to graph 1, first 0.5 nohead linecolor rgb 0x444444
        plot data skip 1 using (middle(field(2))):(field(1)):(cell(field(y_column))) with labels
        unset arrow
