#include "base/warnings.h"

#include <inttypes.h>
#include <stdio.h>

static const dt_warning_kind overflow = {"more_warnings", "further warning", "of other kinds"};

static dt_warning *entry_for(dt_warnings *warnings, const dt_warning_kind *kind, const char *table)
{
    for (size_t i = 0; i < warnings->count; i++) {
        dt_warning *entry = &warnings->entries[i];
        if (entry->kind == kind && strncmp(entry->table, table, sizeof entry->table - 1) == 0)
            return entry;
    }
    if (warnings->count == DT_WARNING_ENTRIES)
        return &warnings->entries[DT_WARNING_ENTRIES - 1];
    dt_warning *entry = &warnings->entries[warnings->count++];
    *entry = (dt_warning){.kind = warnings->count == DT_WARNING_ENTRIES ? &overflow : kind};
    if (entry->kind == kind)
        memcpy(entry->table, table, dt_utf8_prefix(dt_str_of(table), sizeof entry->table - 1));
    return entry;
}

static void add_example(dt_warning *entry, const struct dt_warning_example *example)
{
    if (entry->example_count == DT_WARNING_EXAMPLES || entry->kind == &overflow)
        return;
    for (unsigned i = 0; i < entry->example_count; i++)
        if (entry->examples[i].line == example->line &&
            strcmp(entry->examples[i].text, example->text) == 0)
            return;
    entry->examples[entry->example_count++] = *example;
}

void dt_warn(dt_warnings *warnings, const dt_warning_kind *kind, const char *table, dt_str example)
{
    dt_warning *entry = entry_for(warnings, kind, table);
    entry->count++;
    if (example.length > 0 && entry->example_count < DT_WARNING_EXAMPLES) {
        struct dt_warning_example escaped = {0};
        dt_escape_controls(example, escaped.text, sizeof escaped.text);
        add_example(entry, &escaped);
    }
}

void dt_warn_line(dt_warnings *warnings, const dt_warning_kind *kind, const char *table,
                  uint64_t line)
{
    dt_warning *entry = entry_for(warnings, kind, table);
    entry->count++;
    add_example(entry, &(struct dt_warning_example){.line = line});
}

void dt_warnings_merge(dt_warnings *warnings, const dt_warnings *more, uint64_t line_offset)
{
    for (size_t i = 0; i < more->count; i++) {
        const dt_warning *from = &more->entries[i];
        dt_warning *entry = entry_for(warnings, from->kind, from->table);
        entry->count += from->count;
        for (unsigned e = 0; e < from->example_count; e++) {
            struct dt_warning_example example = from->examples[e];
            example.line += example.line > 0 ? line_offset : 0;
            add_example(entry, &example);
        }
    }
}

static void append(dt_warning_text *message, const char *text)
{
    size_t used = strlen(message->text);
    dt_escape_controls(dt_str_of(text), message->text + used, sizeof message->text - used);
}

static void append_number(dt_warning_text *message, uint64_t number)
{
    char digits[24];
    (void)snprintf(digits, sizeof digits, "%" PRIu64, number);
    append(message, digits);
}

static void append_examples(dt_warning_text *message, const dt_warning *warning)
{
    for (unsigned i = 0; i < warning->example_count; i++) {
        const struct dt_warning_example *example = &warning->examples[i];
        append(message, i == 0 ? ": " : ", ");
        if (example->line > 0 && i == 0)
            append(message, warning->example_count > 1 ? "lines " : "line ");
        if (example->line > 0)
            append_number(message, example->line);
        append(message, example->text);
    }
    if (warning->example_count == DT_WARNING_EXAMPLES && warning->count > DT_WARNING_EXAMPLES)
        append(message, ", ...");
}

dt_warning_text dt_warning_message(const dt_warning *warning)
{
    dt_warning_text message = {""};
    append(&message, warning->table);
    append(&message, warning->table[0] ? ": " : "");
    if (warning->kind->unit) {
        append_number(&message, warning->count);
        append(&message, " ");
        append(&message, warning->kind->unit);
        append(&message, warning->count == 1 ? " " : "s ");
    }
    append(&message, warning->kind->text);
    append_examples(&message, warning);
    return message;
}

bool dt_warnings_refuse(const dt_warnings *warnings, dt_error *error)
{
    if (warnings->count == 0)
        return true;
    dt_warning_text first = dt_warning_message(&warnings->entries[0]);
    if (warnings->count == 1)
        return dt_fail(error, DT_ERROR_INPUT, "%s (an error under --strict)", first.text);
    return dt_fail(error, DT_ERROR_INPUT,
                   "%s (an error under --strict; run without it to see all %zu warnings)",
                   first.text, warnings->count);
}
