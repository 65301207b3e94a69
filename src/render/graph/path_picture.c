/* The way that one parse takes through the machine. */
#include "render/graph/machine_node.h"
#include "render/graph/pictures.h"

enum { ITEMS_SHOWN = 4, TOKENS_SHOWN = 4, STATES_ON_A_PAGE = 20 };

typedef struct {
    StateId from, to;
    SymbolId symbol;
} Crossing;

typedef struct {
    int count;
    bool is_on_stack;
} Usage;

typedef struct {
    Picture *picture;
    const Run *run;
    Scope scope;
    Naming naming;
    int *node_of; /* by state: its index in the picture plus one, or 0 */
    Interner crossings;
    VECTOR(Usage) usage; /* by crossing */
} Path;

/* Each cell was pushed by one transition. */
static Crossing crossing_of(const Run *run, int index) {
    const StackEntry entry = run_entry(run, index);
    return (Crossing){run_entry(run, entry.below).state, entry.state,
                      run->cells.items[index].symbol};
}

static Usage *usage_of(Path *path, int cell) {
    Crossing crossing = crossing_of(path->run, cell);
    bool added;
    int id = interner_add(&path->crossings, &crossing, sizeof crossing, &added);
    if (added)
        VECTOR_PUSH(&path->usage, (Usage){0});
    return &path->usage.items[id];
}

static void keep(Path *path, StateId state) {
    Picture *picture = path->picture;
    if (path->node_of[state] || picture->nodes.count >= path->scope.nodes)
        return;
    const StateSubject subject = {.state = state,
                                  .detail = detail_at_rim(path->run->machine, &path->scope)};
    picture_add_state(picture, &path->naming, subject, &path->scope);
    path->node_of[state] = picture->nodes.count;
}

static int last_cell_before(const Run *run, int step) {
    int last = 0;
    for (int i = 0; i <= step; i++)
        last = int_max(last, run->steps.items[i].top);
    return last;
}

static void add_edges(Path *path) {
    Picture *picture = path->picture;
    int left_out = 0;
    for (int id = 0; id < path->usage.count; id++) {
        const Crossing *crossing = path->crossings.keys.items[id].bytes;
        Usage usage = path->usage.items[id];
        int from = path->node_of[crossing->from] - 1, to = path->node_of[crossing->to] - 1;
        if (from < 0 || to < 0) {
            left_out++;
            continue;
        }
        const char *label = picture_string(
            picture, path->run->machine->grammar->symbols[crossing->symbol].name, NAME_WIDTH);
        if (usage.count > 1 && !picture->is_frame)
            label = arena_printf(&picture->arena, "%s ×%d", label, usage.count);
        picture_add_edge(picture, from, to, usage.is_on_stack ? EDGE_STRONG : EDGE_PLAIN, label);
    }
    picture_add_note(picture, "Thick edges are on the stack%s.",
                     picture->is_frame ? "" : "; ×N is how often an edge was taken");
    if (left_out > 0)
        picture_add_note(picture,
                         "Shows the stack and the latest states. Not drawn: %d of %d transitions.",
                         left_out, path->usage.count);
}

void picture_path(Picture *picture, const Run *run, int step, const Scope *scope) {
    Path path = {.picture = picture,
                 .run = run,
                 .scope = *scope,
                 .naming = naming_of(run->machine),
                 .node_of = NEW(int, run->machine->total_count)};
    if (scope->items != UNLIMITED) {
        path.scope.items = ITEMS_SHOWN;
        path.scope.tokens = TOKENS_SHOWN;
    }
    if (scope->is_page && !picture->is_frame)
        path.scope.nodes = STATES_ON_A_PAGE;
    int last = last_cell_before(run, step);
    for (int cell = 1; cell <= last; cell++)
        usage_of(&path, cell)->count++;
    for (int cell = run->steps.items[step].top; cell > 0; cell = run_entry(run, cell).below) {
        usage_of(&path, cell)->is_on_stack = true;
        keep(&path, run_entry(run, cell).state);
    }
    keep(&path, 0);
    for (int cell = last; cell > 0; cell--) {
        keep(&path, crossing_of(run, cell).from);
        keep(&path, crossing_of(run, cell).to);
    }
    PictureNode *current = &picture->nodes.items[path.node_of[run_state(run, step)] - 1];
    current->marks |= MARK_FOCUS;
    picture_tag(picture, current, "now");
    picture->is_long = true;
    add_edges(&path);
    picture_entitle(picture, run->machine, scope,
                    picture->is_frame ? "The path of a parse"
                                      : arena_printf(&picture->arena, "Path up to step %d of %d",
                                                     step + 1, run->steps.count));
    naming_free(&path.naming);
    free(path.node_of);
    interner_free(&path.crossings);
    VECTOR_FREE(&path.usage);
}
