/* Tokens, and the keys that are made of them. */
#ifndef DT_EXTRACT_TOKENS_H
#define DT_EXTRACT_TOKENS_H

#include "extract/extraction.h"

/* Gives a token to each stop whose `stop_token` is not DT_NONE yet. */
bool dt_assign_tokens(dt_extraction *work);
/* Sets each pattern's key from its stops, and sorts them. `new_index[old]` says where each went. */
bool dt_key_patterns(dt_extraction *work, uint32_t *new_index);

#endif
