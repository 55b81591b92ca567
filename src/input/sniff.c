#include "input/sniff.h"

#include "base/memory.h"

#define UNPACK "; unpack it and give the folder"

static const struct {
    size_t offset;
    const char *magic;
    const char *kind;
} signatures[] = {
    {0, "version https://git-lfs", "a Git LFS pointer, not the data; run 'git lfs pull'"},
    {0, "/annex/objects/", "a git-annex pointer, not the data; run 'git annex get'"},
    {0, "\x1F\x8B", "a gzip file" UNPACK},
    {0, "7z\xBC\xAF", "a 7-Zip archive" UNPACK},
    {0, "Rar!\x1A", "a RAR archive" UNPACK},
    {0, "BZh9", "a bzip2 file" UNPACK},
    {0, "\3757zXZ", "an xz file" UNPACK},
    {0, "\x28\xB5\x2F\xFD", "a Zstandard file" UNPACK},
    {257, "ustar", "a tar archive" UNPACK},
    {0, "%PDF-", "a PDF document"},
    {0, "\xD0\xCF\x11\xE0", "an Excel or Word file; save each table as CSV"},
    {0, "PK\x03\x04", "a zip or a spreadsheet workbook; save each table as CSV"},
    {0, "SQLite format 3", "an SQLite database"},
    {0, "PAR1", "a Parquet file; save it as CSV"},
    {0, "{\\rtf", "a rich text document; save it as plain text"},
};

static bool holds(dt_str text, const char *word)
{
    for (size_t at = 0; at < text.length; at++)
        if (dt_str_starts_any_case((dt_str){text.data + at, text.length - at}, word))
            return true;
    return false;
}

/* Protocol Buffers: field 1, the header, starts with field 1, a version such as "2.0". */
static bool is_realtime(dt_str start)
{
    return start.length > 4 && start.data[0] == '\n' && start.data[2] == '\n' &&
           start.data[3] >= 1 && start.data[3] <= 5 && start.data[4] >= '0' && start.data[4] <= '9';
}

const char *dt_sniff(dt_str start)
{
    start.length = DT_MIN(start.length, 1024U);
    for (size_t i = 0; i < DT_COUNT(signatures); i++) {
        size_t length = strlen(signatures[i].magic);
        if (start.length >= signatures[i].offset + length &&
            memcmp(start.data + signatures[i].offset, signatures[i].magic, length) == 0)
            return signatures[i].kind;
    }
    if (is_realtime(start) || holds(start, "gtfs_realtime_version") ||
        holds(start, "gtfsRealtimeVersion"))
        return "GTFS Realtime, which holds no timetable; get the agency's static GTFS zip";
    start = dt_str_trim(start);
    if (dt_str_starts_any_case(start, "<"))
        return holds(start, "html") || holds(start, "<head") || holds(start, "<body")
                   ? "a web page (HTML); the download probably failed or needs a login"
                   : "an XML file, such as NeTEx or a server's error reply";
    if (dt_str_starts_any_case(start, "{") || dt_str_starts_any_case(start, "[{"))
        return "a JSON file, perhaps a server's error reply";
    return NULL;
}
