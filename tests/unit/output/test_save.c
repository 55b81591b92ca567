/* Fails each system call of a save in turn. The functions below take the place of the C library's
 * in this program. */
#undef _FORTIFY_SOURCE
#include "output/capture.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdio.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

static struct {
    long calls_left; /* until the one that fails; negative for never */
    bool has_failed;
    bool has_no_exchange;
    bool writes_little;
} faults = {.calls_left = -1};

static bool is_due(void)
{
    if (faults.calls_left < 0 || faults.calls_left-- > 0)
        return false;
    faults.has_failed = true;
    errno = ENOSPC;
    return true;
}

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name)
ssize_t write(int descriptor, const void *bytes, size_t size)
{
    size = faults.writes_little ? DT_MIN(size, 1000) : size;
    return is_due() ? -1 : syscall(SYS_write, descriptor, bytes, size);
}

int close(int descriptor)
{
    long outcome = syscall(SYS_close, descriptor);
    return is_due() ? -1 : (int)outcome;
}

int mkdir(const char *path, mode_t mode)
{
    return is_due() ? -1 : mkdirat(AT_FDCWD, path, mode);
}

int renameat(int from_folder, const char *from, int to_folder, const char *to)
{
    return is_due() ? -1 : (int)syscall(SYS_renameat2, from_folder, from, to_folder, to, 0);
}

int renameat2(int from_folder, const char *from, int to_folder, const char *to, unsigned flags)
{
    errno = EINVAL;
    if (faults.has_no_exchange || is_due())
        return -1;
    return (int)syscall(SYS_renameat2, from_folder, from, to_folder, to, flags);
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)

/* Several buffers of one letter. */
static bool render_letter(const dt_result *result, const void *letter, const dt_options *options,
                          dt_sink *sink, dt_error *error)
{
    (void)result, (void)options, (void)error;
    dt_put_repeat(sink, letter, 2 * DT_SINK_SIZE + 1);
    return true;
}

/* Saves a file of `letter` for each character of `names`; with `only`, the last as one file. */
static bool save(const char *path, const char *names, const char *letter, bool only,
                 const dt_options *options, dt_error *error)
{
    dt_result *result = dt_result_new("test", error);
    char name[2] = "";
    for (; *names; names++) {
        name[0] = *names;
        assert_true(dt_result_add_file(result, name, render_letter, letter, error));
    }
    if (only)
        dt_result_save_only(result, name);
    bool ok = dt_result_save(result, path, options, error);
    dt_result_free(result);
    return ok;
}

/* Lists a folder as "name:letter", with '?' for what is not whole. */
static void assert_folder(const char *expected)
{
    char listing[1024] = "";
    struct dirent **entries = NULL;
    int count = scandir(".", &entries, NULL, alphasort);
    for (int i = 0; i < count; i++) {
        const char *name = entries[i]->d_name;
        struct stat status;
        FILE *file = stat(name, &status) == 0 && status.st_size == 2 * DT_SINK_SIZE + 1
                         ? fopen(name, "r")
                         : NULL;
        size_t used = strlen(listing);
        if (strcmp(name, ".") != 0 && strcmp(name, "..") != 0)
            (void)snprintf(listing + used, sizeof listing - used, "%s:%c ", name,
                           file ? fgetc(file) : '?');
        if (file)
            (void)fclose(file);
        free(entries[i]);
    }
    free((void *)entries);
    assert_string_equal(listing, expected);
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status, (void)kind;
    return place->level > 0 ? remove(path) : 0;
}

static void empty_the_folder(void)
{
    assert_int_equal(nftw(".", remove_entry, 8, FTW_DEPTH | FTW_PHYS), 0);
}

typedef struct {
    const char *earlier_names; /* or NULL */
    const char *path;
    bool only;
    const char *before;
    const char *after;
} scenario;

static void fail_each_call(scenario story)
{
    int failures = 0;
    for (long call = 0; call == 0 || faults.has_failed; call++) {
        dt_error error;
        if (story.earlier_names)
            assert_true(save(story.path, story.earlier_names, "x", story.only, NULL, &error));
        faults.calls_left = call;
        faults.has_failed = false;
        bool ok = save(story.path, "abd", "y", story.only, NULL, &error);
        faults.calls_left = -1;
        assert_folder(ok ? story.after : story.before);
        assert_true(ok || (error.status == DT_ERROR_OUTPUT && strstr(error.message, "No space")));
        failures += !ok;
        empty_the_folder();
    }
    /* Each file takes three writes and a close. */
    assert_in_range(failures, story.only ? 4 : 12, 1000);
}

static const scenario over_an_earlier_run = {"abc", ".", false, ".daytype-files:? a:x b:x c:x ",
                                             ".daytype-files:? a:y b:y d:y "};

static void a_folder_changes_wholly_or_not_at_all(void **state)
{
    (void)state;
    fail_each_call(over_an_earlier_run);
}

static void also_where_files_cannot_be_exchanged(void **state)
{
    (void)state;
    faults.has_no_exchange = true;
    fail_each_call(over_an_earlier_run);
    faults.has_no_exchange = false;
}

static void new_folders_are_taken_back(void **state)
{
    (void)state;
    fail_each_call((scenario){NULL, "new/deeper/", false, "", "new:? "});
    fail_each_call((scenario){NULL, "new/deeper/file", true, "", "new:? "});
}

static void one_file_changes_wholly_or_not_at_all(void **state)
{
    (void)state;
    fail_each_call((scenario){"a", "file", true, "file:x ", "file:y "});
}

static void short_writes_are_continued(void **state)
{
    (void)state;
    dt_error error;
    faults.writes_little = true;
    assert_true(save("file", "a", "x", true, NULL, &error));
    faults.writes_little = false;
    assert_folder("file:x ");
    empty_the_folder();
}

static bool cancel_when_zero(void *calls_left)
{
    return --*(int *)calls_left < 0;
}

static void cancelling_at_any_point_changes_nothing(void **state)
{
    (void)state;
    dt_error error;
    assert_true(save(".", "abc", "x", false, NULL, &error));
    int calls_left = 0;
    int cancelled = 0;
    dt_options options = {.cancel = cancel_when_zero, .cancel_user = &calls_left};
    for (; !save(".", "abd", "y", false, &options, &error); calls_left = ++cancelled) {
        assert_int_equal(error.status, DT_ERROR_CANCELLED);
        assert_folder(over_an_earlier_run.before);
    }
    assert_in_range(cancelled, 9, 1000);
    empty_the_folder();
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_folder_changes_wholly_or_not_at_all),
        cmocka_unit_test(also_where_files_cannot_be_exchanged),
        cmocka_unit_test(new_folders_are_taken_back),
        cmocka_unit_test(one_file_changes_wholly_or_not_at_all),
        cmocka_unit_test(short_writes_are_continued),
        cmocka_unit_test(cancelling_at_any_point_changes_nothing),
    };
    char folder[] = "/tmp/daytype-test-XXXXXX";
    if (!mkdtemp(folder) || chdir(folder) != 0)
        return 1;
    int failed = cmocka_run_group_tests(tests, NULL, NULL);
    return rmdir(folder) != 0 || failed;
}
