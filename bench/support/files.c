#include "support/files.h"

#include "read/user_text.h"
#include "support/progress.h"

#include <errno.h>
#include <fcntl.h>
#include <nettle/sha2.h>
#include <nettle/version.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

bool file_exists(const char *path) { return access(path, F_OK) == 0; }

bool is_folder(const char *path)
{
    struct stat facts;
    return stat(path, &facts) == 0 && S_ISDIR(facts.st_mode);
}

const char *base_name(const char *path)
{
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

const char *folder_of(const char *path)
{
    const size_t length = (size_t)(base_name(path) - path);
    return length ? copy_span((sb_span){path, length > 1 ? length - 1 : 1}) : ".";
}

void make_folders(const char *path)
{
    if (is_folder(path)) return;
    for (size_t end = 1, length = strlen(path); end <= length; end++) {
        if (path[end] != '/' && end < length) continue;
        const char *folder = copy_span((sb_span){path, end});
        if (!is_folder(folder) && mkdir(folder, 0777) != 0)
            FAIL_IN_SYSTEM("cannot make the folder %s: %s", folder,
                           errno == EEXIST ? "a file has that name" : strerror(errno));
    }
}

const char *temporary_folder(void)
{
    const char *root = getenv("TMPDIR");
    buffer path = {0};
    add(&path, "%s/spreadbench-XXXXXX", root && *root ? root : "/tmp");
    if (!mkdtemp(path.items)) FAIL_IN_SYSTEM("cannot make the folder %s: %s", path.items, strerror(errno));
    return path.items;
}

const char *safe_file_name(const char *name)
{
    buffer safe = {0};
    for (const char *at = name; *at; at++)
        add_bytes(&safe, *at == '/' || (unsigned char)*at < ' ' || (*at == '.' && at == name) ? "_" : at, 1);
    return text_of(&safe);
}

/* Opening a pipe would wait for its writer, and reading it would rob the real reader. */
static bool read_pieces(const char *path, void (*take_piece)(void *, const char *, size_t), void *context)
{
    struct stat facts;
    const int file = stat(path, &facts) == 0 && S_ISREG(facts.st_mode) ? open(path, O_RDONLY | O_CLOEXEC) : -1;
    if (file < 0) return false;
    char piece[1 << 16];
    ssize_t got;
    while ((got = read(file, piece, sizeof piece)) > 0) take_piece(context, piece, (size_t)got);
    (void)close(file);
    return got == 0;
}

static void keep_piece(void *bytes, const char *piece, size_t size) { add_bytes(bytes, piece, size); }

static void hash_piece(void *hash, const char *piece, size_t size)
{
    sha256_update(hash, size, (const uint8_t *)piece);
}

bool read_file(const char *path, buffer *bytes) { return read_pieces(path, keep_piece, bytes); }

const char *file_sha256(const char *path)
{
    struct sha256_ctx hash;
    uint8_t digest[SHA256_DIGEST_SIZE];
    sha256_init(&hash);
    if (!read_pieces(path, hash_piece, &hash)) return NULL;
#if NETTLE_VERSION_MAJOR >= 4
    sha256_digest(&hash, digest);
#else
    sha256_digest(&hash, sizeof digest, digest);
#endif
    buffer text = {0};
    for (size_t i = 0; i < sizeof digest; i++) add(&text, "%02x", digest[i]);
    return text.items;
}

const char *read_user_text(const char *path)
{
    const sb_read_options options = {0};
    sb_text text;
    const sb_status status = sb_text_open(path, &options, &text, &failure);
    const char *copy = sb_pool_copy(&arena, text.content.start, status == SB_OK ? text.content.length : 0);
    sb_text_close(&text);
    check_at(sb_path_name(path), status);
    if (!copy) OUT_OF_MEMORY();
    return copy;
}

bool file_holds(const char *path, const char *text)
{
    buffer bytes = {0};
    const bool holds = read_file(path, &bytes) && bytes.count == strlen(text) && same(text_of(&bytes), text);
    sb_pool_drop(&arena, bytes.items);
    return holds;
}

static bool write_all(int file, const char *text)
{
    for (size_t left = strlen(text); left;) {
        const ssize_t written = write(file, text, left);
        if (written < 0 && errno != EINTR) return false;
        if (written > 0) {
            text += written;
            left -= (size_t)written;
        }
    }
    return true;
}

void move_file(const char *from, const char *to)
{
    if (rename(from, to) != 0) FAIL_IN_SYSTEM("cannot write %s: %s", to, strerror(errno));
}

void write_file(const char *path, const char *text)
{
    if (file_holds(path, text)) return;
    /* A device or a pipe must be written to, not replaced. */
    struct stat facts;
    const bool special = stat(path, &facts) == 0 && !S_ISREG(facts.st_mode);
    const char *draft = special ? path : format_text("%s/.%s.part", folder_of(path), base_name(path));
    if (!special) remove_on_failure(draft);
    const int file = open(draft, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (file < 0 || !write_all(file, text) || close(file) != 0)
        FAIL_IN_SYSTEM("cannot write %s: %s", path, strerror(errno));
    if (!special) move_file(draft, path);
    remove_on_failure(NULL);
}

void print_text(const char *text)
{
    progress_hide();
    if (write_all(STDOUT_FILENO, text)) return;
    if (errno == EPIPE) finish(EXIT_FAULT); /* the reader has had enough, as with "| head" */
    FAIL_IN_SYSTEM("cannot write to standard output: %s", strerror(errno));
}
