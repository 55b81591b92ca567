#include "run.h"

#include "message.h"
#include "settings.h"
#include "signals.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

typedef struct {
    const cli_request *request;
    const char *out;
    bool out_is_stdout;
    cli_progress progress;
    dt_options *options;
    dt_result *result;
} job;

static bool is_stdout(const char *path)
{
    struct stat file;
    struct stat out;
    return stat(path, &file) == 0 && fstat(STDOUT_FILENO, &out) == 0 && file.st_dev == out.st_dev &&
           file.st_ino == out.st_ino && strcmp(path, "/dev/null") != 0;
}

static bool choose_out(job *work, dt_error *error)
{
    const cli_request *request = work->request;
    if (!request->out)
        return true;
    work->out = strcmp(request->out, "-") == 0 ? "/dev/stdout" : request->out;
    work->out_is_stdout = is_stdout(work->out);
    if (work->out_is_stdout && strcmp(cli_find_flag(&request->flags, "out")->value, "DIR") == 0)
        return cli_refuse(error,
                          "%s writes several files, so --out needs a folder; --json prints all "
                          "the tables",
                          request->command->name);
    if (work->out_is_stdout && request->json)
        return cli_refuse(error, "--json and --out cannot both use standard output");
    return true;
}

static bool analyse(job *work, dt_error *error)
{
    const cli_request *request = work->request;
    const cli_command *command = request->command;
    dt_options *reading = cli_options_for(request, CLI_FOR_FEEDS, &work->progress, error);
    dt_feed *feeds[2] = {NULL, NULL};
    bool ok = reading != NULL;
    for (size_t i = 0; ok && i < command->feed_count && i < 2; i++) {
        feeds[i] = dt_feed_open(request->arguments[i], reading, error);
        ok = feeds[i] != NULL;
    }
    cli_call call = {{feeds[0], feeds[1]},
                     request->arguments,
                     request->argument_count,
                     work->options,
                     work->out};
    if (ok)
        work->result = command->run ? command->run(&call, error)
                                    : command->analyse(feeds[0], work->options, error);
    dt_feed_free(feeds[0]);
    dt_feed_free(feeds[1]);
    dt_options_free(reading);
    return work->result != NULL;
}

static bool print_warnings(job *work, dt_error *error)
{
    enum {
        FEED = 0,
        MESSAGE = 4
    };
    cli_progress_clear(&work->progress);
    bool has_one_feed = work->request->command->feed_count == 1;
    dt_cursor *cursor = dt_cursor_open(dt_result_warnings(work->result), error);
    for (const dt_value *row = NULL; cursor && (row = dt_cursor_next(cursor)) != NULL;)
        cli_print_warning(has_one_feed ? NULL : row[FEED].text, row[MESSAGE].text);
    bool ok = cursor != NULL;
    dt_cursor_close(cursor);
    return ok;
}

static void print_notice(void *progress, const char *message)
{
    cli_progress_clear(progress);
    cli_print_warning(NULL, message);
}

static bool save(job *work, dt_error *error)
{
    if (!work->out)
        return true;
    if (work->out_is_stdout)
        work->progress.is_wanted = false;
    dt_options_on_notice(work->options, print_notice, &work->progress);
    cli_set_saving(true);
    bool ok = dt_result_save(work->result, work->out, work->options, error);
    cli_set_saving(false);
    cli_progress_clear(&work->progress);
    return ok || (work->out_is_stdout && cli_pipe_is_closed());
}

/* gtfs-daytype opens its summary with this line, and spells the path without "./" or a last '/'. */
static void print_out_folder(const char *path)
{
    struct stat folder;
    if (stat(path, &folder) != 0 || !S_ISDIR(folder.st_mode))
        return;
    while (path[0] == '.' && path[1] == '/' && path[2] && path[2] != '/')
        path += 2;
    char name[4096];
    (void)snprintf(name, sizeof name, "%s", path);
    for (size_t length = strlen(name); length > 1 && name[length - 1] == '/';)
        name[--length] = '\0';
    (void)fputs("Output directory: ", stdout);
    cli_put_safe(name, stdout);
    (void)fputc('\n', stdout);
}

static bool write_stdout(void *failure, const char *bytes, size_t size)
{
    if (fwrite(bytes, 1, size, stdout) == size)
        return true;
    *(int *)failure = errno;
    return false;
}

static bool fail_stdout(int code, dt_error *error)
{
    if (cli_pipe_is_closed())
        return true;
    cli_refuse(error, "cannot write to standard output: %s", strerror(code));
    error->status = DT_ERROR_OUTPUT;
    return false;
}

bool cli_finish_stdout(dt_error *error)
{
    return (fflush(stdout) == 0 && !ferror(stdout)) || fail_stdout(errno, error);
}

static bool print(job *work, dt_error *error)
{
    const cli_request *request = work->request;
    if (work->out_is_stdout || (request->quiet && !request->json))
        return true;
    /* A bar would mix with output that reaches the screen, also by way of a pager. */
    struct stat out;
    if (fstat(STDOUT_FILENO, &out) != 0 || !S_ISREG(out.st_mode))
        work->progress.is_wanted = false;
    if (work->out && !request->json)
        print_out_folder(work->out);
    int failure = 0;
    dt_format format = request->json ? DT_FORMAT_JSON : DT_FORMAT_TEXT;
    return dt_result_write(work->result, format, work->options, write_stdout, &failure, error) ||
           (failure != 0 && fail_stdout(failure, error));
}

bool cli_run(const cli_request *request, bool *has_findings, dt_error *error)
{
    job work = {.request = request, .progress = cli_progress_start(!request->quiet)};
    work.options = cli_options_for(request, CLI_FOR_ANALYSIS, &work.progress, error);
    bool ok = work.options && choose_out(&work, error) && analyse(&work, error) &&
              print_warnings(&work, error) && save(&work, error) && print(&work, error);
    cli_progress_clear(&work.progress);
    *has_findings = ok && request->check && dt_result_has_findings(work.result);
    dt_result_free(work.result);
    dt_options_free(work.options);
    return ok;
}
