/* Each distinct call becomes one instance, starting from the plain nonterminals. A macro that
 * passes itself ever larger arguments would go on for ever, which the limit on their nesting ends.
 */
#include "core/read/common/expansion.h"
#include "core/read/limits.h"

enum { LONGEST_NAME = 200, COST_OF_CALL = 20 };

/* A term that waits for its arguments. */
typedef struct {
    const Term *term;
    int done;
} Frame;

/* Where terms are evaluated: in a production of this instance. */
typedef struct {
    Expansion *expansion;
    int id;
    Instance host;
    bool is_library;
} Scope;

bool expansion_spend(Expansion *expansion, int work, Location place) {
    Draft *draft = expansion->draft;
    if ((expansion->work += work) > EXPANSION_LIMIT && !draft->gave_up) {
        diagnose_error(draft->diagnostics, place,
                       "the rules expand to more than the limit of %d symbols", EXPANSION_LIMIT);
        draft->gave_up = true;
    }
    return !draft->gave_up;
}

static Location place_of(const Scope *scope, const Term *term) {
    return scope->is_library ? scope->host.use : term->location;
}

/* Calls that differ may read alike, so the later ones are numbered. */
static const char *unique_name(Expansion *expansion, Buffer *name) {
    if (name->length > LONGEST_NAME) {
        size_t length = LONGEST_NAME;
        while (length > 0 && (name->data[length] & 0xC0) == 0x80)
            length--;
        buffer_truncate(name, length);
        buffer_string(name, "...");
    }
    for (bool is_new = false;;) {
        const int id = interner_add(&expansion->names, name->data, name->length, &is_new);
        if (is_new) {
            VECTOR_PUSH(&expansion->clashes, 1);
            return arena_string(&expansion->macros->arena, name->data, name->length);
        }
        buffer_printf(name, "#%d", ++expansion->clashes.items[id]);
    }
}

static void write_group_name(const Expansion *expansion, const Macro *macro, const int *arguments,
                             Buffer *name) {
    for (const char *at = macro->name; *at && name->length <= LONGEST_NAME; at++) {
        const int parameter = *at == '\1' ? at[1] - 'A' : NO_PARAMETER;
        if (parameter >= 0 && parameter < macro->arity && arguments[parameter] != NO_INSTANCE) {
            buffer_string(name, expansion->instances.items[arguments[parameter]].name);
            at++;
        } else {
            buffer_char(name, *at);
        }
    }
}

static const char *name_instance(Expansion *expansion, const Macro *macro, const int *arguments,
                                 char suffix) {
    if (macro->arity == 0 && !macro->is_group)
        return macro->name;
    Buffer name = {0};
    buffer_string(&name, "");
    if (macro->is_group) {
        write_group_name(expansion, macro, arguments, &name);
    } else if (suffix) {
        buffer_printf(&name, "%s%c", expansion->instances.items[arguments[0]].name, suffix);
    } else {
        buffer_string(&name, macro->name);
        for (int i = 0; i < macro->arity; i++)
            buffer_printf(&name, "%s%s", i ? ", " : "(",
                          expansion->instances.items[arguments[i]].name);
        buffer_char(&name, ')');
    }
    /* An inline group is no symbol, and only lends its name to the call that holds it. */
    const char *kept = macro->is_group && macro->is_inline
                           ? arena_string(&expansion->macros->arena, name.data, name.length)
                           : unique_name(expansion, &name);
    buffer_free(&name);
    return kept;
}

static int instance_of_call(Expansion *expansion, int index, const int *arguments, const Term *term,
                            Location use) {
    const Macro *macro = &expansion->macros->list.items[index];
    int key[PARAMETER_LIMIT + 3] = {0, index, term->is_fresh ? term->location.offset : -1};
    int depth = 0;
    for (int i = 0; i < macro->arity; i++) {
        const bool counts = !macro->is_group || macro->captured >> i & 1;
        key[3 + i] = counts ? arguments[i] : NO_INSTANCE;
        depth = counts ? int_max(depth, expansion->instances.items[arguments[i]].depth + 1) : depth;
    }
    bool is_new = false;
    const int id =
        interner_add(&expansion->keys, key, (size_t)(3 + macro->arity) * sizeof(int), &is_new);
    if (!is_new)
        return id;
    const int *kept = (const int *)expansion->keys.keys.items[id].bytes + 3;
    const char *name = name_instance(expansion, macro, kept, term->suffix);
    VECTOR_PUSH(&expansion->instances, (Instance){name, index, kept, depth, expansion->generation,
                                                  use, .symbol = NO_SYMBOL});
    Draft *draft = expansion->draft;
    if (depth > ARGUMENT_DEPTH_LIMIT && !draft->gave_up) {
        diagnose_error(draft->diagnostics, use,
                       "the expansion does not end: arguments are nested past the limit of %d",
                       ARGUMENT_DEPTH_LIMIT);
        draft->gave_up = true;
    }
    expansion_spend(expansion, COST_OF_CALL, use);
    return id;
}

/* A token and its alias are one instance. */
static int instance_of_name(Expansion *expansion, const char *name, Location use) {
    const Draft *draft = expansion->draft;
    const int known = interner_find(&draft->grammar->spellings, name, strlen(name));
    if (known >= 0 && draft_symbol(draft, known)->role == ROLE_TOKEN)
        name = draft_symbol(draft, known)->symbol.name;
    bool is_new = false;
    const int id = interner_add(&expansion->keys, name, strlen(name), &is_new);
    if (is_new)
        VECTOR_PUSH(&expansion->instances,
                    (Instance){name, NO_MACRO, .use = use, .symbol = NO_SYMBOL});
    return id;
}

/* Returns whether the name is that of a macro with another number of parameters. */
static bool report_arity(Expansion *expansion, const char *name, int given, Location place) {
    for (int arity = 0; arity <= PARAMETER_LIMIT; arity++) {
        const int macro = macros_find(expansion->macros, name, arity, false);
        if (macro == NO_MACRO || (given == 0 && expansion->macros->list.items[macro].is_library))
            continue;
        diagnose_error(expansion->draft->diagnostics, place, "%s takes %d argument%s, not %d", name,
                       arity, arity == 1 ? "" : "s", given);
        return expansion->draft->gave_up = true;
    }
    return false;
}

static int apply(const Scope *scope, const Term *term, const int *arguments) {
    Expansion *expansion = scope->expansion;
    const Location place = place_of(scope, term);
    if (term->kind == TERM_GROUP)
        return instance_of_call(expansion, term->group, scope->host.arguments, term, place);
    const char *name = term->name;
    if (term->parameter != NO_PARAMETER) {
        const int value = scope->host.arguments[term->parameter];
        if (term->argument_count == 0)
            return value;
        name = expansion->instances.items[value].name;
    }
    const int macro = macros_find(expansion->macros, name, term->argument_count, scope->is_library);
    /* The library's lists recurse with the same arguments, and so into the same fresh symbol. */
    if (macro == scope->host.macro && scope->is_library)
        return scope->id;
    if (macro != NO_MACRO)
        return instance_of_call(expansion, macro, arguments, term, place);
    if (term->argument_count > 0 && !report_arity(expansion, name, term->argument_count, place)) {
        diagnose_error(expansion->draft->diagnostics, place, "no rule with parameters is called %s",
                       name);
        expansion->draft->gave_up = true;
    }
    return instance_of_name(expansion, name, place);
}

/* NO_INSTANCE after an error. */
static int evaluate(const Scope *scope, const Term *root) {
    VECTOR(Frame) frames = {0};
    IntVector values = {0};
    VECTOR_RESERVE(&values, 1);
    VECTOR_PUSH(&frames, (Frame){root, 0});
    while (frames.count && expansion_spend(scope->expansion, 1, place_of(scope, root))) {
        Frame *frame = &VECTOR_LAST(&frames);
        const Term *term = frame->term;
        if (frame->done < term->argument_count) {
            const Term *argument = &term->arguments[frame->done++];
            VECTOR_PUSH(&frames, (Frame){argument, 0});
            continue;
        }
        frames.count--;
        values.count -= term->argument_count;
        const int value = apply(scope, term, values.items + values.count);
        VECTOR_PUSH(&values, value);
    }
    const int value =
        values.count && !scope->expansion->draft->gave_up ? values.items[0] : NO_INSTANCE;
    VECTOR_FREE(&frames);
    VECTOR_FREE(&values);
    return value;
}

static void need(Expansion *expansion, int id, Location place) {
    Instance *instance = &expansion->instances.items[id];
    if (instance->is_needed)
        return;
    instance->is_needed = true;
    if (instance->macro != NO_MACRO)
        VECTOR_PUSH(&expansion->needed, id);
    else if (interner_find(&expansion->draft->grammar->spellings, instance->name,
                           strlen(instance->name)) < 0)
        report_arity(expansion, instance->name, 0, place);
}

static Body make_body(const Scope *scope, const Production *production) {
    Expansion *expansion = scope->expansion;
    Piece *pieces = ARENA_NEW(&expansion->macros->arena, Piece, production->count);
    for (int i = 0; i < production->count; i++) {
        const Term *term = &production->terms[i];
        pieces[i] = (Piece){term->kind == TERM_ACTION ? NO_INSTANCE : evaluate(scope, term),
                            place_of(scope, term)};
        if (pieces[i].instance != NO_INSTANCE)
            need(expansion, pieces[i].instance, pieces[i].location);
    }
    return (Body){production, pieces,
                  production->prec ? evaluate(scope, production->prec) : NO_INSTANCE};
}

void expansion_instantiate(Expansion *expansion) {
    Macros *macros = expansion->macros;
    for (int index = 0; index < macros->list.count; index++) {
        const Macro *root = &macros->list.items[index];
        if (!macro_is_plain(root) || root->is_inline)
            continue;
        need(expansion, instance_of_call(expansion, index, NULL, &(Term){0}, root->location),
             root->location);
    }
    for (int next = 0; next < expansion->needed.count && !expansion->draft->gave_up; next++) {
        const int id = expansion->needed.items[next];
        const Macro *macro = instance_macro(expansion, id);
        const Scope scope = {expansion, id, expansion->instances.items[id], macro->is_library};
        expansion->generation = scope.host.generation + 1;
        Body *bodies = ARENA_NEW(&macros->arena, Body, macro->productions.count);
        expansion_spend(expansion, macro->productions.count, scope.host.use);
        for (int i = 0; i < macro->productions.count; i++)
            bodies[i] = make_body(&scope, &macro->productions.items[i]);
        expansion->instances.items[id].bodies = bodies;
    }
}
