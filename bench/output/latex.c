/* Tables for pdflatex, with booktabs and no other package. */
#include "input/arguments.h"
#include "output/fitting.h"

#include <math.h>

static const char *const spellings[][2] = {{"\\", "\\textbackslash{}"},
                                           {"&", "\\&"},
                                           {"%", "\\%"},
                                           {"$", "\\$"},
                                           {"#", "\\#"},
                                           {"_", "\\_"},
                                           {"{", "\\{"},
                                           {"}", "\\}"},
                                           {"~", "\\textasciitilde{}"},
                                           {"^", "\\textasciicircum{}"},
                                           {"<", "\\textless{}"},
                                           {">", "\\textgreater{}"},
                                           {"|", "\\textbar{}"},
                                           {"\"", "\\texttt{\\char34}"},
                                           {"`", "\\textasciigrave{}"},
                                           {"[", "{[}"},
                                           {"*", "{*}"},
                                           {"\u00A0", "~"},
                                           {"±", "$\\pm$"},
                                           {"µ", "$\\mu$"},
                                           {"λ", "$\\lambda$"},
                                           {"θ", "$\\theta$"},
                                           {"×", "$\\times$"},
                                           {"†", "$\\dagger$"},
                                           {"‡", "$\\ddagger$"},
                                           {"§", "\\S{}"},
                                           {"’", "'"},
                                           {"–", "--"},
                                           {"—", "---"}};

/* The accented Latin letters that the default fonts can set. */
static bool is_settable(uint32_t code, sb_span character)
{
    static const char lacking[] = "ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲųſ";
    return code >= 0xC0 && code < 0x180 && !memmem(lacking, sizeof lacking, character.start, character.length);
}

/* Takes one character from valid UTF-8. */
static uint32_t decode(const char *text, size_t *length)
{
    const unsigned char first = (unsigned char)*text;
    *length = first < 0x80 ? 1 : first < 0xE0 ? 2 : first < 0xF0 ? 3 : 4;
    uint32_t code = *length == 1 ? first : first & (0x7FU >> *length);
    for (size_t i = 1; i < *length; i++) code = code << 6 | ((unsigned char)text[i] & 0x3FU);
    return code;
}

/* A character that pdflatex would stop at is given by its number. */
static void add_text(buffer *out, const char *text)
{
    size_t length;
    for (const char *at = valid_text(text); *at; at += length) {
        const uint32_t code = decode(at, &length);
        size_t known = 0;
        while (known < SB_COUNT(spellings) && strncmp(at, spellings[known][0], length) != 0) known++;
        if (known < SB_COUNT(spellings)) add(out, "%s", spellings[known][1]);
        else if (code < ' ') add(out, " ");
        else if ((code == '-' || code == '\'') && at[1] == *at) add(out, "%c{}", *at); /* Two would make a ligature. */
        else if (code < 0x7F || is_settable(code, (sb_span){at, length})) add_bytes(out, at, length);
        else add(out, "{[}U+%04X]", (unsigned)code);
    }
}

static bool holds_numbers(const table *rows, size_t column)
{
    for (size_t row = 0; row < row_count(rows); row++) {
        const cell *value = cell_at(rows, row, column);
        if (value->text && *value->text && (!column || !sb_is_digit(value->text[*value->text == '-']))) return false;
    }
    return true;
}

static void add_heading(buffer *out, const text_list *lines, bool right)
{
    if (lines->count > 1) add(out, "\\shortstack[%c]{", right ? 'r' : 'l');
    for (size_t i = 0; i < lines->count; i++) {
        add(out, "%s", i ? "\\\\" : "");
        add_text(out, lines->items[i]);
    }
    if (lines->count > 1) add(out, "}");
}

static void add_cell(buffer *out, const table *rows, size_t row, size_t column)
{
    char number[NUMBER_ROOM];
    const cell *value = cell_at(rows, row, column);
    const char *text = cell_as_text(rows, row, column, number);
    const bool negative = *text == '-' && sb_is_digit(text[1]) && (column || !isnan(value->number));
    add(out, "%s%s", value->best ? "\\textbf{" : "", negative ? "$-$" : "");
    add_text(out, text + negative);
    add(out, "%s", value->best ? "}" : "");
}

static void add_groups(buffer *out, const table *rows, const column_block *block)
{
    buffer rules = {0};
    for (size_t first = 0, span; first < block->count; first += span) {
        const char *group = group_of(rows, block->items[first].place);
        span = group_span(rows, block, first);
        add(out, "%s\\multicolumn{%zu}{c}{", first ? " & " : "", span);
        add_text(out, group);
        add(out, "}");
        if (*group) add(&rules, "\\cmidrule(lr){%zu-%zu}", first + 1, first + span);
    }
    add(out, " \\\\\n%s\n", text_of(&rules));
}

static void add_block(buffer *out, const table *rows, const column_block *block)
{
    add(out, "\\begin{tabular}{%s", block->count ? "" : "l");
    for (size_t i = 0; i < block->count; i++) {
        const fitted_column *one = &block->items[i];
        if (one->broken) add(out, "p{%.0fpt}", floor(one->width));
        else add(out, "%c", holds_numbers(rows, one->place) ? 'r' : 'l');
    }
    add(out, "}\n\\toprule\n");
    if (rows->groups.count) add_groups(out, rows, block);
    for (size_t i = 0; i < block->count; i++) {
        add_heading(out, &block->items[i].heading, holds_numbers(rows, block->items[i].place));
        add(out, "%s", i + 1 < block->count ? " & " : " \\\\\n\\midrule\n");
    }
    for (size_t row = 0; row < row_count(rows); row++)
        for (size_t i = 0; i < block->count; i++) {
            if (!i && row && row + rows->rows_apart == row_count(rows)) add(out, "\\midrule\n");
            add_cell(out, rows, row, block->items[i].place);
            add(out, "%s", i + 1 < block->count ? " & " : " \\\\\n");
        }
    add(out, "\\bottomrule\n\\end{tabular}%%\n");
}

const char *table_as_latex(const table *rows)
{
    use_option("--width");
    use_option("--font-size");
    /* Computer Modern, in the text width of the article class. */
    const medium article = {.letter_width = 0.88, .usual_width = 345};
    if (rows->for_paper) rows = rows->for_paper;
    const fitted_table fitted = fit_table(rows, article);
    const bool stacked = fitted.blocks.count > 1 || *fitted.footnote;
    buffer out = {0};
    add(&out,
        "%% \\input this where booktabs is loaded. The first line and the last let it compile alone too.\n"
        "\\ifdefined\\section\\else\\def\\sbalone{}\\documentclass{article}\\usepackage{booktabs}\\usepackage[a2paper,landscape]{geometry}\\begin{document}\\fi\n");
    if (fitted.font_size > 0)
        add(&out, "{\\fontsize{%g}{%g}\\selectfont\\setlength{\\tabcolsep}{%gpt}%%\n", fitted.font_size,
            1.2 * fitted.font_size, fitted.gap / 2);
    if (stacked) add(&out, "\\begin{tabular}{@{}l@{}}\n");
    for (size_t i = 0; i < fitted.blocks.count; i++) {
        if (i) add(&out, "\\\\ \\addlinespace\n");
        add_block(&out, rows, &fitted.blocks.items[i]);
    }
    if (*fitted.footnote) {
        add(&out, "\\\\ \\addlinespace\n\\parbox{%.0fpt}{\\raggedright ", floor(fitted.width));
        add_text(&out, fitted.footnote);
        add(&out, "}\n");
    }
    add(&out, "%s%s\\ifdefined\\sbalone\\def\\sbalone{\\end{document}}\\expandafter\\sbalone\\fi\n",
        stacked ? "\\end{tabular}%\n" : "", fitted.font_size > 0 ? "}%\n" : "");
    return out.items;
}
