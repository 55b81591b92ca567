/* Every option, declared once. Help, the man page, completions and Python all follow from it. */
#ifndef DT_BASE_OPTION_TABLE_H
#define DT_BASE_OPTION_TABLE_H

#include "base/options.h"

typedef enum {
    DT_OPTION_SWITCH, /* bool */
    DT_OPTION_CHOICE, /* int */
    DT_OPTION_WHOLE,  /* int, or dt_number_list for a list */
    DT_OPTION_REAL,   /* double, or dt_number_list */
    DT_OPTION_DATE,   /* dt_day */
    DT_OPTION_TEXT    /* char *, or dt_text_list */
} dt_option_kind;

typedef struct {
    dt_option_info info;
    dt_option_kind kind;
    size_t offset; /* in dt_options */
    int least;
    int most;
} dt_option_rule;

/* NULL past the last. */
const dt_option_rule *dt_option_rule_at(size_t index);

#endif
