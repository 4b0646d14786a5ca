/* Files that are not read: graphs in other formats, each with a way to convert it, and what a failed download leaves.
 */
#include "base/numbers.h"
#include "read/lines.h"
#include "read/text.h"

#include <string.h>

#define BY_PYTHON \
    ", which only the Python package reads. It converts it: import spreadbench as sb; sb.load(FILE).write('graph.graphml')"

static const char matlab[] = "a MATLAB file" BY_PYTHON;
static const char excel[] = "an Excel workbook (xlsx or xls)" BY_PYTHON;
static const char numpy[] = "a NumPy file" BY_PYTHON;
static const char json[] = "JSON" BY_PYTHON;
static const char newer_matlab[] =
    "a file of MATLAB 7.3 or of Octave, which is not read. Save it again there, with the option -v7";
static const char pickle[] =
    "a Python pickle, which is never opened because it can run code. If you trust it and it holds a graph, in "
    "Python: import pickle, spreadbench as sb; sb.Graph(pickle.load(open(FILE, 'rb'))).write('graph.graphml')";
static const char dot[] = "Graphviz DOT, which is not read. Graphviz converts it: gv2gml FILE > graph.gml";
static const char ucinet[] =
    "UCINET DL, which is not read. Open it in UCINET or Gephi and export it as Pajek, or in Python: "
    "import igraph; igraph.Graph.Read_DL(FILE).write_graphml('graph.graphml')";

static bool begins(sb_span content, const char *magic)
{
    return content.length >= strlen(magic) && !memcmp(content.start, magic, strlen(magic));
}

static bool is_pickle(sb_span content)
{
    if (content.length < 3 || content.start[content.length - 1] != '.') return false;
    const bool numbered = content.start[0] == '\x80' && content.start[1] >= 2 && content.start[1] <= 5;
    return numbered || begins(content, "ccopy_reg\n") || begins(content, "(dp") || begins(content, "(lp");
}

sb_status sb_refuse_foreign_bytes(sb_span content, sb_error *error)
{
    static const char r_data[] = "R data, which is not read. In R, with the igraph graph in g: "
                                 "igraph::write_graph(g, 'graph.graphml', 'graphml')";
    static const struct {
        const char *magic;
        const char *what;
    } kinds[] = {
        {"MATLAB 5", matlab},
        {"MATLAB 7", newer_matlab},
        {"# Created by Octave", newer_matlab},
        {"\xD0\xCF\x11\xE0", excel},
        {"\x93NUMPY", numpy},
        {"RDX2\n", r_data},
        {"RDX3\n", r_data},
        {"PAR1\x15", "Parquet, which is not read. In Python: import pandas as pd; "
                     "pd.read_parquet(FILE).to_csv('edges.csv', index=False)"},
        {"\xE2\x9B\xBE gt",
         "graph-tool's binary format, which is not read. In Python: import graph_tool; "
         "graph_tool.load_graph(FILE).save('graph.graphml'). Netzschleuder also offers its networks as csv.zip"},
        {"\x89HDF", "HDF5, which is not read. Export the edges as CSV"},
        {"%PDF", "a PDF document, not a graph"},
    };
    if (is_pickle(content)) return SB_REFUSE(error, "this is %s", pickle);
    for (size_t i = 0; i < SB_COUNT(kinds); i++)
        if (begins(content, kinds[i].magic)) return SB_REFUSE(error, "this is %s", kinds[i].what);
    return SB_OK;
}

sb_status sb_refuse_foreign_member(const char *path, sb_error *error)
{
    const sb_span name = sb_span_of(path);
    if (sb_span_is(name, "[Content_Types].xml") || sb_span_starts(name, "xl/"))
        return SB_REFUSE(error, "this is %s", excel);
    if (sb_span_is(name, "content.xml")) return SB_REFUSE(error, "this is an office document; save it as CSV");
    if (sb_span_ends(name, "/data.pkl")) return SB_REFUSE(error, "this is PyTorch's file, %s", pickle);
    if (sb_span_ends(name, ".npy") && !sb_span_holds(name, "/")) return SB_REFUSE(error, "this is %s", numpy);
    return SB_OK;
}

/* `line` is the first that is filled, and `after` what follows it. */
static bool is_dot(sb_span line, sb_lines after)
{
    while ((sb_span_starts(line, "//") || sb_span_starts(line, "/*") || sb_span_starts(line, "*")) &&
           sb_next_filled_line(&after, &line))
        continue;
    if (!sb_span_starts(line, "digraph") && !sb_span_starts(line, "graph") && !sb_span_starts(line, "strict"))
        return false;
    if (sb_span_holds(line, "{")) return !sb_span_holds(line, "{'") && !sb_span_holds(line, "{}");
    return sb_next_filled_line(&after, &line) && sb_span_starts(line, "{");
}

static bool is_ucinet(sb_span line, sb_lines after)
{
    sb_span word;
    sb_span rest = line;
    sb_next_word(&rest, &word);
    if (!sb_span_is(word, "dl") && !sb_span_starts(word, "dl,")) return false;
    return sb_span_holds(line, "=") || !rest.length || (sb_next_filled_line(&after, &line) && sb_span_holds(line, "="));
}

/* What a server says in place of a file, such as "404: Not Found". */
static bool is_server_message(sb_span line, sb_lines after)
{
    static const char *const phrases[] = {"not found",           "forbidden",           "access denied",
                                          "invalid request",     "bad request",         "unauthorized",
                                          "too many requests",   "server error",        "bad gateway",
                                          "service unavailable", "rate limit exceeded", "not found."};
    sb_span next;
    for (int lines = 1; sb_next_filled_line(&after, &next); lines++)
        if (lines > 3) return false;
    for (size_t i = 0; i < SB_COUNT(phrases); i++)
        if (sb_span_ends(line, phrases[i])) return true;
    return false;
}

static const char *foreign_text(sb_span line, sb_lines after)
{
    if (sb_span_starts(line, "<!doctype html") || sb_span_starts(line, "<html"))
        return "a web page, not a graph; download the raw file";
    if (sb_span_starts(line, "<?xml")) return "XML, but not GraphML, GEXF or XGMML";
    if (sb_span_starts(line, "version https://git-lfs"))
        return "a Git LFS pointer, not the file itself; fetch that with: git lfs pull";
    if (is_server_message(line, after))
        return "a server's error message, left by a failed download; fetch the file again";
    if (sb_span_is(line, "{") || sb_span_is(line, "[") || sb_span_starts(line, "{\"") || sb_span_starts(line, "[{") ||
        sb_span_starts(line, "{ \"") || sb_span_starts(line, "[["))
        return json;
    if (is_dot(line, after)) return dot;
    if (sb_span_holds(line, "::") && sb_is_digit(line.start[0]) && !sb_span_holds(line, " ") &&
        !sb_span_holds(line, "\t") && !sb_span_holds(line, ","))
        return "a table with :: between its fields, as MovieLens has it. Convert it: sed 's/::/,/g' FILE > edges.csv; and "
               "if its columns are two kinds of node, read that with --bipartite";
    if (is_ucinet(line, after)) return ucinet;
    return sb_span_starts(line, "nodedef>") ? "GDF, which is not read. Open it in Gephi and export it as GEXF" : NULL;
}

sb_status sb_refuse_foreign_text(sb_span content, sb_error *error)
{
    sb_lines lines = {.rest = {content.start, sb_min(content.length, 1 << 16)}};
    sb_span line;
    if (sb_span_holds(lines.rest, "#LAYERS") &&
        (sb_span_holds(lines.rest, "#ACTORS") || sb_span_holds(lines.rest, "#EDGES")))
        return SB_REFUSE(error, "%s",
                         "this is multinet's format, which is not read. To keep the edges of a multiplex network, "
                         "with its layers as one: sed '1,/^#EDGES/d' FILE | cut -d, -f1,2 > edges.csv");
    const char *what = sb_next_filled_line(&lines, &line) ? foreign_text(line, lines) : NULL;
    return what ? SB_REFUSE(error, "this looks like %s (if it is an edge list, use --input-format edges)", what)
                : SB_OK;
}
