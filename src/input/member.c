/* Inflating is the floor under every run, so where ISA-L is present libzip only supplies the packed
 * bytes. That also keeps the archive's lock free for other tables. */
#include "input/member.h"

#include "base/limits.h"

#include <zlib.h>
#ifdef DT_HAVE_ISAL
#include <isa-l/crc.h>
#include <isa-l/igzip_lib.h>
#endif

struct dt_member {
    dt_container *container;
    zip_file_t *file;
    zip_stat_t stat;
    uint64_t unpacked;
    bool raw;
    bool leaves_checksum;
    uint32_t crc; /* so far, if raw */
#ifdef DT_HAVE_ISAL
    struct inflate_state inflater;
    uint8_t packed[1 << 16];
#endif
};

static bool fail_damaged(const char *how, dt_error *error)
{
    return dt_fail(error, DT_ERROR_INPUT, "is damaged in the zip (%s); download the feed again",
                   how);
}

static bool fail_in_libzip(zip_error_t *failure, dt_error *error)
{
    if (zip_error_code_zip(failure) == ZIP_ER_MEMORY)
        return dt_fail_memory(error);
    return fail_damaged(zip_error_strerror(failure), error);
}

static bool check_size(uint64_t unpacked, uint64_t packed, dt_error *error)
{
    if (unpacked > DT_MAX_TABLE_BYTES)
        return dt_fail(error, DT_ERROR_LIMIT,
                       "passes the limit of 32 GiB on a table's unpacked size");
    if (unpacked > DT_PACKING_RATIO_FLOOR && unpacked / DT_MAX_PACKING_RATIO > packed)
        return dt_fail(error, DT_ERROR_LIMIT,
                       "passes the limit on unpacked size of %u times the packed size; if it is "
                       "genuine, unpack the zip and give the folder",
                       DT_MAX_PACKING_RATIO);
    return true;
}

static const char *method_name(unsigned method)
{
    switch (method) {
    case 9:
        return "Deflate64";
    case 12:
        return "bzip2";
    case 14:
        return "LZMA";
    case 93:
        return "Zstandard";
    case 95:
        return "xz";
    case 98:
        return "PPMd";
    default:
        return "a rare method";
    }
}

static bool open_locked(dt_member *member, uint64_t index, dt_error *error)
{
    zip_t *zip = member->container->zip;
    const zip_stat_t *stat = &member->stat;
    if (zip_stat_index(zip, index, 0, &member->stat) != 0)
        return fail_in_libzip(zip_get_error(zip), error);
    if (stat->encryption_method != ZIP_EM_NONE)
        return dt_fail(error, DT_ERROR_INPUT,
                       "is encrypted; unpack the zip with its password and give the folder");
    if (!check_size(stat->size, stat->comp_size, error))
        return false;
#ifdef DT_HAVE_ISAL
    member->raw = stat->comp_method == ZIP_CM_DEFLATE && stat->comp_size > 0;
    isal_inflate_init(&member->inflater);
#endif
    member->file = zip_fopen_index(zip, index, member->raw ? ZIP_FL_COMPRESSED : 0);
    if (!member->file && zip_error_code_zip(zip_get_error(zip)) == ZIP_ER_COMPNOTSUPP)
        return dt_fail(error, DT_ERROR_INPUT,
                       "is compressed with %s (method %u), which cannot be read here; unpack the "
                       "zip and give the folder",
                       method_name(stat->comp_method), (unsigned)stat->comp_method);
    return member->file || fail_in_libzip(zip_get_error(zip), error);
}

dt_member *dt_member_open(dt_container *container, const dt_entry *entry, dt_error *error)
{
#ifdef DT_HAVE_ISAL
    dt_member *member = DT_NEW_UP_TO(dt_member, inflater, error);
#else
    dt_member *member = DT_NEW(dt_member, 1, error);
#endif
    if (!member)
        return NULL;
    member->container = container;
    pthread_mutex_lock(&container->lock);
    bool ok = open_locked(member, entry->zip_index, error);
    pthread_mutex_unlock(&container->lock);
    if (ok)
        return member;
    free(member);
    return NULL;
}

static bool read_from_libzip(dt_member *member, void *buffer, size_t size, size_t *got,
                             dt_error *error)
{
    zip_int64_t count = 1;
    pthread_mutex_lock(&member->container->lock);
    for (*got = 0; *got < size && count > 0; *got += (size_t)DT_MAX(count, 0))
        count = zip_fread(member->file, (char *)buffer + *got, size - *got);
    bool ok = count >= 0 || fail_in_libzip(zip_file_get_error(member->file), error);
    pthread_mutex_unlock(&member->container->lock);
    return ok;
}

#ifdef DT_HAVE_ISAL
static bool inflate_some(dt_member *member, dt_error *error)
{
    struct inflate_state *inflater = &member->inflater;
    if (inflater->avail_in == 0) {
        size_t count = 0;
        if (!read_from_libzip(member, member->packed, sizeof member->packed, &count, error))
            return false;
        inflater->next_in = member->packed;
        inflater->avail_in = (uint32_t)count;
    }
    uint32_t room = inflater->avail_out;
    uint32_t input = inflater->avail_in;
    if (isal_inflate(inflater) != ISAL_DECOMP_OK)
        return fail_damaged("it cannot be unpacked", error);
    bool stuck = inflater->avail_out == room && inflater->avail_in == input &&
                 inflater->block_state != ISAL_BLOCK_FINISH;
    return !stuck || fail_damaged("it is cut off", error);
}

static bool read_from_isal(dt_member *member, char *buffer, size_t size, size_t *got,
                           dt_error *error)
{
    struct inflate_state *inflater = &member->inflater;
    for (*got = 0; *got < size && inflater->block_state != ISAL_BLOCK_FINISH;) {
        uint32_t room = (uint32_t)DT_MIN(size - *got, 1U << 30);
        inflater->next_out = (uint8_t *)buffer + *got;
        inflater->avail_out = room;
        if (!inflate_some(member, error))
            return false;
        *got += room - inflater->avail_out;
    }
    if (!member->leaves_checksum)
        member->crc = crc32_gzip_refl(member->crc, (const uint8_t *)buffer, *got);
    if (*got == size)
        return true;
    /* Sizes are compared in 32 bits, because some archivers wrap them rather than use Zip64. */
    if (inflater->total_out != (uint32_t)member->stat.size)
        return fail_damaged("CRC error", error);
    return member->leaves_checksum || dt_member_test_checksum(member, error);
}
#endif

bool dt_member_read(dt_member *member, char *buffer, size_t size, size_t *got, dt_error *error)
{
#ifdef DT_HAVE_ISAL
    bool ok = member->raw ? read_from_isal(member, buffer, size, got, error)
                          : read_from_libzip(member, buffer, size, got, error);
#else
    bool ok = read_from_libzip(member, buffer, size, got, error);
#endif
    member->unpacked += *got;
    return ok && check_size(member->unpacked, member->stat.comp_size, error);
}

bool dt_member_leave_checksum(dt_member *member)
{
    member->leaves_checksum = member->raw;
    return member->raw;
}

dt_checksum dt_checksum_of(dt_str bytes)
{
#ifdef DT_HAVE_ISAL
    uint32_t crc = crc32_gzip_refl(0, (const uint8_t *)bytes.data, bytes.length);
#else
    uint32_t crc = (uint32_t)crc32_z(0, (const uint8_t *)bytes.data, bytes.length);
#endif
    return (dt_checksum){crc, bytes.length};
}

void dt_member_add_checksum(dt_member *member, dt_checksum next)
{
    member->crc = (uint32_t)crc32_combine(member->crc, next.crc, (z_off_t)next.size);
}

bool dt_member_test_checksum(const dt_member *member, dt_error *error)
{
    return member->crc == member->stat.crc || fail_damaged("CRC error", error);
}

void dt_member_close(dt_member *member)
{
    if (!member)
        return;
    pthread_mutex_lock(&member->container->lock);
    (void)zip_fclose(member->file);
    pthread_mutex_unlock(&member->container->lock);
    free(member);
}
