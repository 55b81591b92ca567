#include "output/export/deflate.h"

#include "base/parallel.h"

#define ZLIB_CONST
#include <zlib.h>

enum {
    BLOCK_BYTES = 1 << 18,
    BATCH_BLOCKS = 32,
    /* More than deflate can add to a block that does not shrink. */
    BLOCK_ROOM = BLOCK_BYTES + BLOCK_BYTES / 64,
    /* On stop_times.txt, higher levels take far longer for a few per cent. */
    LEVEL = 4,
    RAW_WINDOW = -15,
    MEMORY_LEVEL = 8
};

typedef struct {
    dt_str input;
    char *output; /* BLOCK_ROOM bytes for each block */
    size_t sizes[BATCH_BLOCKS];
    uLong crcs[BATCH_BLOCKS];
} batch;

static uInt block_size(const batch *b, size_t block)
{
    return (uInt)DT_MIN(b->input.length - block * BLOCK_BYTES, BLOCK_BYTES);
}

static bool pack_block(void *context, size_t block, unsigned worker, dt_error *error)
{
    (void)worker;
    batch *b = context;
    z_stream stream = {.next_in = (const Bytef *)b->input.data + block * BLOCK_BYTES,
                       .avail_in = block_size(b, block),
                       .next_out = (Bytef *)b->output + block * BLOCK_ROOM,
                       .avail_out = BLOCK_ROOM};
    b->crcs[block] = crc32(0, stream.next_in, stream.avail_in);
    if (deflateInit2(&stream, LEVEL, Z_DEFLATED, RAW_WINDOW, MEMORY_LEVEL, Z_DEFAULT_STRATEGY))
        return dt_fail_memory(error);
    /* A sync flush ends on a whole byte without ending the stream, so blocks can be joined. */
    bool ok = deflate(&stream, Z_SYNC_FLUSH) == Z_OK && stream.avail_out > 0;
    b->sizes[block] = stream.total_out;
    deflateEnd(&stream);
    return ok || dt_fail(error, DT_ERROR_OUTPUT, "zlib could not pack a table");
}

static bool pack_waiting(dt_packer *packer)
{
    dt_packed *packed = packer->packed;
    size_t blocks = dt_task_count(packer->waiting.count, BLOCK_BYTES);
    batch b = {.input = {packer->waiting.items, packer->waiting.count}};
    b.output = dt_allocate(blocks, BLOCK_ROOM, &packer->error);
    bool ok = b.output &&
              dt_parallel_for(&packer->options, "Packing", blocks, pack_block, &b, &packer->error);
    for (size_t block = 0; ok && block < blocks; block++) {
        ok = dt_bytes_append(&packed->bytes, b.output + block * BLOCK_ROOM, b.sizes[block],
                             &packer->error);
        packed->crc = (uint32_t)crc32_combine(packed->crc, b.crcs[block], block_size(&b, block));
    }
    packed->size += packer->waiting.count;
    packer->waiting.count = 0;
    free(b.output);
    return ok;
}

void dt_packer_open(dt_packer *packer, dt_packed *packed, const dt_options *options)
{
    /* The caller's callbacks belong to the calling thread. */
    *packer = (dt_packer){.packed = packed, .options = {.threads = options->threads}};
}

bool dt_packer_write(void *user, const char *bytes, size_t size)
{
    const size_t batch_bytes = (size_t)BATCH_BLOCKS * BLOCK_BYTES;
    dt_packer *packer = user;
    while (size > 0) {
        size_t taken = DT_MIN(size, batch_bytes - packer->waiting.count);
        if (!dt_bytes_append(&packer->waiting, bytes, taken, &packer->error) ||
            (packer->waiting.count == batch_bytes && !pack_waiting(packer)))
            return false;
        bytes += taken;
        size -= taken;
    }
    return true;
}

bool dt_packer_close(dt_packer *packer, bool ok, dt_error *error)
{
    static const char empty_final_block[] = {3, 0};
    ok = ok && pack_waiting(packer) &&
         dt_bytes_append(&packer->packed->bytes, empty_final_block, sizeof empty_final_block,
                         &packer->error);
    if (packer->error.status != DT_OK)
        *error = packer->error;
    free(packer->waiting.items);
    return ok;
}
