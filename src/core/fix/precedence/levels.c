#include "core/fix/precedence/levels.h"

#include "core/fix/foreign.h"
#include "core/grammar/declarations.h"
#include "core/grammar/literal.h"
#include "core/read/yacc/scanner.h"

enum { LINE_WIDTH = 80 };

const char *token_spelling(const Grammar *grammar, SymbolId token) {
    const Symbol *symbol = &grammar->symbols[token];
    const bool is_builtin =
        token == SYMBOL_ERROR || (is_foreign(grammar) && token <= SYMBOL_UNDEFINED);
    return symbol->identifier && !is_builtin ? symbol->identifier : symbol->name;
}

const char *fresh_token_name(const Grammar *grammar, const char *stem, Arena *arena) {
    char *upper = arena_string(arena, stem, strlen(stem));
    for (char *at = upper; *at; at++) {
        if (*at >= 'a' && *at <= 'z')
            *at = (char)(*at - 'a' + 'A');
        else if (!is_letter(*at) && !is_digit(*at))
            *at = '_';
    }
    /* Any use of the word counts: the name becomes a constant beside the user's own code. */
    const char *name = upper;
    for (int number = 2; strstr(grammar->source->text, name); number++)
        name = arena_printf(arena, "%s%d", upper, number);
    return name;
}

static void wrap_names(Buffer *line, const char *names) {
    const int indent = (int)line->length;
    int column = indent;
    while (*(names += strspn(names, " "))) {
        /* A space between quotes is part of a name. */
        const char *end = names + 1;
        for (; strchr("'\"", *names) && *end && *end != *names; end++)
            end += *end == '\\' && end[1];
        const int length = (int)(end - names) + (int)strcspn(end, " ");
        if (column > indent && column + 1 + length > LINE_WIDTH) {
            buffer_printf(line, "\n%*s", indent, "");
            column = indent;
        }
        buffer_printf(line, " %.*s", length, names);
        column += 1 + length;
        names += length;
    }
}

const char *level_directive(const Grammar *grammar, const char *directive) {
    const bool has_it =
        is_foreign(grammar) ? grammar->syntax == SYNTAX_LRAMA : grammar_needs_bison_3(grammar);
    if (!has_it && strcmp(directive, "%precedence") == 0)
        directive = "%nonassoc";
    return directive + (grammar->syntax == SYNTAX_RACC);
}

void insert_level(Edits *edits, const Grammar *grammar, int above, const char *directive,
                  const char *names) {
    const Declarations *declarations = grammar->declarations;
    const Location neighbour = declarations->level_count == 0
                                   ? declarations->separator
                                   : declarations->levels[int_max(0, above - 1)];
    Buffer line = {0};
    buffer_string(&line, level_directive(grammar, directive));
    if (declarations->line_prefix)
        buffer_printf(&line, " %s", names + (*names == ' '));
    else
        wrap_names(&line, names);
    if (neighbour.offset > declarations->separator.offset && grammar->syntax != SYNTAX_LEMON)
        buffer_char(&line, ';');
    if (is_foreign(grammar)) {
        foreign_insert_level(edits, grammar, above, line.data);
    } else if (above == 0) {
        edits_insert_above(edits, neighbour.offset, line.data);
    } else {
        const Lexeme next = lexeme_from(grammar->visible, location_end(neighbour));
        edits_insert_below(edits,
                           location_end(next.kind == LEXEME_SEMICOLON ? next.location : neighbour),
                           line.data);
    }
    buffer_free(&line);
}

void insert_prec(Edits *edits, const Grammar *grammar, RuleId id, const char *name) {
    const Rule *rule = &grammar->rules[id];
    if (is_foreign(grammar)) {
        foreign_insert_prec(edits, grammar, id, name);
    } else if (rule->has_prec) {
        edits_replace(edits, rule->prec_location, "%%prec %s", name);
    } else if (rule->length > 0 || rule->empty_location.length > 0 || !rule->location.length) {
        const Location last =
            rule->length > 0 ? mention_extent(grammar->visible, &rule->mentions[rule->length - 1])
            : rule->empty_location.length > 0 ? rule->empty_location
                                              : rule->location;
        edits_replace(edits, (Location){location_end(last), 0}, " %%prec %s", name);
    } else {
        edits_replace(edits, (Location){rule->location.offset, 0}, "%%prec %s ", name);
    }
}

ActionKind trial_preference(const FixSearch *search, const Trial *trial) {
    const Rivalry rivalry = {search->token, NO_RULE, search->rules.items[0]};
    return census_count(&trial->census, rivalry).preferred;
}

/* Counts conflicts in which the shift no longer wins, for the conflict's own rules or for others.
 */
static int count_reversals(const FixSearch *search, const Trial *trial, bool own) {
    int count = 0;
    for (int i = 0; i < trial->census.counts.count; i++) {
        const Rivalry rivalry = census_rivalry(&trial->census, i);
        const ActionKind preferred = trial->census.counts.items[i].preferred;
        const bool newly_at_run_time = trial->census.counts.items[i].at_run_time &&
                                       trial->census.counts.items[i].conflicts == 0;
        if ((preferred == ACTION_REDUCE || preferred == ACTION_FORBID || newly_at_run_time) &&
            (ints_find(search->rules.items, search->rules.count, rivalry.second) >= 0) == own)
            count += census_count(&search->lalr_census, rivalry).conflicts;
    }
    return count;
}

/* A reduction that won by default can also lose, once it has a level. Levels leave the kernels as
 * they are, but may change the numbers of states and tokens. */
static int count_lost_reductions(const FixSearch *search, const Trial *trial) {
    Interner kernels = {0};
    for (StateId id = 0; id < search->lalr->total_count; id++) {
        const State *state = &search->lalr->states[id];
        interner_add(&kernels, state->kernel, (size_t)state->kernel_count * sizeof(ItemId), NULL);
    }
    int count = 0;
    for (StateId id = 0; id < trial->lalr->state_count; id++) {
        const State *state = &trial->lalr->states[id];
        const StateId old =
            interner_find(&kernels, state->kernel, (size_t)state->kernel_count * sizeof(ItemId));
        for (int i = 0; i < state->decision_count && old >= 0; i++) {
            const Decision *decision = &state->decisions[i];
            const Action before =
                machine_action(search->lalr, old, trial->origins.symbols[decision->token]);
            count += before.kind != ACTION_SHIFT && !action_alike(before, decision->winner);
        }
    }
    interner_free(&kernels);
    return count;
}

int count_side_effects(const FixSearch *search, const Trial *trial) {
    return count_reversals(search, trial, false) + count_lost_reductions(search, trial);
}

int count_new_winners(const FixSearch *search, const Trial *trial) {
    return count_reversals(search, trial, true) + count_side_effects(search, trial);
}

static void add_symbols(Buffer *out, const Grammar *grammar, const SymbolId *symbols, int count) {
    for (int i = 0; i < count; i++)
        if (!grammar->symbols[symbols[i]].is_midrule)
            buffer_printf(out, out->data[out->length - 1] == '[' ? "%s" : " %s",
                          grammar->symbols[symbols[i]].name);
}

/* Where the rule's end is also the start of what the shift goes on with, brackets show the two. */
static bool show_grouping(Buffer *out, const Grammar *grammar, const Rule *reduced, ItemId item,
                          bool shifts) {
    const Rule *shifted = item_rule(grammar, item);
    const int shared = item_dot(grammar, item), own = reduced->length - shared;
    if (shared == 0 || own <= 0)
        return false;
    buffer_string(out, shifts ? "The parser then groups" : "The parser then groups [");
    add_symbols(out, grammar, reduced->rhs, own);
    buffer_string(out, shifts ? " [" : "");
    add_symbols(out, grammar, shifted->rhs, shared);
    buffer_string(out, shifts ? "" : "]");
    add_symbols(out, grammar, shifted->rhs + shared, shifted->length - shared);
    buffer_string(out, shifts ? "]." : ".");
    return true;
}

static void show_choice(const FixSearch *search, ItemId item, bool shifts, Buffer *out) {
    const Grammar *grammar = search->grammar;
    const RuleId reduced = search->rules.items[0];
    const Rule *rule = &grammar->rules[reduced];
    const char *token = grammar->symbols[search->token].name;
    if (shifts && rule->length > 1 && item_dot(grammar, item) == rule->length &&
        grammar_is_token(grammar, rule->rhs[0])) {
        buffer_printf(out, "%s then belongs to the nearest %s.", token,
                      grammar->symbols[rule->rhs[0]].name);
        return;
    }
    buffer_printf(out, "On %s the parser then ", token);
    if (shifts) {
        buffer_string(out, "shifts, for ");
        quote_rule(out, grammar, grammar->items[item].rule, item_dot(grammar, item));
    }
    buffer_string(out, shifts ? ", and does not reduce by " : "reduces by ");
    quote_rule(out, grammar, reduced, -1);
    buffer_char(out, '.');
}

void describe_reading(const FixSearch *search, const Trial *trial, Candidate *candidate) {
    Buffer *out = &candidate->effect;
    describe_groupings(search, trial, candidate);
    const Grammar *grammar = search->grammar;
    const bool shifts = trial_preference(search, trial) == ACTION_SHIFT;
    const ItemId item = shift_target(search)->kernel[0] - 1;
    if (!show_grouping(out, grammar, &grammar->rules[search->rules.items[0]], item, shifts))
        show_choice(search, item, shifts, out);
    const int reversals = count_new_winners(search, trial);
    if (reversals == 0)
        buffer_string(out, " That is the default already, so the parser does not change.");
    else if (reversals == 1 && !shifts)
        buffer_string(out, " Until now it shifts here.");
    else
        buffer_printf(out, " That changes its action in %d place%s.", reversals,
                      reversals == 1 ? "" : "s");
}
