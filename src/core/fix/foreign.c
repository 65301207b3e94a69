#include "core/fix/foreign.h"

#include "core/fix/precedence/levels.h"
#include "core/grammar/declarations.h"

/* Levels that go in one place must end up tighter in the order of their arrival. */
static void insert_descending(Edits *edits, const Grammar *grammar, int above, const char *line) {
    const Declarations *declarations = grammar->declarations;
    const int before = edits->list.count;
    int offset = 0;
    if (above > 0) {
        offset = declarations->levels[above - 1].offset;
        while (strchr(" \t\n", edits->source->text[offset - 1]) &&
               edits->source->text[offset] != '\n')
            offset--;
    } else {
        offset = location_end(declarations->levels[0]);
    }
    edits_insert_below(edits, offset, line);
    Edit *list = edits->list.items;
    for (int i = before; i > 0; i--) {
        if (list[i].location.offset == list[i - 1].location.offset && list[i].text[0] == '\n' &&
            list[i - 1].text[0] == '\n' && strstr(list[i].text, line)) {
            const Edit swapped = list[i];
            list[i] = list[i - 1];
            list[i - 1] = swapped;
        }
    }
}

/* The table's two keywords go around whatever lines come. */
static void insert_into_new_table(Edits *edits, const Grammar *grammar, const char *line) {
    const int keyword = grammar->declarations->separator.offset;
    const int start =
        starts_its_line(edits->source, keyword) ? line_start(edits->source, keyword) : keyword;
    if (start == 0)
        return;
    if (!edits_has_at(edits, start - 1)) {
        edits_replace(edits, (Location){start - 1, 0}, "\n  preclow");
        edits_replace(edits, (Location){start, 0}, "  prechigh\n");
    }
    edits_replace(edits, (Location){start - 1, 0}, "\n%s", line);
}

void foreign_insert_level(Edits *edits, const Grammar *grammar, int above, const char *line) {
    const Declarations *declarations = grammar->declarations;
    const bool is_racc = grammar->syntax == SYNTAX_RACC, is_lemon = grammar->syntax == SYNTAX_LEMON;
    const char *prefix = is_racc ? "    " : declarations->line_prefix;
    line = arena_printf(&edits->arena, "%s%s%s", prefix ? prefix : "", line, is_lemon ? "." : "");
    if (is_racc && declarations->level_count == 0) {
        insert_into_new_table(edits, grammar, line);
    } else if (declarations->levels_descend) {
        insert_descending(edits, grammar, above, line);
    } else if (above == 0) {
        const Location first =
            declarations->level_count ? declarations->levels[0] : declarations->separator;
        const bool breaks = is_racc && !starts_its_line(edits->source, first.offset);
        edits_insert_above(edits, first.offset,
                           arena_printf(&edits->arena, "%s%s", breaks ? "\n" : "", line));
    } else {
        const char *end = edits->source->text + location_end(declarations->levels[above - 1]);
        end = is_lemon ? strchr(end, '.') + 1 : end;
        edits_insert_below(edits, (int)(end - edits->source->text), line);
    }
}

const char *foreign_spell_prec(const Grammar *grammar, const char *name, Arena *arena) {
    if (grammar->syntax == SYNTAX_LEMON)
        return arena_printf(arena, "[%s]", name);
    return arena_printf(arena, "%s%s", grammar->syntax == SYNTAX_RACC ? "=" : "%prec ", name);
}

/* Several rules may come from one alternative, which takes one precedence. */
void foreign_insert_prec(Edits *edits, const Grammar *grammar, RuleId id, const char *name) {
    const Rule *rule = &grammar->rules[id];
    const Location place = rule->has_prec ? rule->prec_location : (Location){rule->prec_slot, 0};
    const bool needs_space = !strchr(" \t\n", edits->source->text[location_end(place)]);
    if (place.offset > 0 && !edits_has_at(edits, place.offset))
        edits_replace(edits, place, "%s%s%s", rule->has_prec ? "" : " ",
                      foreign_spell_prec(grammar, name, &edits->arena), needs_space ? " " : "");
}

/* Lines that %ifdef leaves out belong to another configuration, and must not go with an edit. */
static bool hides_lines(const Grammar *grammar, Location stretch) {
    return grammar->syntax == SYNTAX_LEMON &&
           memcmp(grammar->source->text + stretch.offset, grammar->visible->text + stretch.offset,
                  (size_t)stretch.length) != 0;
}

void foreign_remove_rule(Edits *edits, const Grammar *grammar, RuleId id) {
    const Rule *rule = &grammar->rules[id];
    if (rule->is_expanded || !rule->removal.length || hides_lines(grammar, rule->removal))
        return;
    edits_remove(edits, rule->removal);
}
