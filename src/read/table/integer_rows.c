/* The usual edge list, two small integers a line, parsed in parallel. Anything else sends
 * the whole file to the general reader, so that this one needs no errors of its own. */
#include "base/numbers.h"
#include "read/table/table.h"

#include <string.h>

enum { MOST_PIECES = 1024, LEAST_PIECE = 1 << 18, MOST_DIGITS = 9 };

/* A piece ends in a line break, which stops every loop below. */
typedef struct {
    const char *start, *end;
    size_t first, count; /* its place among the edges */
    uint32_t largest;
    sb_oddities odd;
} piece;

static inline bool ends_line(char c) { return c == '\n' || c == '\r'; }

/* NULL unless the number is written in the one way that it would be printed. */
static inline const char *read_number(const char *at, const char *end, uint32_t *number)
{
    const char *start = at;
    uint32_t value = 0;
#if __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
    if (end - at >= 8) { /* eight digits at once, so that their number costs no branch */
        uint64_t word;
        memcpy(&word, at, sizeof word);
        word ^= UINT64_C(0x3030303030303030);
        const uint64_t others = ((word + UINT64_C(0x7676767676767676)) | word) & UINT64_C(0x8080808080808080);
        const unsigned digits = others ? (unsigned)__builtin_ctzll(others) / 8 : 8;
        if (!digits) return NULL;
        word <<= 8 * (8 - digits);
        word = (word * 10 + (word >> 8)) & UINT64_C(0x00FF00FF00FF00FF);
        word = (word * 100 + (word >> 16)) & UINT64_C(0x0000FFFF0000FFFF);
        value = (uint32_t)(word * 10000 + (word >> 32));
        at += digits;
    }
#endif
    for (; sb_is_digit(*at); at++) value = value * 10 + (uint32_t)(*at - '0');
    *number = value;
    return at == start || at - start > MOST_DIGITS || (*start == '0' && at - start > 1) ? NULL : at;
}

static inline bool separates(char c, char separator) { return c == separator || (separator == ' ' && c == '\t'); }

/* NULL if the rest of the line could hide a line break in quotes, or is too long. */
static const char *skip_line(const char *at, bool comment)
{
    const char *start = at;
    for (; !ends_line(*at); at++)
        if (*at == '"' && !comment) return NULL;
    return at - start > SB_LONGEST_RECORD / 2 ? NULL : at;
}

/* Looks at what follows the two ends. Most rows are cleared by their first character. */
static inline void notice(piece *part, const sb_dialect *dialect, const char *row, sb_span rest)
{
    if (dialect->only_pairs && sb_is_further_field(sb_span_trim(rest))) sb_add_odd_rows(&part->odd.longer, 1, row);
    if (dialect->doubtful_zeros >= 1 || dialect->weight == SB_NO_COLUMN || dialect->weight < 2) return;
    if (dialect->weight == 2 &&
        (rest.start[0] > '0' || (rest.length > 2 && rest.start[1] == '.' && rest.start[2] > '0')))
        return;
    sb_field field = {.text = {"", 0}};
    for (size_t column = 2; column <= dialect->weight; column++)
        if (!sb_next_field(&rest, dialect->separator, &field)) return;
    if (sb_is_zero(field.text)) sb_add_odd_rows(&part->odd.zero, 1, row);
}

static bool parse_piece(piece *part, const sb_dialect *dialect, sb_edge *edges)
{
    const char separator = dialect->separator;
    const char *at = part->start;
    const char *end = part->end;
    sb_edge *next = edges + part->first;
    uint32_t largest = 0;
    for (; at < end; at++) {
        while (*at == ' ') at++;
        if (ends_line(*at)) continue;
        if (*at == '#' || *at == '%') {
            if (sb_is_sheet_error((sb_span){at, (size_t)(end - at)}) || !(at = skip_line(at, true))) return false;
            continue;
        }
        sb_edge edge;
        const char *row = at;
        if (!(at = read_number(at, end, &edge.from)) || !separates(*at++, separator)) return false;
        while (*at == ' ' || (*at == '\t' && separator == ' ')) at++;
        if (!(at = read_number(at, end, &edge.to))) return false;
        if (!ends_line(*at)) {
            const char *rest = at + 1;
            if (!separates(*at, separator) || !(at = skip_line(at, false))) return false;
            notice(part, dialect, row, (sb_span){rest, (size_t)(at - rest)});
        }
        largest = (uint32_t)sb_max(largest, sb_max(edge.from, edge.to));
        *next++ = edge;
    }
    part->count = (size_t)(next - edges) - part->first;
    part->largest = largest;
    return true;
}

/* No fewer than the lines that hold anything. */
static size_t count_lines(const piece *part)
{
    size_t count = 0;
    for (const char *at = part->start + 1; at < part->end;) {
        const size_t length = sb_min(240, (uint64_t)(part->end - at));
        uint8_t here = 0;
        const char *before = at - 1;
        for (size_t i = 0; i < length; i++)
            here += (uint8_t)(((at[i] == '\n') | (at[i] == '\r')) & (before[i] != '\n') & (before[i] != '\r'));
        count += here;
        at += length;
    }
    return count;
}

/* A last line without a break is copied, and given one. */
static size_t cut_pieces(sb_span body, sb_pool *pool, piece *pieces)
{
    const char *at = body.start;
    const char *end = at + body.length;
    while (end > at && !ends_line(end[-1])) end--;
    const size_t size = sb_max(LEAST_PIECE, body.length / (MOST_PIECES - 2) + 1);
    const size_t tail = (size_t)(body.start + body.length - end);
    size_t count = 0;
    while (at < end) {
        const char *stop = at + sb_min(size, (uint64_t)(end - at));
        while (!ends_line(stop[-1])) stop++;
        pieces[count++] = (piece){.start = at, .end = stop};
        at = stop;
    }
    char *copy = sb_pool_copy(pool, end, tail);
    if (!copy) return 0;
    copy[tail] = '\n';
    pieces[count] = (piece){.start = copy, .end = copy + tail + 1};
    return count + 1;
}

bool sb_read_integer_rows(const sb_dialect *dialect, sb_draft *draft, sb_oddities *odd)
{
    piece *pieces = dialect->source == 0 && dialect->target == 1 ? SB_TAKE(&draft->pool, piece, MOST_PIECES) : NULL;
    const size_t count = pieces ? cut_pieces(dialect->body.rest, &draft->pool, pieces) : 0;
    if (!count) return false;
#pragma omp parallel for schedule(dynamic) if (count > 2)
    for (size_t i = 0; i < count; i++) pieces[i].count = count_lines(&pieces[i]);
    size_t room = 0;
    size_t total = 0;
    for (size_t i = 0; i < count; room += pieces[i++].count) pieces[i].first = room;
    sb_edge *edges = SB_TAKE(&draft->pool, sb_edge, room);
    bool clean = edges != NULL;
#pragma omp parallel for schedule(dynamic) reduction(&& : clean) if (count > 2)
    for (size_t i = 0; i < count; i++) clean = clean && edges && parse_piece(&pieces[i], dialect, edges);
    uint32_t largest = 0;
    for (size_t i = 0; clean && i < count; total += pieces[i++].count) {
        if (pieces[i].first != total) memmove(edges + total, edges + pieces[i].first, pieces[i].count * sizeof *edges);
        largest = (uint32_t)sb_max(largest, pieces[i].largest);
        /* The last piece is a copy of the text's last line. */
        const char *end = dialect->body.rest.start + dialect->body.rest.length;
        const sb_oddities *own = &pieces[i].odd;
        sb_add_odd_rows(&odd->zero, own->zero.count, i + 1 < count ? own->zero.first : end);
        sb_add_odd_rows(&odd->longer, own->longer.count, i + 1 < count ? own->longer.first : end);
    }
    /* Numbers cost a bit for each below the largest, so sparse ones are better off as names. */
    if (!clean || largest / 64 > total + 1000) {
        sb_pool_drop(&draft->pool, edges);
        return false;
    }
    draft->ends = SB_ENDS_ARE_NUMBERS;
    draft->largest = largest;
    draft->edges = edges;
    draft->count = total;
    draft->room = room;
    return true;
}
