#include "core/emit/describe.h"
#include "core/emit/direct/pieces.h"

enum { CASES_ON_A_LINE = 8 };

static bool flag(const Emitter *emitter, const char *name) {
    return field_is_true(record_find(emitter->model, name));
}

/* Pieces run none of the hooks that follow a parser step by step. */
static void refuse_step_hooks(Emitter *emitter) {
    static const char *const hooks[] = {"before_scan",   "after_scan",   "have_token", "shifted",
                                        "before_action", "after_action", "reduced"};
    const Skeleton *skeleton = emitter->skeleton;
    for (int i = 0; i < skeleton->parts.count; i++) {
        const SkeletonLine *part = &skeleton->lines.items[skeleton->parts.items[i]];
        for (int j = 0; !part->is_builtin && j < COUNT_OF(hooks); j++)
            if (strcmp(part->text, hooks[j]) == 0)
                diagnose_error(emitter->diagnostics, NOWHERE,
                               "--tables=code would not run the part %s of %s", hooks[j],
                               part->path);
    }
    if (emitter->grammar->extensions || setting_equal(emitter->grammar, "parse.recovery", "lr1"))
        diagnose_error(emitter->diagnostics, NOWHERE,
                       "--tables=code does not support oracles, generic tokens, tree building or "
                       "LR(1) recovery");
}

static void describe_branches(Emitter *emitter, const Piece *piece, Record *record) {
    for (int i = 0; i < piece->branch_count;) {
        Buffer cases = {0};
        PieceId target = piece->branches[i].target;
        for (int n = 0; i < piece->branch_count && piece->branches[i].target == target; i++, n++) {
            buffer_string(&cases, n == 0 ? "case " : n % CASES_ON_A_LINE ? " case " : "\n  case ");
            buffer_int(&cases, piece->branches[i].value);
            buffer_char(&cases, ':');
        }
        Record *branch = record_append(record, "branches");
        record_text(branch, "cases", emitter_keep(emitter, &cases));
        record_number(branch, "target", target);
    }
}

/* The engine jumps to entries, and routes to their exits. Other pieces must be led to. */
static bool *find_used(const Pieces *pieces) {
    bool *used = NEW(bool, pieces->count);
    IntVector pending = {0};
    for (PieceId id = 0; id < pieces->count; id++)
        if (pieces->items[id].kind == PIECE_ENTER || pieces->items[id].kind == PIECE_PASS ||
            pieces->items[id].kind == PIECE_EXITS)
            VECTOR_PUSH(&pending, id);
    while (pending.count > 0) {
        PieceId id = VECTOR_POP(&pending);
        if (id == NO_PIECE || used[id])
            continue;
        used[id] = true;
        VECTOR_PUSH(&pending, pieces->items[id].next);
        for (int i = 0; i < pieces->items[id].branch_count; i++)
            VECTOR_PUSH(&pending, pieces->items[id].branches[i].target);
    }
    VECTOR_FREE(&pending);
    return used;
}

/* Each rule's record in the list `actions`, or NULL. The caller frees the array. */
static Record **actions_by_rule(const Emitter *emitter) {
    Record **records = NEW(Record *, emitter->grammar->rule_count);
    const Field *actions = record_find(emitter->model, "actions");
    for (Record *action = actions ? actions->first : NULL; action; action = action->next)
        records[record_find(action, "rule")->number] = action;
    return records;
}

/* The code moves from the engine's switch to the piece. */
static void take_action(Record *action, Record *record, PieceId id) {
    const Field *code = record_find(action, "code");
    record_code(record, "action", code->text, code->number);
    record_number(record, "has_action", 1);
    record_number(action, "is_piece", 1);
    record_number(action, "piece", id);
}

/* Routes skip the steps in which locations, a class's values and parse.lac do their work. They also
 * call the scanner themselves, which a push parser and LR(k)'s buffer of tokens do not allow. */
static bool can_follow_routes(const Emitter *emitter) {
    return !emitter->is_class && !flag(emitter, "locations") && !flag(emitter, "lac") &&
           !flag(emitter, "push") && !flag(emitter, "lookahead");
}

static Pieces build_pieces(Emitter *emitter) {
    PieceOptions options = {.checks_tokens = flag(emitter, "lac"),
                            .stores_all = flag(emitter, "expectations"),
                            .has_locations = flag(emitter, "locations"),
                            .builds_values = emitter->is_class};
    Survey survey = survey_open(emitter->machine,
                                rows_unpack(emitter->machine, emitter->tables, emitter->arena));
    Routes routes;
    if (can_follow_routes(emitter) && routes_are_possible(&survey)) {
        routes = routes_find(&survey);
        options.routes = &routes;
        options.exits = describe_routes(emitter, &routes);
    }
    Pieces pieces = pieces_build(&survey, options, emitter->arena);
    if (options.routes)
        routes_free(&routes);
    VECTOR_FREE(&options.exits);
    survey_close(&survey);
    return pieces;
}

void describe_pieces(Emitter *emitter) {
    static const char *const kinds[PIECE_KIND_COUNT] = {
        "by_tables", "accepts",   "sorts_exits", "leaves",   "looks_up", "joins",
        "enters",    "passes_by", "shifts",      "reads",    "tries",    "tests",
        "searches",  "pops",      "acts",        "finishes", "goes_on"};
    if (emitter->options->scheme != TABLES_CODE)
        return;
    emitter_need(emitter, "direct", "--tables=code", NOWHERE);
    refuse_step_hooks(emitter);
    Pieces pieces = build_pieces(emitter);
    bool *used = find_used(&pieces);
    Record **actions = actions_by_rule(emitter);
    for (PieceId id = 0; id < pieces.count; id++) {
        const Piece *piece = &pieces.items[id];
        if (!used[id])
            continue;
        Record *record = record_append(emitter->model, "pieces");
        record_number(record, kinds[piece->kind], 1);
        record_number(record, "piece", id);
        record_number(record, "operand", piece->operand);
        record_number(record, "next", piece->next);
        describe_branches(emitter, piece, record);
        if (piece->kind == PIECE_EXITS)
            record_number(emitter->model, "exits", id);
        if (piece->kind != PIECE_ACTION)
            continue;
        record_number(record, "length", emitter->grammar->rules[piece->operand].length);
        if (actions[piece->operand])
            take_action(actions[piece->operand], record, id);
    }
    free(actions);
    free(used);
    VECTOR_FREE(&pieces);
}
