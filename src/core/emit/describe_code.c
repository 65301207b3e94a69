#include "core/emit/describe.h"

enum { WIDEST_MARGIN = 200 };

/* What $$ and $n mean in a piece of code. */
typedef struct {
    const char *result; /* the flag that tells the skeleton what $$ is */
    const char *type;   /* of $$, where the reference does not say */
    int depth;          /* the n whose $n is the top of the stack */
    bool moves;         /* $n is an rvalue */
} Frame;

/* Blanks in place of what comes before the code on its line, so that columns stay right. */
static void write_margin(const Source *source, Code code, Buffer *out) {
    int offset = code.location.offset, start = offset;
    if (code.text[strspn(code.text, " \t")] == '\n')
        return;
    while (start > 0 && source->text[start - 1] != '\n' && offset - start < WIDEST_MARGIN)
        start--;
    for (; start < offset; start++)
        buffer_char(out, source->text[start] == '\t' ? '\t' : ' ');
}

/* The parser has built a variant's value unless the code names the type itself. */
static const char *member_of(Emitter *emitter, const char *type, bool has_tag) {
    if (!type || !*type)
        return "";
    if (emitter->is_variant)
        return arena_printf(emitter->arena, ".%s< %s >()", has_tag ? "as" : "yyas", type);
    return arena_printf(emitter->arena, ".%s", emitter_member(emitter, type));
}

static void write_reference(Emitter *emitter, const Reference *reference, const Frame *frame,
                            Buffer *out) {
    if (emitter->problem->length > 0)
        return;
    const char *type = reference->type || !reference->is_result ? reference->type : frame->type;
    Record *record = record_new(emitter->arena);
    record_number(record, "location", reference->is_location);
    record_number(record, frame->result, reference->is_result);
    record_number(record, "position", reference->position);
    record_number(record, "offset", reference->position - frame->depth);
    record_number(record, "automove", frame->moves);
    record_text(record, "member", member_of(emitter, type, reference->has_tag));
    size_t start = out->length;
    if (skeleton_fill(emitter->skeleton, "reference", record, NULL, out, emitter->problem) &&
        out->length == start)
        diagnose_error(emitter->diagnostics, reference->location,
                       "the skeleton %s has no part named reference that spells this",
                       emitter->skeleton->name);
    if (out->length > start)
        buffer_truncate(out, out->length - 1);
}

static void add_code(Emitter *emitter, Record *record, const char *name, Code code, Frame frame) {
    const Source *source = emitter->grammar->source;
    Buffer text = {0};
    write_margin(source, code, &text);
    int done = 0;
    for (int i = 0; i < code.reference_count; i++) {
        const Reference *reference = &code.references[i];
        int start = reference->location.offset - code.location.offset;
        buffer_append(&text, code.text + done, (size_t)(start - done));
        write_reference(emitter, reference, &frame, &text);
        done = start + reference->location.length;
    }
    buffer_string(&text, code.text + done);
    record_code(record, name, emitter_keep(emitter, &text),
                source_line_of(source, code.location.offset));
}

void emitter_lookahead_code(Emitter *emitter, Record *record, const char *name, Code code,
                            SymbolId symbol) {
    const char *type = symbol == NO_SYMBOL ? NULL : emitter->grammar->symbols[symbol].type;
    add_code(emitter, record, name, code, (Frame){"lookahead", type, 0, false});
}

/* NULL for a block that is not code. */
static const char *list_for(Emitter *emitter, const Block *block, bool after_union) {
    switch (block->kind) {
    case BLOCK_PROLOGUE:
        return after_union ? "late_prologues" : "early_prologues";
    case BLOCK_CODE:
        return arena_printf(emitter->arena, "code_%s", block->name ? block->name : "plain");
    case BLOCK_UNION:
        return "unions";
    case BLOCK_INITIAL_ACTION:
        emitter_need(emitter, "initial_action", "%initial-action",
                     (Location){block->code.location.offset, 0});
        return "initial_actions";
    case BLOCK_EPILOGUE:
        return "epilogue";
    default:
        return NULL;
    }
}

static void describe_blocks(Emitter *emitter) {
    const Declarations *declarations = emitter->grammar->declarations;
    bool after_union = false;
    for (int i = 0; i < declarations->block_count; i++) {
        const Block *block = &declarations->blocks[i];
        const char *list = list_for(emitter, block, after_union);
        if (list)
            emitter_lookahead_code(emitter, record_append(emitter->model, list), "code",
                                   block->code, NO_SYMBOL);
        after_union |= block->kind == BLOCK_UNION;
    }
}

static void describe_actions(Emitter *emitter) {
    bool moves = setting_enabled(emitter->grammar, "api.value.automove");
    for (RuleId id = 0; id < emitter->grammar->rule_count; id++) {
        const Rule *rule = &emitter->grammar->rules[id];
        if (!rule->action.text)
            continue;
        Record *action = record_append(emitter->model, "actions");
        record_number(action, "rule", id);
        int depth = rule->holder == NO_RULE ? rule->length : rule->holder_position;
        add_code(emitter, action, "code", rule->action, (Frame){"result", NULL, depth, moves});
    }
}

/* Symbols with the same code and type share one copy of it. */
static void describe_symbol_code(Emitter *emitter, bool printers) {
    const char *list = printers ? "printers" : "destructors";
    Interner seen = {0};
    VECTOR(Record *) groups = {0};
    VECTOR_RESERVE(&groups, 1);
    for (SymbolId id = 0; id < emitter->grammar->symbol_count; id++) {
        const Symbol *symbol = &emitter->grammar->symbols[id];
        Code code = printers ? symbol->printer : symbol->destructor;
        if (!code.text)
            continue;
        const char *key = arena_printf(emitter->arena, "%d %s", code.location.offset,
                                       symbol->type ? symbol->type : "");
        int group = interner_add(&seen, key, strlen(key), NULL);
        if (group == groups.count) {
            VECTOR_PUSH(&groups, record_append(emitter->model, list));
            add_code(emitter, groups.items[group], "code", code,
                     (Frame){"subject", symbol->type, 0, false});
            if (group == 0)
                emitter_need(emitter, list, printers ? "%printer" : "%destructor",
                             (Location){code.location.offset, 0});
        }
        record_number(record_append(groups.items[group], "cases"), "symbol", id);
    }
    VECTOR_FREE(&groups);
    interner_free(&seen);
}

void describe_code(Emitter *emitter) {
    describe_blocks(emitter);
    describe_actions(emitter);
    describe_symbol_code(emitter, false);
    describe_symbol_code(emitter, true);
}
