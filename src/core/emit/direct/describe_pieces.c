
#include "core/base/unicode.h"
#include "core/emit/direct/pieces.h"

enum { CASES_ON_A_LINE = 8, MOST_ITEMS = 6, LONGEST_SPELT_RULE = 40 };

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

/* A line of a C comment. Names can hold what would end the comment, or be a trigraph. */
static void add_comment_line(Buffer *comment, const Grammar *grammar, RuleId rule, int dot) {
    Buffer line = {0}, escaped = {0};
    if (grammar->rules[rule].length <= LONGEST_SPELT_RULE)
        rule_spell(&line, grammar, rule, dot, ".");
    else
        buffer_printf(&line, "rule %d", rule);
    escape_for_terminal(&escaped, line.data, line.length);
    buffer_string(comment, "\n       ");
    for (const char *at = buffer_text(&escaped); *at; at++) {
        buffer_char(comment, *at);
        buffer_repeat(comment, ' ',
                      strncmp(at, "*/", 2) == 0 || strncmp(at, "/*", 2) == 0 ||
                          strncmp(at, "??", 2) == 0);
    }
    buffer_free(&line);
    buffer_free(&escaped);
}

/* A state's first piece gets its items, and an action its rule. */
static void describe_purpose(Emitter *emitter, const Piece *piece, Record *record) {
    const Grammar *grammar = emitter->grammar;
    Buffer comment = {0};
    if (piece->kind == PIECE_ACTION) {
        buffer_printf(&comment, "Rule %d", piece->operand);
        add_comment_line(&comment, grammar, piece->operand, -1);
    } else if (piece->kind == PIECE_ENTER || piece->kind == PIECE_PASS) {
        const State *state = &emitter->machine->states[piece->operand];
        buffer_printf(&comment, "State %d", piece->operand);
        for (int i = 0; i < int_min(state->kernel_count, MOST_ITEMS); i++)
            add_comment_line(&comment, grammar, grammar->items[state->kernel[i]].rule,
                             item_dot(grammar, state->kernel[i]));
        if (state->kernel_count > MOST_ITEMS)
            buffer_printf(&comment, "\n       and %d more", state->kernel_count - MOST_ITEMS);
    }
    if (comment.length > 0)
        record_text(record, "about", emitter_keep(emitter, &comment));
}

/* The engine jumps to entries. Other pieces must be led to. */
static bool *find_used(const Pieces *pieces) {
    bool *used = NEW(bool, pieces->count);
    IntVector pending = {0};
    for (PieceId id = 0; id < pieces->count; id++)
        if (pieces->items[id].kind == PIECE_ENTER || pieces->items[id].kind == PIECE_PASS)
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

static Pieces build_pieces(Emitter *emitter) {
    PieceOptions options = {.checks_tokens = flag(emitter, "lac"),
                            .stores_all = flag(emitter, "expectations"),
                            .has_locations = flag(emitter, "locations"),
                            .builds_values = emitter->is_class};
    return pieces_build(emitter->machine,
                        rows_unpack(emitter->machine, emitter->tables, emitter->arena), options,
                        emitter->arena);
}

void describe_pieces(Emitter *emitter) {
    static const char *const kinds[PIECE_KIND_COUNT] = {
        "by_tables", "accepts", "leaves",   "looks_up", "enters", "passes_by", "shifts", "reads",
        "tries",     "tests",   "searches", "pops",     "acts",   "finishes",  "goes_on"};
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
        describe_purpose(emitter, piece, record);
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
