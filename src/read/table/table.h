/* Plain tables, which do not say what they are. separator.c and header.c find the dialect from the first rows, survey.c
 * gathers evidence, readings.c says what each way to read a table looks like, and judge.c chooses among them.
 * preamble.c knows what may stand above the edges. The other files read what was decided. */
#ifndef SB_READ_TABLE_TABLE_H
#define SB_READ_TABLE_TABLE_H

#include "base/times.h"
#include "graph/draft.h"
#include "read/table/separator.h"

enum { SB_MOST_COLUMNS = 256, SB_SURVEYED_COLUMNS = 8 };
#define SB_NO_COLUMN SIZE_MAX

typedef enum {
    SB_EDGE_LIST,
    SB_SIF,
    SB_ADJACENCY_LIST,
    SB_GROUPS,
    SB_WALKS,
    SB_MATRIX,
    SB_TWO_MODE,
    SB_EDGE_INDEX,
    SB_UNKNOWN_TABLE
} sb_table_kind;

/* `name` is the file's, for its extension. */
sb_status sb_read_table(sb_span text, sb_span name, sb_table_kind kind, const sb_read_options *options, sb_draft *draft,
                        sb_error *error);

/* How a table of edges is laid out. */
typedef struct {
    sb_table_kind kind;
    char separator;
    size_t source;
    size_t target;
    size_t weight;
    size_t type;           /* Gephi's column of Directed and Undirected */
    size_t relation;       /* Cytoscape's column of interactions; only if `joined` */
    size_t width;          /* how many fields most rows have */
    size_t words;          /* the sb_leading_words that a row must have; 0 for any */
    unsigned explained;    /* bit c is set if the heading of column c shows that it holds no nodes */
    bool named;            /* the columns were placed by a header or an option, so an empty cell keeps its place */
    bool certain;          /* which also said that they are the ends */
    bool joined;           /* both ends are in one cell, as "a (pp) b" */
    bool commented;        /* the header is in a comment */
    bool keyed;            /* the header calls the first column an id */
    bool two_sided;        /* sources and targets are different nodes, even with equal ids */
    bool only_pairs;       /* it was recognised by having two fields, so a third is a surprise */
    bool no_comments;      /* lines that start with # or % are rows */
    bool sure_of_comments; /* --comments was given */
    bool skip_zeros;       /* a row whose weight is 0 is no edge */
    double doubtful_zeros; /* the share of such rows above which to ask */
    const char *missing;   /* what --missing says */
    sb_span header;        /* the line, so that it is known if it comes again; may be empty */
    bool timed;            /* The rows are contacts, and the next three are of their times. */
    size_t time, end;      /* The second may be SB_NO_COLUMN. */
    sb_date_order order;
    bool has_classes; /* SocioPatterns' "t i j" is followed by the classes of i and j. */
    size_t first;     /* the sample's first row after any header */
    sb_lines body;
} sb_dialect;

/* What the options alone say. */
sb_dialect sb_dialect_for(const sb_read_options *options);
/* Completes a dialect that has its separator. */
sb_status sb_find_header(const sb_sample_rows *sample, const sb_read_options *options, sb_dialect *dialect,
                         sb_error *error);
/* Refuses a header that has what looks like an edge above it, and else notes the header. */
sb_status sb_accept_header(const sb_sample_rows *sample, const sb_dialect *dialect, sb_draft *draft, sb_error *error);
/* Whether two headings name different kinds of thing, as user_id and item_id do. */
bool sb_name_two_kinds(sb_span source, sb_span target);

/* Whether a word is one that people head a column of nodes with. */
bool sb_is_heading_word(sb_span word);
/* Splits Cytoscape's "a (pp) b". The interaction, here pp, may be empty if it is not known. */
bool sb_split_interaction(sb_span name, sb_span interaction, sb_span *source, sb_span *target);

/* Moves *lines past a block that lists the nodes above the edges, if there is one. */
sb_status sb_skip_node_block(const sb_sample_rows *sample, char separator, sb_lines *lines, sb_draft *draft,
                             sb_error *error);
/* Whether the first row is a few whole numbers, and no other row of the sample is like it. */
bool sb_first_row_is_odd(const sb_sample_rows *sample, const sb_dialect *dialect);
/* Reads rows of edges or lists, and judges from the result whether the first is one of them, counts or a header. */
sb_status sb_read_below_preamble(const sb_sample_rows *sample, const char *header, sb_dialect dialect, sb_draft *draft,
                                 sb_error *error);

/* What the readers of rows notice, which a sample may have missed. */
typedef struct {
    uint64_t count;
    const char *first; /* where the first such row starts */
} sb_odd_rows;
typedef struct {
    sb_odd_rows zero;   /* their weight is 0 */
    sb_odd_rows longer; /* they have a third field, in a table of pairs */
} sb_oddities;

static inline void sb_add_odd_rows(sb_odd_rows *rows, uint64_t count, const char *first)
{
    if (!rows->count) rows->first = first;
    rows->count += count;
}

/* Reads the body into the draft, by the fast path if it can. */
sb_status sb_read_rows(const sb_dialect *dialect, sb_draft *draft, sb_error *error);
/* The fast path, for small integers in the first two columns. False leaves the draft empty. */
bool sb_read_integer_rows(const sb_dialect *dialect, sb_draft *draft, sb_oddities *odd);
/* Whether a field is the number 0, however it is written. */
bool sb_is_zero(sb_span text);
/* Whether what follows a row's fields is a further one, and not a comment or NetworkX's attributes. */
bool sb_is_further_field(sb_span rest);
/* Whether a comment such as "#oak,ash" would pass for a row of names. If so, gives its target. */
bool sb_comment_has_shape_of_row(const sb_dialect *dialect, sb_span comment, sb_span *target);
void sb_warn_of_skipped_row(sb_draft *draft, uint64_t line);

/* Where the colon is in a row such as "1: 2 3"; NULL if it has none that ends the node's name. */
const char *sb_list_colon(sb_span row, char separator);
/* Reads adjacency lists, SIF, groups or walks. */
sb_status sb_read_lists(const sb_dialect *dialect, sb_draft *draft, sb_error *error);
/* Reads a row of sources and a row of targets. */
sb_status sb_read_edge_index(sb_span text, char separator, sb_draft *draft, sb_error *error);

/* Of an oblong matrix, only the first rows are examined. */
typedef struct {
    bool found;      /* the table is all numbers, but for names above and beside them, in rows of one length */
    sb_span heading; /* the row of names above it; may be empty */
    sb_lines rows;
    bool labelled;        /* each row starts with its node's name */
    const sb_node *place; /* for each column, the row of the same name; NULL unless all have one */
    size_t side;
    uint64_t height;
    bool square;
    bool binary;
    bool hollow; /* its diagonal has no ties */
    bool symmetric;
    bool triangular;
    uint64_t zeros;   /* cells with no tie, but for the padding */
    uint64_t padding; /* blank cells at the ends of rows */
} sb_matrix_shape;

/* Gives up early on a table that is no matrix. Unless it is `two_mode`, a square is preferred. */
sb_matrix_shape sb_find_matrix(const sb_sample_rows *sample, char separator, const char *header, bool two_mode,
                               sb_pool *pool);
sb_status sb_read_matrix(const sb_matrix_shape *shape, const sb_dialect *dialect, sb_draft *draft, sb_error *error);

typedef enum { SB_NO_TIE, SB_BLANK, SB_UNKNOWN_TIE, SB_TIE, SB_NO_NUMBER } sb_cell;
sb_cell sb_parse_long_cell(sb_field field, double *value);
/* Nearly all cells are a lone digit, which needs no parsing. */
static inline sb_cell sb_parse_cell(sb_field field, double *value)
{
    if (field.text.length != 1 || !sb_is_digit(field.text.start[0])) return sb_parse_long_cell(field, value);
    *value = field.text.start[0] - '0';
    return *value != 0 ? SB_TIE : SB_NO_TIE;
}
/* The names in a matrix's heading, without any that stands above the names of the rows. */
sb_span sb_column_names(const sb_matrix_shape *shape, char separator);

#endif
