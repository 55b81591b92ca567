#include "input/pipeline.h"

#include "base/monitor.h"
#include "base/parallel.h"
#include "input/blocks.h"

enum {
    MOST_AHEAD = 2 * DT_MAX_READERS,
    RUN_AHEAD = 3
};

/* A block, and what came of parsing it. Its line numbers wait for those of the blocks before. */
typedef struct slot {
    dt_block block;
    struct slot *next_free;
    unsigned owner; /* the thread in whose cache it lies */
    bool done;
    bool failed;
    bool not_utf8;
    uint32_t lines;
    uint32_t failed_line;
    dt_error error;
    dt_warnings warnings;
} slot;

/* One table's way through the pipeline. Blocks are filled, taken for parsing and retired in order.
 */
typedef struct {
    dt_job_run *run;
    dt_blocks blocks;
    slot *ring[MOST_AHEAD];
    uint64_t filled;
    uint64_t taken;
    uint64_t retired;
    uint64_t lines;
    uint64_t bytes_read;
    bool opened;
    bool busy; /* opening, filling or finishing */
    bool at_end;
    bool paused; /* while early */
} lane;

typedef struct {
    const dt_source *source;
    const dt_options *options;
    dt_scan_fn scan;
    unsigned threads;
    dt_monitor monitor;
    lane lanes[DT_MAX_TABLE_JOBS];
    size_t lane_count; /* lowered to stop the lanes from there on */
    unsigned working;
    slot *free_slots[DT_MAX_READERS];
    uint64_t total_bytes;
    bool cancelled;
    dt_error *error;
} pipeline;

typedef enum {
    NO_STEP,
    OPEN,
    FILL,
    PARSE,
    FINISH
} step;

static bool have_finished(const pipeline *pipe, uint32_t jobs)
{
    for (; jobs; jobs &= jobs - 1)
        if (!pipe->lanes[__builtin_ctz(jobs)].run->finished)
            return false;
    return true;
}

static bool is_early(const pipeline *pipe, const lane *table)
{
    return !have_finished(pipe, table->run->job->ends_after);
}

static bool may_parse(const pipeline *pipe, const lane *table)
{
    return have_finished(pipe, table->run->job->after) && !(table->paused && is_early(pipe, table));
}

static bool can_parse(const pipeline *pipe, const lane *table)
{
    return table->taken < table->filled &&
           (table->run->job->any_order || table->taken == table->retired) && may_parse(pipe, table);
}

static step step_for(const pipeline *pipe, const lane *table, bool may_run_ahead)
{
    if (table->run->finished)
        return NO_STEP;
    if (can_parse(pipe, table))
        return PARSE;
    if (table->busy)
        return NO_STEP;
    if (!table->opened)
        return OPEN;
    uint64_t in_flight = table->filled - table->retired;
    if (table->at_end)
        return in_flight == 0 && may_parse(pipe, table) && !is_early(pipe, table) ? FINISH
                                                                                  : NO_STEP;
    if (may_parse(pipe, table) &&
        (table->run->job->any_order ? in_flight < MOST_AHEAD : in_flight == 0))
        return FILL;
    return may_run_ahead && in_flight < RUN_AHEAD ? FILL : NO_STEP;
}

/* Filling a block that another thread will parse comes last: it moves the text between caches. */
static step next_step(pipeline *pipe, lane **table)
{
    for (int pass = 0; pass < 3; pass++) {
        for (*table = pipe->lanes; *table < pipe->lanes + pipe->lane_count; ++*table) {
            bool in_turn = pass > 0 || !(*table)->run->job->background;
            step next = in_turn ? step_for(pipe, *table, pass == 2) : NO_STEP;
            if (next != NO_STEP)
                return next;
        }
    }
    return NO_STEP;
}

/* Each step is entered and left with the lock held, and does its work between these two. */
static void begin_work(pipeline *pipe)
{
    pipe->working++;
    lane *table = NULL;
    bool more = next_step(pipe, &table) != NO_STEP;
    dt_monitor_leave(&pipe->monitor, more ? DT_WAKE_ONE : DT_WAKE_NONE);
}

static void end_work(pipeline *pipe)
{
    dt_monitor_enter(&pipe->monitor);
    pipe->working--;
}

static void fail_lane(pipeline *pipe, lane *table)
{
    table->run->failed = true;
    pipe->lane_count = DT_MIN(pipe->lane_count, (size_t)(table - pipe->lanes));
}

static void retire_blocks(pipeline *pipe, lane *table)
{
    dt_job_run *run = table->run;
    while (!run->failed && table->retired < table->filled &&
           table->ring[table->retired % MOST_AHEAD]->done) {
        slot *oldest = table->ring[table->retired++ % MOST_AHEAD];
        dt_warnings_merge(&run->warnings, &oldest->warnings, table->lines);
        if (oldest->failed) {
            run->error = oldest->error;
            run->not_utf8 = oldest->not_utf8;
            run->failed_line = oldest->failed_line ? table->lines + oldest->failed_line : 0;
            fail_lane(pipe, table);
        } else {
            dt_blocks_retire(&table->blocks, &oldest->block);
        }
        table->lines += oldest->lines;
        oldest->next_free = pipe->free_slots[oldest->owner];
        pipe->free_slots[oldest->owner] = oldest;
    }
}

static void open_table(pipeline *pipe, lane *table)
{
    dt_job_run *run = table->run;
    const dt_table_reader *reader = run->job->reader;
    dt_blocks *blocks = &table->blocks;
    table->busy = true;
    begin_work(pipe);
    bool ok =
        run->file == DT_NONE || (dt_blocks_open(blocks, pipe->source, run->file, reader,
                                                &run->encoding, &run->warnings, &run->error) &&
                                 (blocks->at_end || !reader->begin ||
                                  reader->begin(run->job->state, &blocks->header, &run->error)));
    end_work(pipe);
    table->busy = false;
    table->opened = true;
    table->at_end = run->file == DT_NONE || blocks->at_end;
    table->lines = blocks->header.lines;
    run->not_utf8 = blocks->not_utf8;
    if (!ok)
        fail_lane(pipe, table);
}

static void fill_block(pipeline *pipe, lane *table, unsigned worker)
{
    slot *next = pipe->free_slots[worker];
    if (next)
        pipe->free_slots[worker] = next->next_free;
    else
        next = DT_NEW_UP_TO(slot, warnings.entries, &table->run->error);
    if (!next) {
        fail_lane(pipe, table);
        return;
    }
    table->busy = true;
    begin_work(pipe);
    bool long_line = false;
    next->owner = worker;
    next->failed = !dt_blocks_fill(&table->blocks, &next->block, &long_line, &next->error);
    next->failed_line = long_line;
    next->done = next->not_utf8 = false;
    next->warnings.count = next->lines = 0;
    end_work(pipe);
    table->busy = false;
    table->at_end = next->failed || table->blocks.at_end;
    table->bytes_read = table->blocks.text.offset;
    table->ring[table->filled++ % MOST_AHEAD] = next;
}

static bool read_rows(const lane *table, slot *current, dt_rows *rows)
{
    const dt_table_job *job = table->run->job;
    if (!dt_blocks_prepare(&table->blocks, &current->block, &current->not_utf8, &current->error))
        return false;
    rows->header = &table->blocks.header;
    rows->table = job->reader->name;
    rows->warnings = &current->warnings;
    rows->error = &current->error;
    dt_rows_start(rows, current->block.bytes.items, DT_TEXT_MARGIN,
                  (uint32_t)current->block.bytes.count);
    bool ok = job->reader->read(job->state, rows) && !rows->failed;
    current->lines = rows->next_line - 1;
    current->failed_line = rows->failed_line;
    return ok;
}

static void parse_block(pipeline *pipe, lane *table, dt_rows *rows)
{
    rows->block = table->taken++;
    rows->is_early = is_early(pipe, table);
    rows->wants_pause = false;
    slot *current = table->ring[rows->block % MOST_AHEAD];
    begin_work(pipe);
    current->failed = current->failed || !read_rows(table, current, rows);
    end_work(pipe);
    current->done = true;
    table->paused |= rows->wants_pause;
    retire_blocks(pipe, table);
}

static void finish_table(pipeline *pipe, lane *table)
{
    dt_job_run *run = table->run;
    table->busy = true;
    begin_work(pipe);
    bool ok = dt_blocks_finish(&table->blocks, &run->warnings, &run->error);
    dt_blocks_close(&table->blocks);
    ok = ok && (!run->job->reader->finish ||
                run->job->reader->finish(run->job->state, &run->warnings, &run->error));
    end_work(pipe);
    run->finished = ok;
    if (!ok)
        fail_lane(pipe, table);
}

static void report_progress(pipeline *pipe)
{
    uint64_t done = 0;
    for (size_t i = 0; i < DT_MAX_TABLE_JOBS; i++)
        done += pipe->lanes[i].bytes_read;
    begin_work(pipe);
    bool go_on = dt_report_progress(pipe->options, "reading", DT_MIN(done, pipe->total_bytes),
                                    pipe->total_bytes, pipe->error);
    end_work(pipe);
    if (!go_on) {
        pipe->cancelled = true;
        pipe->lane_count = 0;
    }
}

static void work(void *context, unsigned worker)
{
    pipeline *pipe = context;
    dt_rows rows;
    rows.worker = worker;
    rows.scan = pipe->scan;
    dt_monitor_enter(&pipe->monitor);
    for (;;) {
        if (worker == 0 && !pipe->cancelled && (pipe->options->progress || pipe->options->cancel))
            report_progress(pipe);
        lane *table = NULL;
        step next = next_step(pipe, &table);
        if (next == FILL)
            fill_block(pipe, table, worker);
        if ((next == FILL || next == PARSE) && table < pipe->lanes + pipe->lane_count &&
            can_parse(pipe, table))
            parse_block(pipe, table, &rows);
        else if (next == OPEN)
            open_table(pipe, table);
        else if (next == FINISH)
            finish_table(pipe, table);
        else if (next == NO_STEP && pipe->working > 0)
            dt_monitor_wait(&pipe->monitor);
        else if (next == NO_STEP)
            break;
    }
    dt_monitor_leave(&pipe->monitor, DT_WAKE_ALL);
}

static void free_slot(slot *unused)
{
    free(unused->block.bytes.items);
    free(unused);
}

static void free_pipeline(pipeline *pipe)
{
    for (lane *table = pipe->lanes; table < pipe->lanes + DT_MAX_TABLE_JOBS; table++) {
        for (uint64_t i = table->retired; i < table->filled; i++)
            free_slot(table->ring[i % MOST_AHEAD]);
        dt_blocks_close(&table->blocks);
    }
    for (size_t i = 0; i < DT_MAX_READERS; i++)
        while (pipe->free_slots[i]) {
            slot *unused = pipe->free_slots[i];
            pipe->free_slots[i] = unused->next_free;
            free_slot(unused);
        }
    dt_monitor_destroy(&pipe->monitor);
}

bool dt_run_pipeline(const dt_source *source, dt_job_run *runs, size_t count,
                     const dt_options *options, dt_error *error)
{
    pipeline pipe = {.source = source,
                     .options = options,
                     .scan = dt_scanner_choose()->scan,
                     .threads = DT_MIN(dt_thread_count(options), (unsigned)DT_MAX_READERS),
                     .monitor = DT_MONITOR_INITIALIZER,
                     .lane_count = count,
                     .error = error};
    for (size_t i = 0; i < count; i++) {
        pipe.lanes[i].run = &runs[i];
        if (runs[i].file != DT_NONE && !runs[i].finished)
            pipe.total_bytes += dt_source_size(source, runs[i].file);
    }
    dt_run_workers(pipe.threads, work, &pipe);
    free_pipeline(&pipe);
    return !pipe.cancelled;
}
