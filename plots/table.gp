# The texts and rules are laid out above, as in the table's LaTeX.
legend = 0; axes = 0; plots = 1; across = 1; own_height = 1
pad_left = 6; pad_right = 4; pad_top = 0; pad_bottom = 2
note_width = page_width > 0 ? page_width / points_a_pixel - 12 : larger(table_width, 540)
least_plot = table_width; panel_width = pad_left + pad_right + table_width
panel_height = 6 + table_height + line_height * lines_in(table_note, note_width)
at_x(x) = across_at(pad_left + x)
at_y(y) = down_at(top + 4 + y)
# Each panel.
        do for [i = 1:|table_text|] {
            set label i table_text[i] at screen at_x(table_place[3 * i - 2]), at_y(table_place[3 * i - 1])
            if (table_place[3 * i] == 1) { set label i center }
            if (table_place[3 * i] >= 2) { set label i right }
            if (table_place[3 * i] == 3) { set label i font (picture eq "svg" ? "sans-serif:Bold" : "DejaVu Sans Bold") }
        }
        set label wrapped(table_note, note_width) at screen at_x(0), at_y(table_height + 4)
        do for [i = 1:|table_rule| / 3] {
            set arrow i from screen at_x(table_rule[3 * i - 2]), at_y(table_rule[3 * i]) to screen at_x(table_rule[3 * i - 1]), at_y(table_rule[3 * i]) nohead linewidth 0.6 linecolor rgb 0x444444
        }
        plot [0:1] [0:1] 2
        unset arrow
