#include "read/text.h"

#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static sb_status system_failure(sb_status status, const char *verb, sb_error *error)
{
    const int code = errno;
    sb_describe(error, "cannot %s it: %s", verb, strerror(code));
    sb_set_errno(error, code);
    return status;
}

sb_status sb_text_make_room(sb_text *text, sb_bytes *output, sb_error *error)
{
    const size_t needed = output->size + (1 << 16);
    if (needed <= output->room) return SB_OK;
    if (needed > (1 << 24) && needed > sb_memory_limit() / 2)
        return SB_REFUSE(error, "the text is larger than memory can hold");
    return SB_RESERVE(&text->pool, output->bytes, output->room, needed) ? SB_OK : SB_OUT_OF_MEMORY(error);
}

void sb_text_replace(sb_text *text, sb_bytes output)
{
    if (text->mapping) (void)munmap(text->mapping, text->mapped);
    sb_pool_drop(&text->pool, text->buffer);
    text->mapping = NULL;
    text->buffer = output.bytes;
    text->content = (sb_span){output.bytes ? output.bytes : "", output.size};
}

void sb_text_close(sb_text *text)
{
    sb_text_replace(text, (sb_bytes){0});
    sb_pool_free(&text->pool);
}

static sb_status read_stream(int file, sb_text *text, sb_error *error)
{
    sb_bytes output = {0};
    for (ssize_t got = 1; got != 0;) {
        SB_TRY(sb_text_make_room(text, &output, error));
        got = read(file, output.bytes + output.size, output.room - output.size);
        if (got < 0 && errno != EINTR) return system_failure(SB_IO_ERROR, "read", error);
        if (got > 0) output.size += (size_t)got;
        /* No format starts with these, and a device would never stop giving them. */
        if (output.size >= 8 && !memcmp(output.bytes, "\0\0\0\0\0\0\0", 8)) break;
    }
    sb_text_replace(text, output);
    return SB_OK;
}

static sb_status read_file(int file, sb_text *text, sb_error *error)
{
    struct stat facts;
    if (fstat(file, &facts) != 0) return system_failure(SB_IO_ERROR, "read", error);
    if (S_ISDIR(facts.st_mode)) return SB_REFUSE(error, "this is a folder, not a file");
    if (!S_ISREG(facts.st_mode) || facts.st_size == 0 || file == STDIN_FILENO) return read_stream(file, text, error);
    void *mapping = mmap(NULL, (size_t)facts.st_size, PROT_READ, MAP_PRIVATE, file, 0);
    if (mapping == MAP_FAILED) return errno == ENOMEM ? SB_OUT_OF_MEMORY(error) : read_stream(file, text, error);
    text->mapping = mapping;
    text->mapped = (size_t)facts.st_size;
    text->content = (sb_span){mapping, text->mapped};
    return SB_OK;
}

const char *sb_path_name(const char *path) { return strcmp(path, "-") ? path : "standard input"; }

sb_status sb_text_prepare(sb_text *text, const sb_read_options *options, sb_error *error)
{
    SB_TRY(sb_unpack(text, options->member, error));
    SB_TRY(sb_refuse_foreign_bytes(text->content, error));
    SB_TRY(sb_decode(text, options->encoding, error));
    return text->content.length ? SB_OK : SB_REFUSE(error, "the file is empty");
}

sb_status sb_text_open(const char *path, const sb_read_options *options, sb_text *text, sb_error *error)
{
    *text = (sb_text){.content = {"", 0}, .path = path};
    const char *slash = strrchr(path, '/');
    sb_append(text->name, sizeof text->name, "%s", slash ? slash + 1 : path);
    const bool piped = strcmp(path, "-") == 0;
    const int file = piped ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return system_failure(SB_BAD_INPUT, "open", error);
    const sb_status status = read_file(file, text, error);
    if (!piped) (void)close(file);
    return status == SB_OK ? sb_text_prepare(text, options, error) : status;
}
