/* A family is a heading of the third level. A method is an item "- `name`: formula *Source:* ... *Cost:* ...". */
#include "input/method_notes.h"

#include "support/embedded.h"

/* The text up to `end`, or all of it, without Markdown's marks and on one line. */
static const char *plain_until(const char *text, const char *end)
{
    const char *found = strstr(text, end);
    const char *part = copy_span(sb_span_trim((sb_span){text, found ? (size_t)(found - text) : strlen(text)}));
    return replace_all(replace_all(replace_all(part, "`", ""), "\n  ", " "), "\n", " ");
}

static const char *after(const char *text, const char *mark)
{
    return strstr(text, mark) ? strstr(text, mark) + strlen(mark) : "";
}

method_note_list method_notes(void)
{
    method_note_list notes = {0};
    const char *family = "";
    for (const char *line = embedded_text("docs/methods.md"); *line; line = after(line, "\n")) {
        if (sb_span_starts(sb_span_of(line), "## ")) family = "";
        if (sb_span_starts(sb_span_of(line), "### ")) family = plain_until(after(line, " "), "\n");
        if (!*family || !sb_span_starts(sb_span_of(line), "- `")) continue;
        const char *end = after(line, "\n");
        while (*end == ' ') end = after(end, "\n");
        const char *item = copy_span((sb_span){line, (size_t)(end - line)});
        PUSH(&notes, (method_note){.name = plain_until(after(item, "`"), "`"),
                                   .family = family,
                                   .formula = plain_until(after(item, "`: "), "*"),
                                   .source = plain_until(after(item, "*Source:*"), "*"),
                                   .cost = plain_until(after(item, "*Cost:*"), "*")});
    }
    return notes;
}

const char *formula_symbols(void)
{
    return plain_until(after(embedded_text("docs/methods.md"), "## The methods\n\n"), "\n\n");
}
