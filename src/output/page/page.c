#include "output/page/page.h"

#include "base/number_text.h"
#include "output/base64.h"
#include "output/page/assets.h"

#include <sha2.h>

enum {
    MOST_WARNINGS = 200
};

static bool is_in(const dt_asset *asset, const char *folder, const char *ending)
{
    dt_str name = dt_str_of(asset->name);
    return folder && dt_str_starts_any_case(name, folder) && name.data[strlen(folder)] == '/' &&
           dt_str_ends_any_case(name, ending);
}

/* The page's assets of one kind, the shared ones first. Either goes to `sink` or to `hash`. */
static void join_assets(const dt_page *page, const char *ending, dt_sink *sink, SHA2_CTX *hash)
{
    const char *const folders[] = {"page", page->assets};
    for (size_t f = 0; f < DT_COUNT(folders); f++) {
        const dt_asset *asset;
        for (size_t i = 0; (asset = dt_asset_at(i)); i++) {
            if (!is_in(asset, folders[f], ending))
                continue;
            if (sink)
                dt_put_bytes(sink, asset->bytes, asset->size);
            else
                SHA256Update(hash, asset->bytes, asset->size);
        }
    }
}

/* A source expression of the policy: the SHA-256 in base 64. */
static void put_hash(dt_sink *sink, const dt_page *page, const char *ending)
{
    uint8_t digest[SHA256_DIGEST_LENGTH];
    SHA2_CTX hash;
    SHA256Init(&hash);
    join_assets(page, ending, NULL, &hash);
    SHA256Final(digest, &hash);
    dt_put(sink, "'sha256-");
    dt_put_base64(sink, digest, sizeof digest);
    dt_put(sink, "'");
}

static void write_head(dt_sink *sink, const dt_page *page)
{
    dt_put(sink, "<head>\n<meta charset=\"utf-8\">\n<meta http-equiv=\"Content-Security-Policy\" "
                 "content=\"default-src 'none'; base-uri 'none'; form-action 'none'; "
                 "img-src data:; style-src ");
    put_hash(sink, page, ".css");
    dt_put(sink, "; script-src ");
    put_hash(sink, page, ".js");
    /* The empty icon keeps browsers from asking a server for one. */
    dt_markup(sink,
              "\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
              "<meta name=\"generator\" content=\"daytype %s\">\n"
              "<link rel=\"icon\" href=\"data:,\">\n<title>%s: %s</title>\n<style>",
              dt_version(), page->kind, page->title);
    join_assets(page, ".css", sink, NULL);
    dt_put(sink, "</style>\n</head>\n");
}

void dt_page_begin(dt_sink *sink, const dt_page *page)
{
    dt_put(sink, "<!doctype html>\n<html lang=\"en\">\n");
    write_head(sink, page);
    dt_markup(sink, "<body>\n<header>\n<p class=\"kind\">%s</p>\n<h1>%s</h1>\n", page->kind,
              page->title);
    if (page->subtitle)
        dt_markup(sink, "<p class=\"subtitle\">%s</p>\n", page->subtitle);
    dt_put(sink, "</header>\n");
    if (page->link_count > 0) {
        dt_put(sink, "<nav aria-label=\"Sections\"><ul>\n");
        for (size_t i = 0; i < page->link_count; i++)
            dt_markup(sink, "<li><a href=\"#%s\">%s</a></li>\n", page->links[i].id,
                      page->links[i].title);
        dt_put(sink, "</ul></nav>\n");
    }
    dt_put(sink, "<main>\n");
}

void dt_page_end(dt_sink *sink, const dt_page *page)
{
    dt_markup(sink,
              "</main>\n<footer>Made with daytype %s. A DayType is all the dates that run exactly "
              "the same trips, after Makarov and Taubkin.</footer>\n<script type=\"module\">",
              dt_version());
    join_assets(page, ".js", sink, NULL);
    dt_put(sink, "</script>\n</body>\n</html>\n");
}

void dt_page_heading(dt_sink *sink, const char *id, const char *title, const char *intro)
{
    dt_markup(sink, "<h2 id=\"%s\">%s</h2>\n", id, title);
    if (intro)
        dt_markup(sink, "<p class=\"intro\">%s</p>\n", intro);
}

void dt_page_headlines(dt_sink *sink, const dt_headline *headlines, size_t count)
{
    dt_put(sink, "<dl class=\"headlines\">\n");
    for (size_t i = 0; i < count; i++)
        dt_markup(sink, "<div><dt>%s</dt><dd>%s</dd></div>\n", headlines[i].caption,
                  headlines[i].value);
    dt_put(sink, "</dl>\n");
}

bool dt_page_warnings(dt_sink *sink, const dt_result *result, dt_error *error)
{
    const dt_table *table = dt_result_warnings(result);
    uint64_t count = dt_table_row_count(table);
    dt_cursor *cursor = dt_cursor_open(table, error);
    if (!cursor)
        return false;
    dt_page_heading(sink, "warnings", "Input warnings",
                    count > 0 ? "What was skipped or guessed while reading."
                              : "None: nothing was skipped or guessed while reading.");
    dt_put(sink, "<ul class=\"warnings\">\n");
    for (uint64_t i = 0; i < count && i < MOST_WARNINGS; i++) {
        const dt_value *row = dt_cursor_next(cursor);
        dt_markup(sink, "<li><small>%s</small> %s</li>\n",
                  row[dt_table_find_column(table, "feed")].text,
                  row[dt_table_find_column(table, "message")].text);
    }
    dt_cursor_close(cursor);
    dt_put(sink, "</ul>\n");
    if (count > MOST_WARNINGS)
        dt_markup(
            sink,
            "<p class=\"note left-out\">The first %d of %s warnings; --json lists them all.</p>\n",
            MOST_WARNINGS, dt_count_text((int64_t)count).text);
    return true;
}
