/* Takes off compression and archives, layer by layer. gzip goes through zlib, for libarchive does not check its CRC. */
#include "base/numbers.h"
#include "base/system.h"
#include "read/text.h"

#include <archive.h>
#include <archive_entry.h>
#include <errno.h>
#include <limits.h>
#include <string.h>
#define ZLIB_CONST
#include <zlib.h>

typedef enum { PLAIN, GZIP, COMPRESSED, ARCHIVE } wrapping;

static bool has_at(sb_span content, size_t offset, const char *magic, size_t length)
{
    return content.length >= offset + length && !memcmp(content.start + offset, magic, length);
}

/* The oldest tars have no magic word, so every kind is told by the checksum of its first block. */
static bool is_tar(sb_span content)
{
    enum { BLOCK = 512, CHECKSUM_AT = 148, CHECKSUM_LENGTH = 8 };
    if (content.length < BLOCK || !memchr(content.start, 0, BLOCK)) return false;
    if (has_at(content, 257, "ustar", 5)) return true;
    uint32_t sum = 0;
    uint32_t stated = 0;
    for (size_t i = 0; i < BLOCK; i++) {
        const unsigned char byte = (unsigned char)content.start[i];
        const bool in_checksum = i >= CHECKSUM_AT && i < CHECKSUM_AT + CHECKSUM_LENGTH;
        sum += in_checksum ? ' ' : byte;
        if (in_checksum && byte >= '0' && byte <= '7') stated = 8 * stated + (byte - '0');
    }
    return sum == stated;
}

static wrapping wrapping_of(sb_span content)
{
    if (has_at(content, 0, "\x1F\x8B", 2)) return GZIP;
    const bool bzip2 =
        has_at(content, 0, "BZh", 3) && (has_at(content, 4, "1AY&SY", 6) || has_at(content, 4, "\x17rE8P", 5));
    const bool xz = has_at(content, 0, "\3757zXZ", 5);
    /* pzstd starts with a frame that is to be skipped. */
    const bool zstd = has_at(content, 0, "\x28\xB5\x2F\xFD", 4) ||
                      (has_at(content, 1, "\x2A\x4D\x18", 3) && content.start[0] >> 4 == 5);
    if (bzip2 || xz || zstd) return COMPRESSED;
    return is_tar(content) || has_at(content, 0, "PK\3\4", 4) || has_at(content, 0, "PK\5\6", 4) ? ARCHIVE : PLAIN;
}

static sb_status inflate_all(sb_text *text, z_stream *stream, sb_bytes *output, sb_error *error)
{
    const Bytef *end = stream->next_in + text->content.length;
    for (;;) {
        SB_TRY(sb_text_make_room(text, output, error));
        stream->avail_in = (uInt)sb_min((uint64_t)(end - stream->next_in), INT_MAX);
        stream->next_out = (Bytef *)output->bytes + output->size;
        stream->avail_out = (uInt)sb_min(output->room - output->size, INT_MAX);
        const int result = inflate(stream, Z_NO_FLUSH);
        output->size = (size_t)((char *)stream->next_out - output->bytes);
        if (result == Z_MEM_ERROR) return SB_OUT_OF_MEMORY(error);
        if (result == Z_OK) continue;
        if (result != Z_STREAM_END)
            return SB_REFUSE(error, "the gzip archive is truncated or damaged (%s)",
                             stream->msg ? stream->msg : "it ends early");
        while (stream->next_in < end && *stream->next_in == 0) stream->next_in++; /* padding */
        if (stream->next_in == end) return SB_OK;
        (void)inflateReset(stream);
    }
}

static sb_status gunzip(sb_text *text, sb_bytes *output, sb_error *error)
{
    z_stream stream = {.next_in = (const Bytef *)text->content.start};
    if (inflateInit2(&stream, 16 + MAX_WBITS) != Z_OK) return SB_OUT_OF_MEMORY(error);
    const sb_status status = inflate_all(text, &stream, output, error);
    (void)inflateEnd(&stream);
    return status;
}

static sb_status damaged(struct archive *archive, sb_error *error)
{
    if (archive_errno(archive) == ENOMEM) return SB_OUT_OF_MEMORY(error);
    const char *cause = archive_error_string(archive);
    return SB_REFUSE(error, "the archive is truncated or damaged (%.*s)", cause ? (int)strcspn(cause, "\n") : 13,
                     cause ? cause : "it ends early");
}

static sb_span base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return sb_span_of(slash ? slash + 1 : path);
}

/* How likely a member is to be the graph: 0 never, 1 perhaps, 2 by its name. */
static int promise_of(const char *path, const char *wanted)
{
    static const char *const aside[] = {".",        "readme", "license", "licence", "copying",
                                        "citation", "meta.",  "ent.",    "rel."};
    static const char *const graphs[] = {".gml",   ".graphml",  ".mtx", ".net",  ".paj", ".graph",  ".metis",
                                         ".edges", ".edgelist", ".el",  ".gexf", ".sif", ".adjlist"};
    const sb_span name = base_name(path);
    if (wanted) return !strcmp(path, wanted) ? 2 : sb_span_equal(name, sb_span_of(wanted));
    for (size_t i = 0; i < SB_COUNT(aside); i++)
        if (sb_span_starts(name, aside[i])) return 0;
    for (size_t i = 0; i < SB_COUNT(graphs); i++)
        if (sb_span_ends(name, graphs[i])) return 2;
    return sb_span_starts(name, "out.") || sb_span_is(name, "edges.csv") ? 2 : 1;
}

static sb_status read_member(sb_text *text, struct archive *archive, sb_bytes *output, sb_error *error)
{
    output->size = 0;
    for (la_ssize_t got = 1; got > 0; output->size += (size_t)got) {
        SB_TRY(sb_text_make_room(text, output, error));
        got = archive_read_data(archive, output->bytes + output->size, output->room - output->size);
        if (got < 0) return damaged(archive, error);
    }
    return SB_OK;
}

static sb_status read_best_member(sb_text *text, struct archive *archive, const char *wanted, bool named,
                                  sb_bytes *output, sb_error *error)
{
    char all[300] = "";
    int best = 0;
    int rivals = 0;
    sb_bytes nodes = {0};
    struct archive_entry *entry;
    for (int result; (result = archive_read_next_header(archive, &entry)) != ARCHIVE_EOF;) {
        if (result != ARCHIVE_OK && result != ARCHIVE_WARN) return damaged(archive, error);
        if (archive_entry_filetype(entry) != AE_IFREG) continue;
        const char *path = archive_entry_pathname(entry) ? archive_entry_pathname(entry) : "(unnamed)";
        if (!wanted) SB_TRY(sb_refuse_foreign_member(path, error));
        const int promise = named ? promise_of(path, wanted) : 1;
        sb_append(all, sizeof all, "%s%s", *all ? ", " : "", path);
        if (!wanted && sb_span_is(base_name(path), "nodes.csv")) {
            SB_TRY(read_member(text, archive, &nodes, error));
            continue;
        }
        rivals += promise == best;
        if (promise <= best) continue;
        best = promise;
        rivals = 0;
        if (named) {
            *text->name = '\0';
            sb_append(text->name, sizeof text->name, "%s", base_name(path).start);
        }
        SB_TRY(read_member(text, archive, output, error));
    }
    if (!strcmp(text->name, "edges.csv")) text->node_table = (sb_span){nodes.bytes, nodes.size};
    text->from_archive |= named;
    if (best && !rivals) return SB_OK;
    if (!*all) return SB_REFUSE(error, "the archive is empty");
    return SB_REFUSE(error, "the archive holds %s; choose with --member from: %s",
                     best     ? "several files that could be meant"
                     : wanted ? "no such member"
                              : "no graph",
                     all);
}

static sb_status extract(sb_text *text, wrapping kind, const char *member, sb_bytes *output, sb_error *error)
{
    struct archive *archive = archive_read_new();
    if (!archive) return SB_OUT_OF_MEMORY(error);
    if (kind == COMPRESSED) {
        archive_read_support_filter_bzip2(archive);
        archive_read_support_filter_xz(archive);
        archive_read_support_filter_zstd(archive);
        archive_read_support_format_raw(archive);
        archive_read_support_format_empty(archive);
    } else {
        archive_read_support_format_tar(archive);
        archive_read_support_format_zip_seekable(archive); /* so that a lost directory is noticed */
    }
    /* libarchive gives a member no name unless the locale can spell it. The change is for this thread alone. */
    const locale_t unicode = kind == ARCHIVE ? newlocale(LC_CTYPE_MASK, SB_UTF8_LOCALE, (locale_t)0) : (locale_t)0;
    const locale_t usual = uselocale(unicode);
    const sb_status status = archive_read_open_memory(archive, text->content.start, text->content.length) == ARCHIVE_OK
                                 ? read_best_member(text, archive, member, kind == ARCHIVE, output, error)
                                 : damaged(archive, error);
    archive_read_free(archive);
    (void)uselocale(usual);
    if (unicode) freelocale(unicode);
    return status;
}

sb_status sb_unpack(sb_text *text, const char *member, sb_error *error)
{
    enum { MOST_LAYERS = 4 };
    static const char *const endings[] = {"gz", "bz2", "xz", "zst", NULL};
    for (int layer = 0; layer <= MOST_LAYERS; layer++) {
        const wrapping kind = wrapping_of(text->content);
        if (kind == PLAIN) return SB_OK;
        sb_bytes output = {0};
        SB_TRY(kind == GZIP ? gunzip(text, &output, error) : extract(text, kind, member, &output, error));
        sb_text_replace(text, output);
        char *dot = strrchr(text->name, '.');
        if (kind != ARCHIVE && dot && sb_span_among(sb_span_of(dot + 1), endings)) *dot = '\0';
    }
    return SB_REFUSE(error, "archives are nested more than %d deep", MOST_LAYERS);
}
