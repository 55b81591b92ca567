/* Branch and reduce. Two rules that keep some minimum drop nodes that need no thought, the rest
 * falls into independent parts, and each part is searched depth first against a lower bound. The
 * rules alone settle the graphs of most feeds. */
#include "analysis/cover.h"

#include "analysis/node_sets.h"

/* Words of sets looked at: about a second. It is counted, not timed, so results never vary. */
#define SEARCH_BUDGET UINT64_C(400000000)
#define WHOLE_NODE (UINT32_C(1) << 20)

/* What is left to do. */
typedef struct {
    uint64_t *open;    /* nodes that still need a chosen neighbour */
    uint64_t *allowed; /* nodes that may still be chosen */
} task;

typedef struct {
    const dt_bit_matrix *near;
    const dt_options *options;
    dt_error *error;
    dt_bit_matrix tasks; /* two rows for each depth, then for the whole graph */
    uint32_t *path;      /* the node chosen at each depth */
    uint32_t *best;
    uint32_t best_size;
    uint32_t least_possible; /* for the part being searched */
    uint32_t *reach;         /* scratch: the open nodes near each node */
    uint32_t *slack;         /* scratch for the bound */
    uint64_t work;
    uint64_t budget;
    bool was_cut_short;
} search;

static const uint64_t *near_to(search *self, uint32_t node)
{
    self->work += self->near->stride;
    return dt_bit_row(self->near, node);
}

static task task_at(const search *self, size_t depth)
{
    return (task){dt_bit_row(&self->tasks, 2 * depth), dt_bit_row(&self->tasks, 2 * depth + 1)};
}

/* Whether another allowed node serves every open node that this one does. */
static bool is_outdone(search *self, task todo, uint32_t node)
{
    const uint64_t *served = near_to(self, node);
    uint32_t first = dt_next_in_both(self->near, served, todo.open, 0);
    if (first == DT_NONE)
        return true;
    DT_FOR_BOTH (other, self->near, dt_bit_row(self->near, first), todo.allowed)
        if (other != node && dt_both_lie_in(self->near, served, todo.open, near_to(self, other)))
            return true;
    return false;
}

/* Closes the nodes that will be served by whichever node serves this one. */
static bool close_followers(search *self, task todo, uint32_t node)
{
    const uint64_t *servers = near_to(self, node);
    uint32_t first = dt_next_in_both(self->near, servers, todo.allowed, 0);
    bool closed = false;
    if (first == DT_NONE)
        return false;
    DT_FOR_BOTH (other, self->near, dt_bit_row(self->near, first), todo.open) {
        if (other != node &&
            dt_both_lie_in(self->near, servers, todo.allowed, near_to(self, other))) {
            dt_remove_node(todo.open, other);
            closed = true;
        }
    }
    return closed;
}

static void reduce(search *self, task todo)
{
    for (bool changed = true; changed;) {
        changed = false;
        DT_FOR_EACH (node, self->near, todo.allowed)
            if (is_outdone(self, todo, node))
                dt_remove_node(todo.allowed, node);
        DT_FOR_EACH (node, self->near, todo.open)
            changed |= close_followers(self, todo, node);
    }
}

/* Charges the node as much as its servers can bear, or its fair share of the widest of them. */
static uint32_t charge(search *self, task todo, uint32_t node, bool only_share)
{
    const uint64_t *servers = near_to(self, node);
    uint32_t amount = WHOLE_NODE;
    DT_FOR_BOTH (server, self->near, servers, todo.allowed) {
        uint32_t most = only_share ? WHOLE_NODE / self->reach[server] : self->slack[server];
        amount = DT_MIN(amount, most);
        self->work += 4;
    }
    DT_FOR_BOTH (server, self->near, servers, todo.allowed)
        self->slack[server] -= amount;
    return amount;
}

/* If open nodes are charged so that no allowed node serves more than 1 in all, their sum is a lower
 * bound. Also fills `reach`. */
static uint32_t lower_bound(search *self, task todo)
{
    DT_FOR_EACH (node, self->near, todo.allowed) {
        self->reach[node] = dt_count_in_both(self->near, near_to(self, node), todo.open);
        self->slack[node] = WHOLE_NODE;
    }
    uint64_t total = 0;
    DT_FOR_EACH (node, self->near, todo.open)
        total += charge(self, todo, node, true);
    DT_FOR_EACH (node, self->near, todo.open)
        total += charge(self, todo, node, false);
    return (uint32_t)((total + WHOLE_NODE - 1) / WHOLE_NODE);
}

/* The widest server of the open node with the fewest; DT_NONE if that has none. */
static uint32_t next_choice(search *self, task todo)
{
    uint32_t neediest = 0;
    uint32_t fewest = UINT32_MAX;
    DT_FOR_EACH (node, self->near, todo.open) {
        uint32_t servers = dt_count_in_both(self->near, near_to(self, node), todo.allowed);
        if (servers < fewest) {
            fewest = servers;
            neediest = node;
        }
    }
    uint32_t widest = DT_NONE;
    DT_FOR_BOTH (server, self->near, dt_bit_row(self->near, neediest), todo.allowed)
        if (widest == DT_NONE || self->reach[server] > self->reach[widest])
            widest = server;
    return widest;
}

/* The node to try next at this depth, or DT_NONE when no better cover lies below. */
static uint32_t examine(search *self, uint32_t depth)
{
    task todo = task_at(self, depth);
    if (!dt_bits_any(todo.open, self->near->stride)) {
        memcpy(self->best, self->path, depth * sizeof *self->path);
        self->best_size = depth;
        return DT_NONE;
    }
    reduce(self, todo);
    return depth + lower_bound(self, todo) < self->best_size ? next_choice(self, todo) : DT_NONE;
}

/* Tries each choice first with its node, then without. */
static bool search_part(search *self)
{
    for (uint32_t depth = 0; self->best_size > self->least_possible;) {
        if (self->work > self->budget && self->best_size != UINT32_MAX) {
            self->was_cut_short = true;
            break;
        }
        if (!dt_report_progress(self->options, "Choosing bases", 0, 0, self->error))
            return false;
        uint32_t node = self->path[depth] = examine(self, depth);
        if (node == DT_NONE) {
            if (depth-- == 0)
                break;
            continue;
        }
        task todo = task_at(self, depth);
        task rest = task_at(self, ++depth);
        dt_remove_node(todo.allowed, node);
        for (size_t w = 0; w < self->near->stride; w++) {
            rest.open[w] = todo.open[w] & ~dt_bit_row(self->near, node)[w];
            rest.allowed[w] = todo.allowed[w];
        }
    }
    return true;
}

/* Moves all that hangs together with `start` from the whole task to the one at depth 0. */
static void take_part(search *self, task whole, uint32_t start)
{
    task part = task_at(self, 0);
    uint32_t *queue = self->path;
    memset(part.open, 0, 2 * self->near->stride * sizeof(uint64_t));
    dt_remove_node(whole.open, queue[0] = start);
    for (uint32_t done = 0, count = 1; done < count; done++) {
        dt_bits_add(part.open, queue[done]);
        DT_FOR_BOTH (server, self->near, dt_bit_row(self->near, queue[done]), whole.allowed) {
            dt_remove_node(whole.allowed, server);
            dt_bits_add(part.allowed, server);
            DT_FOR_BOTH (served, self->near, dt_bit_row(self->near, server), whole.open)
                dt_remove_node(whole.open, queue[count++] = served);
        }
    }
}

static bool cover_parts(search *self, uint64_t *chosen, dt_cover *cover)
{
    task whole = task_at(self, self->near->rows + 1);
    for (uint32_t node = 0; node < self->near->rows; node++) {
        dt_bits_add(whole.open, node);
        dt_bits_add(whole.allowed, node);
    }
    reduce(self, whole);
    uint64_t limit = self->near->rows > DT_COVER_ALWAYS_EXACT ? SEARCH_BUDGET : UINT64_MAX;
    self->work = 0;
    DT_FOR_EACH (start, self->near, whole.open) {
        take_part(self, whole, start);
        /* Half of what is left, so that one hard part does not starve those after it. */
        self->budget = self->work + (limit - DT_MIN(self->work, limit)) / 2;
        self->least_possible = lower_bound(self, task_at(self, 0));
        self->best_size = UINT32_MAX;
        self->was_cut_short = false;
        if (!search_part(self))
            return false;
        for (uint32_t i = 0; i < self->best_size; i++)
            dt_bits_add(chosen, self->best[i]);
        cover->size += self->best_size;
        cover->least_possible += self->was_cut_short ? self->least_possible : self->best_size;
    }
    return true;
}

bool dt_find_cover(const dt_bit_matrix *near, const dt_options *options, uint64_t *chosen,
                   dt_cover *cover, dt_error *error)
{
    size_t room = near->rows + 1;
    uint32_t *lists = DT_NEW(uint32_t, 4 * room, error);
    if (!lists)
        return false;
    search self = {.near = near,
                   .options = options,
                   .error = error,
                   .path = lists,
                   .best = lists + room,
                   .reach = lists + 2 * room,
                   .slack = lists + 3 * room};
    *cover = (dt_cover){0};
    bool ok = dt_bit_matrix_init(&self.tasks, 2 * (room + 1), near->columns, error) &&
              cover_parts(&self, chosen, cover);
    dt_bit_matrix_free(&self.tasks);
    free(lists);
    return ok;
}
