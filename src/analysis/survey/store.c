#include "analysis/survey/store.h"

#include "base/hash.h"
#include "base/limits.h"
#include "base/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdio.h>
#include <unistd.h>

static bool suits_any_file_system(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '-';
}

dt_record_name dt_record_file_name(const char *group, const char *feed)
{
    dt_record_name name;
    size_t length = 0;
    for (; length < 64 && feed[length] != '\0'; length++)
        name.text[length] = (char)(suits_any_file_system(feed[length]) ? feed[length] : '_');
    uint64_t hash = XXH3_64bits_withSeed(feed, strlen(feed), XXH3_64bits(group, strlen(group)));
    (void)snprintf(name.text + length, sizeof name.text - length, "-%016" PRIx64 DT_RECORD_ENDING,
                   hash);
    return name;
}

static bool read_file(int file, const char *path, dt_bytes *text, dt_error *error)
{
    char block[4096];
    ssize_t got = 0;
    while (text->count <= DT_MAX_RECORD_BYTES && (got = read(file, block, sizeof block)) != 0) {
        if (got < 0 && errno != EINTR)
            return dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot read", path);
        if (got > 0 && !dt_bytes_append(text, block, (size_t)got, error))
            return false;
    }
    return true;
}

bool dt_record_load(const char *path, dt_record *record, dt_error *error)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return dt_fail_system(error, DT_ERROR_INPUT, errno, "cannot open", path);
    dt_bytes text = {0};
    bool ok = read_file(file, path, &text, error);
    (void)close(file);
    if (ok && !dt_record_parse((dt_str){text.items, text.count}, record, error)) {
        dt_error_prefix(error, "%s: ", path);
        ok = false;
    }
    free(text.items);
    return ok;
}

static bool keys_are_equal(const dt_record_key *a, const dt_record_key *b)
{
    return strcmp(a->feed, b->feed) == 0 && strcmp(a->group, b->group) == 0 &&
           strcmp(a->name, b->name) == 0 && strcmp(a->program, b->program) == 0 &&
           strcmp(a->options, b->options) == 0 && strcmp(a->content, b->content) == 0;
}

static char *path_of(const char *folder, const dt_record_key *key, dt_error *error)
{
    return dt_join_path(folder, dt_record_file_name(key->group, key->feed).text, error);
}

bool dt_record_find(const char *folder, const dt_record_key *key, dt_record *record,
                    dt_error *error)
{
    char *path = path_of(folder, key, error);
    bool loaded = path && dt_record_load(path, record, error);
    free(path);
    if (!loaded)
        return error->status == DT_ERROR_INPUT;
    if (record->failure || key->content[0] == '\0' || !keys_are_equal(key, &record->key))
        dt_record_free(record);
    return true;
}

static bool make_folder(const char *folder, dt_error *error)
{
    char *copy = dt_copy_text(folder, error);
    size_t existing_length = 0;
    bool ok = copy && dt_make_folders(copy, &existing_length, error);
    free(copy);
    return ok;
}

/* Ends `draft` in a number that no other writer has. Unlike mkstemp(), this heeds the umask. */
static int create_draft(char *draft)
{
    char *number = draft + strlen(draft) - 4;
    int file = -1;
    for (unsigned attempt = 0; file < 0 && attempt < 10000; attempt++) {
        (void)snprintf(number, 5, "%04u", attempt);
        file = open(draft, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        if (file < 0 && errno != EEXIST)
            break;
    }
    return file;
}

/* Returns errno, or 0. There is no fsync: a record torn by a power cut fails its checksum. */
static int write_and_close(int file, dt_str text)
{
    int code = 0;
    while (text.length > 0 && code == 0) {
        ssize_t put = write(file, text.data, text.length);
        if (put >= 0)
            text = (dt_str){text.data + put, text.length - (size_t)put};
        else if (errno != EINTR)
            code = errno;
    }
    return close(file) != 0 && code == 0 ? errno : code;
}

static bool replace_file(const char *path, char *draft, dt_str text, dt_error *error)
{
    int file = create_draft(draft);
    int code = file < 0 ? errno : write_and_close(file, text);
    if (code == 0 && rename(draft, path) != 0)
        code = errno;
    if (code != 0 && file >= 0)
        (void)unlink(draft);
    return code == 0 || dt_fail_system(error, DT_ERROR_OUTPUT, code, "cannot write", path);
}

bool dt_record_save(const char *folder, const dt_record_key *key, dt_str text, dt_error *error)
{
    char *path = path_of(folder, key, error);
    char *draft = path ? dt_format_text(error, "%s/.%s.0000", folder, dt_path_name(path)) : NULL;
    bool ok = draft && make_folder(folder, error) && replace_file(path, draft, text, error);
    free(draft);
    free(path);
    return ok;
}
