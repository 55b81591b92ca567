/* Unpacks one member of a zip and tests its checksum. */
#ifndef DT_INPUT_MEMBER_H
#define DT_INPUT_MEMBER_H

#include "input/container.h"

typedef struct dt_member dt_member;

dt_member *dt_member_open(dt_container *container, const dt_entry *entry, dt_error *error);
/* As dt_stream_read(). */
bool dt_member_read(dt_member *member, char *buffer, size_t size, size_t *got, dt_error *error);
void dt_member_close(dt_member *member);

/* As the functions of a stream. */
bool dt_member_leave_checksum(dt_member *member);
void dt_member_add_checksum(dt_member *member, dt_checksum next);
bool dt_member_test_checksum(const dt_member *member, dt_error *error);

#endif
