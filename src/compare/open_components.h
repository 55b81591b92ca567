/* For each chosen pair of DayTypes, the components in which the two may differ. In the others both
 * run the same trips, or none, so there is nothing to match. */
#ifndef DT_COMPARE_OPEN_COMPONENTS_H
#define DT_COMPARE_OPEN_COMPONENTS_H

#include "compare/chosen_pairs.h"
#include "compare/components.h"

/* `open` gets a row for each pair and a column for each component. Free it after a failure too. */
bool dt_find_open_components(const dt_chosen_pairs *chosen, const dt_components *components,
                             dt_bit_matrix *open, dt_error *error);

#endif
