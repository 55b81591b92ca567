#include "input/reader.h"

#include "input/encoding.h"
#include "input/pipeline.h"

#include <inttypes.h>

/* Damage can look like any other fault, and the checksum comes only at the end. */
static void blame_damage(const dt_source *source, dt_job_run *run, const dt_options *options)
{
    char buffer[1 << 16];
    dt_error error;
    dt_stream *stream = dt_stream_open(source, run->file, &error);
    bool ok = true;
    size_t got = stream && !dt_stream_can_seek(stream) ? sizeof buffer : 0;
    for (uint64_t done = 0; ok && got == sizeof buffer; done += got)
        ok = dt_report_progress(options, "checking the zip", done,
                                dt_source_size(source, run->file), &error) &&
             dt_stream_read(stream, buffer, sizeof buffer, &got, &error);
    dt_stream_close(stream);
    if (!ok) {
        run->error = error;
        run->failed_line = 0;
    }
}

static bool report_failure(const dt_source *source, dt_job_run *run, const dt_options *options,
                           dt_error *error)
{
    if (run->error.status == DT_ERROR_INPUT && run->file != DT_NONE)
        blame_damage(source, run, options);
    *error = run->error;
    if (run->failed_line > 0)
        dt_error_prefix(error, "%s, line %" PRIu64 ": ", run->job->reader->name, run->failed_line);
    else if (error->status != DT_ERROR_CANCELLED)
        dt_error_prefix(error, "%s: ", run->job->reader->name);
    return false;
}

static bool find_encoding(const dt_source *source, dt_job_run *run, const dt_options *options,
                          dt_warnings *warnings)
{
    return dt_find_encoding(source, run->file, options, &run->encoding, warnings, &run->error);
}

static void start_again(dt_job_run *runs, size_t count)
{
    for (dt_job_run *run = runs; run < runs + count; run++) {
        if (run->finished)
            continue;
        run->job->reader->clear(run->job->state);
        run->warnings.count = 0;
        run->failed = run->not_utf8 = false;
        run->failed_line = 0;
    }
}

static bool run_to_end(const dt_source *source, dt_job_run *runs, size_t count,
                       const dt_options *options, dt_warnings *warnings, dt_error *error)
{
    while (dt_run_pipeline(source, runs, count, options, error)) {
        dt_job_run *run = runs;
        while (run < runs + count && !run->failed)
            run++;
        if (run == runs + count)
            return true;
        bool can_retry = run->not_utf8 && run->job->reader->clear && !run->encoding.name[0];
        if (!can_retry || !find_encoding(source, run, options, warnings) || !run->encoding.name[0])
            return report_failure(source, run, options, error);
        start_again(runs, count);
    }
    return false;
}

static bool prepare(const dt_source *source, dt_job_run *run, const dt_options *options,
                    dt_warnings *warnings, dt_error *error)
{
    const dt_table_reader *reader = run->job->reader;
    run->file = dt_source_find(source, reader->name);
    if (run->file == DT_NONE)
        return !reader->required || dt_fail(error, DT_ERROR_INPUT, "has no %s", reader->name);
    /* A job that cannot start again needs its encoding before it starts. */
    return run->job->reader->clear || find_encoding(source, run, options, warnings) ||
           report_failure(source, run, options, error);
}

static bool check_encoding_option(const dt_options *options, dt_error *error)
{
    dt_decoder decoder = {0};
    bool ok = !options->encoding || dt_decoder_open(&decoder, options->encoding, 1, error);
    dt_decoder_close(&decoder);
    return ok;
}

bool dt_read_tables(const dt_source *source, const dt_table_job *jobs, size_t count,
                    const dt_options *options, dt_warnings *warnings, dt_error *error)
{
    dt_job_run *runs = dt_allocate_unset(count * sizeof *runs, 0, error);
    bool ok = runs && check_encoding_option(options, error);
    for (size_t i = 0; ok && i < count; i++) {
        memset(&runs[i], 0, offsetof(dt_job_run, warnings.entries));
        runs[i].job = &jobs[i];
        ok = prepare(source, &runs[i], options, warnings, error);
    }
    ok = ok && run_to_end(source, runs, count, options, warnings, error);
    for (size_t i = 0; ok && i < count; i++)
        dt_warnings_merge(warnings, &runs[i].warnings, 0);
    free(runs);
    return ok;
}

bool dt_read_table(const dt_source *source, const dt_table_reader *reader, void *state,
                   const dt_options *options, dt_warnings *warnings, dt_error *error)
{
    return dt_read_tables(source, &(dt_table_job){.reader = reader, .state = state}, 1, options,
                          warnings, error);
}
