#include "daytype.h"

const char *dt_version(void)
{
    return DT_VERSION;
}
