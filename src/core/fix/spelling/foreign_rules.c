/* Rewrites in a syntax other than yacc's. */
#include "core/fix/foreign.h"
#include "core/fix/precedence/levels.h"
#include "core/fix/spelling/spelling.h"
#include "core/grammar/declarations.h"

static void leave_to_user(const Grammar *grammar, Candidate *candidate) {
    buffer_truncate(&candidate->obstacle, 0);
    buffer_printf(&candidate->obstacle,
                  "Lanetrace does not rewrite the actions and types of a grammar for %s",
                  syntax_tool(grammar->syntax)->name);
}

static void sketch_alternative(const Grammar *grammar, const Rule *host, Alternative alternative,
                               Buffer *out, Arena *arena) {
    const bool is_lemon = grammar->syntax == SYNTAX_LEMON;
    if (is_lemon)
        buffer_printf(out, " %s ::=", grammar->symbols[host->lhs].name);
    for (int i = 0; i < alternative.length; i++) {
        const Symbol *symbol = &grammar->symbols[alternative.leaves[i].symbol];
        buffer_printf(out, " %s", symbol->is_midrule ? "{ ... }" : symbol->name);
    }
    buffer_string(out, is_lemon ? "." : "");
    if (host->has_prec)
        buffer_printf(
            out, " %s",
            foreign_spell_prec(grammar, token_spelling(grammar, host->precedence_token), arena));
    buffer_string(out, host->yields ? " %shift" : "");
    buffer_string(out, host->action.text ? " { ... }" : "");
}

static void write_alternatives(const Grammar *grammar, RuleId id, const Alternatives *list,
                               Candidate *candidate) {
    const Rule *host = &grammar->rules[id];
    const Source *source = grammar->visible;
    const char *prefix =
        grammar->declarations->line_prefix ? grammar->declarations->line_prefix : "";
    const bool is_lemon = grammar->syntax == SYNTAX_LEMON;
    const int column = source_column_of(source, host->location.offset) - 1 - (int)strlen(prefix);
    Buffer text = {0};
    for (int i = 0; i < list->count; i++) {
        const size_t start = text.length;
        sketch_alternative(grammar, host, list->items[i], &text, &candidate->edits.arena);
        if (text.length > start && (i == 0 || is_lemon))
            memmove(text.data + start, text.data + start + 1, text.length-- - start);
        if (i + 1 < list->count)
            buffer_printf(&text, "\n%s%*s", prefix, is_lemon ? column : int_max(column - 1, 1),
                          is_lemon ? "" : "|");
    }
    if (!host->is_expanded)
        edits_replace(&candidate->edits, host->location, "%s", buffer_text(&text));
    buffer_free(&text);
    leave_to_user(grammar, candidate);
}

/* option(X) and X? have an inline twin in the library. */
static bool mark_option(const Grammar *grammar, RuleId user, SymbolId option, Edits *edits) {
    const Rule *host = &grammar->rules[user];
    for (int i = 0; i < host->length; i++) {
        const Location place = host->mentions[i].location;
        const char *text = grammar->visible->text + place.offset;
        if (host->rhs[i] != option || edits_has_at(edits, place.offset))
            continue;
        if (text[place.length - 1] == '?')
            edits_replace(edits, place, "ioption(%.*s)", place.length - 1, text);
        else if (strncmp(text, "option(", strlen("option(")) == 0)
            edits_replace(edits, (Location){place.offset, 0}, "i");
        else
            return false;
    }
    return !strstr(grammar->visible->text, "\noption(");
}

static bool mark_definition(const Grammar *grammar, const Symbol *symbol, Edits *edits) {
    for (int r = 0; r < symbol->rule_count; r++)
        if (grammar->rules[symbol->rules[r]].has_prec)
            return false; /* Menhir takes that only at the end of the rule that uses it */
    const int end = location_end(symbol->location);
    const int sign = end + (int)strspn(grammar->visible->text + end, " \t\n");
    const bool is_new_syntax = strncmp(grammar->visible->text + sign, ":=", 2) == 0;
    const int place = is_new_syntax ? sign : symbol->location.offset;
    if (!edits_has_at(edits, place))
        edits_replace(edits, (Location){place, is_new_syntax}, is_new_syntax ? "=" : "%%inline ");
    return true;
}

/* Menhir inlines a symbol everywhere, so each part that is written out must be one that can be. */
static bool mark_inlined(const Grammar *grammar, const Alternative *alternative, Edits *edits) {
    for (const Part *part = alternative->parts + 1;
         part < alternative->parts + alternative->part_count; part++) {
        const SymbolId id = grammar->rules[part->rule].lhs;
        if (!(grammar->symbols[id].is_expanded
                  ? mark_option(grammar, alternative->parts[part->parent].rule, id, edits)
                  : mark_definition(grammar, &grammar->symbols[id], edits)))
            return false;
    }
    return true;
}

static bool menhir_inlines(const Rewrite *rewrite, const bool *changes, Edits *edits) {
    bool inlines = rewrite->grammar->syntax == SYNTAX_MENHIR && !rewrite->has_dropped_twin;
    for (const TransformRecord *transform = rewrite->last_transform; transform;
         transform = transform->before)
        inlines &= transform->kind == TRANSFORM_INLINE;
    for (SymbolId id = 0; id < rewrite->grammar->symbol_count; id++)
        for (int i = 0; inlines && changes[id] && i < rewrite->entries[id].count; i++)
            inlines = mark_inlined(rewrite->grammar, &rewrite->entries[id].alternatives[i], edits);
    return inlines;
}

/* Alternatives from another nonterminal's rules go with the last rule. */
static void write_rule(const Rewrite *rewrite, RuleId id, Candidate *candidate) {
    const Grammar *grammar = rewrite->grammar;
    const Symbol *lhs = &grammar->symbols[grammar->rules[id].lhs];
    const Entry *entry = &rewrite->entries[grammar->rules[id].lhs];
    Alternatives list = {0};
    for (const Alternative *next = entry->alternatives; next < entry->alternatives + entry->count;
         next++)
        if (next->parts[0].rule == id || (id == lhs->rules[lhs->rule_count - 1] &&
                                          !is_hosted_by(grammar, next, grammar->rules[id].lhs)))
            VECTOR_PUSH(&list, *next);
    if (list.count == 0)
        foreign_remove_rule(&candidate->edits, grammar, id);
    else if (list.count > 1 || !is_as_written(grammar, list.items))
        write_alternatives(grammar, id, &list, candidate);
    VECTOR_FREE(&list);
}

static void check_inlining(Speller *speller, const bool *changes) {
    const Entry *entries = speller->rewrite->entries;
    for (SymbolId id = 0; id < speller->grammar->symbol_count; id++)
        for (int i = 0; changes[id] && i < entries[id].count; i++)
            check_order(&(Writing){speller, id, &entries[id].alternatives[i], true});
    note_concern(&speller->candidate->concerns,
                 "Menhir inlines it in every use, where positions such as $startpos can change.");
}

void foreign_spell_rewrite(Speller *speller, const bool *changes) {
    const Rewrite *rewrite = speller->rewrite;
    const Grammar *grammar = rewrite->grammar;
    Candidate *candidate = speller->candidate;
    if (menhir_inlines(rewrite, changes, &candidate->edits)) {
        check_inlining(speller, changes);
        return;
    }
    candidate->edits.list.count = 0;
    for (RuleId id = 0; id < grammar->rule_count; id++)
        if (changes[grammar->rules[id].lhs])
            write_rule(rewrite, id, candidate);
}
