/* "# contacts:version=1:directed=0:first=0:last=3480:window=20:learn=0.3". docs/temporal.md describes it. */
#include "base/numbers.h"
#include "base/recipe.h"
#include "read/contacts/columns.h"

#include <float.h>

enum { VERSION = 1 };

bool sb_declares_contacts(sb_span text) { return sb_span_starts(text, "# contacts:version="); }

sb_status sb_read_declaration(sb_span text, sb_draft *draft, sb_error *error)
{
    sb_span line;
    sb_next_line(&(sb_lines){.rest = text}, &line);
    char written[256] = "";
    sb_append(written, sizeof written, "%.*s", (int)sb_min(line.length - 2, sizeof written), line.start + 2);
    sb_recipe recipe;
    uint64_t version = 0;
    uint64_t directed = 0;
    SB_TRY(sb_recipe_parse(written, &recipe, error));
    SB_TRY(sb_recipe_count(&recipe, "version", 1, UINT32_MAX, &version, error));
    if (version > VERSION)
        return SB_REFUSE(error, "these contacts are of version %" PRIu64 ", which needs a newer spreadbench", version);
    SB_TRY(sb_recipe_allow(&recipe, (const char *[]){"version", "directed", "first", "last", "window", "learn", NULL},
                           error));
    SB_TRY(sb_recipe_count(&recipe, "directed", 0, 1, &directed, error));
    draft->declared_direction = directed ? SB_DIRECTED : SB_UNDIRECTED;
    SB_TRY(sb_recipe_real(&recipe, "first", -DBL_MAX, DBL_MAX, &draft->span.start, error));
    SB_TRY(sb_recipe_real(&recipe, "last", -DBL_MAX, DBL_MAX, &draft->span.end, error));
    SB_TRY(sb_recipe_real(&recipe, "window", DBL_MIN, DBL_MAX, &draft->window, error));
    return sb_recipe_real(&recipe, "learn", 0, 1, &draft->learn, error);
}
