/* Where tables come from: a zip, a folder or a single file. Threads may share a source. */
#ifndef DT_INPUT_SOURCE_H
#define DT_INPUT_SOURCE_H

#include "base/options.h"
#include "base/warnings.h"

typedef struct dt_source dt_source;

/* Finds the one feed inside, or the one that the option "member" names. */
dt_source *dt_source_open(const char *path, const dt_options *options, dt_error *error);
dt_source *dt_source_open_memory(const void *zip, size_t size, const dt_options *options,
                                 dt_error *error);
/* A lone CSV file, as the table named `table`. */
dt_source *dt_source_open_file(const char *path, const char *table, const dt_options *options,
                               dt_error *error);
void dt_source_free(dt_source *source);

/* The files beside the feed's tables. A table's name is in lower case and ends in ".txt", however
 * its file is spelled; other files, such as "locations.geojson", keep their ending. */
size_t dt_source_count(const dt_source *source);
const char *dt_source_name(const dt_source *source, size_t file);
/* The name as the file spells it. */
const char *dt_source_spelling(const dt_source *source, size_t file);
uint64_t dt_source_size(const dt_source *source, size_t file);
/* The path of another file that could be the same table and is not read, or NULL. */
const char *dt_source_rival(const dt_source *source, size_t file);
/* DT_NONE when absent. */
uint32_t dt_source_find(const dt_source *source, const char *name);

/* The unpacked bytes of one file. */
typedef struct dt_stream dt_stream;

dt_stream *dt_stream_open(const dt_source *source, size_t file, dt_error *error);
/* Gives fewer than `size` bytes only at the end, where a zip member's checksum is tested. */
bool dt_stream_read(dt_stream *stream, char *buffer, size_t size, size_t *got, dt_error *error);
void dt_stream_close(dt_stream *stream);

/* Inflating is serial, but summing need not be. Once dt_stream_leave_checksum() has returned true,
 * the caller sums all that it reads, on any thread, and adds the sums in file order. */
typedef struct {
    uint32_t crc;
    size_t size;
} dt_checksum;

bool dt_stream_leave_checksum(dt_stream *stream);
dt_checksum dt_checksum_of(dt_str bytes);
void dt_stream_add_checksum(dt_stream *stream, dt_checksum next);
bool dt_stream_test_checksum(const dt_stream *stream, dt_error *error);

/* A file outside a zip can also be read at any offset, by several threads at once. */
bool dt_stream_can_seek(const dt_stream *stream);
void dt_stream_seek(dt_stream *stream, uint64_t offset);
/* Fails unless all `size` bytes are there. */
bool dt_stream_read_at(const dt_stream *stream, uint64_t offset, char *buffer, size_t size,
                       dt_error *error);

#endif
