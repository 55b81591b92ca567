#include "settings.h"

#include "message.h"
#include "signals.h"
#include "terminal.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

static bool set_for_terminal(dt_options *options, dt_error *error)
{
    int width = cli_terminal_width(STDOUT_FILENO);
    char digits[16];
    (void)snprintf(digits, sizeof digits, "%d", width);
    return (width == 0 || dt_options_set(options, "width", digits, error)) &&
           (!cli_has_color(STDOUT_FILENO) || dt_options_set(options, "color", "true", error));
}

static bool set_within_out(dt_options *options, const cli_option *option, const char *out,
                           dt_error *error)
{
    char *path = NULL;
    if (asprintf(&path, "%s/%s", out, option->in_out) < 0)
        return cli_out_of_memory(error);
    bool ok = dt_options_set(options, option->name, path, error);
    free(path);
    return ok;
}

static bool set_defaults(dt_options *options, const cli_request *request, dt_error *error)
{
    for (size_t i = 0; request->out && i < request->flags.count; i++) {
        const cli_option *own = request->flags.items[i].own;
        if (own && own->in_out && !set_within_out(options, own, request->out, error))
            return false;
    }
    return set_for_terminal(options, error);
}

/* --color also takes the words that other tools have taught. */
static const char *library_value(cli_setting setting)
{
    if (strcmp(setting.flag->name, "color") != 0)
        return setting.value;
    if (strcmp(setting.value, "auto") == 0)
        return cli_has_color(STDOUT_FILENO) ? "true" : "false";
    if (strcmp(setting.value, "always") == 0)
        return "true";
    return strcmp(setting.value, "never") == 0 ? "false" : setting.value;
}

dt_options *cli_options_for(const cli_request *request, cli_purpose purpose, cli_progress *progress,
                            dt_error *error)
{
    dt_options *options = dt_options_new(error);
    bool ok = options && set_defaults(options, request, error);
    for (size_t i = 0; ok && i < request->setting_count; i++) {
        const cli_flag *flag = request->settings[i].flag;
        if (purpose == CLI_FOR_ANALYSIS || !flag->own || !flag->own->after_feeds)
            ok = dt_options_set(options, flag->name, library_value(request->settings[i]), error);
    }
    if (!ok) {
        dt_options_free(options);
        return NULL;
    }
    dt_options_on_progress(options, cli_progress_update, progress);
    dt_options_on_cancel(options, cli_is_interrupted, NULL);
    return options;
}
