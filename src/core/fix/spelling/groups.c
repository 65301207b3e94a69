/* Decides where in the file each alternative goes. A group is a name, a colon and the rules up to
 * the next name. An alternative stands in its host's place if that is in a group of its own
 * nonterminal, and otherwise at the end of the last such group. */
#include "core/fix/foreign.h"
#include "core/fix/spelling/spelling.h"
#include "core/grammar/declarations.h"
#include "core/read/yacc/scanner.h"

enum { LINE_WIDTH = 100 };

typedef struct {
    Speller *speller;
    const Rewrite *rewrite;
    const Source *source;
    Edits *edits;
    bool *is_used;
    int shift;       /* how far the edits so far have moved the rest of the line to the right */
    SymbolId *heirs; /* by original symbol: the one that its groups now define */
} Planner;

static int weight_within(const Rewrite *rewrite, SymbolId symbol, SymbolId original) {
    const Entry *entry = &rewrite->entries[symbol];
    int weight = 0;
    for (const Alternative *next = entry->alternatives; next < entry->alternatives + entry->count;
         next++)
        if (is_hosted_by(rewrite->grammar, next, original))
            weight += 1 + rewrite->grammar->rules[next->parts[0].rule].location.length;
    return weight;
}

/* Where most of a nonterminal's text goes to a new one, it is less work to rename the group. */
static void choose_heirs(Planner *planner) {
    const Rewrite *rewrite = planner->rewrite;
    for (SymbolId id = 0; id < rewrite->grammar->symbol_count; id++)
        planner->heirs[id] = id;
    for (SymbolId id = rewrite->grammar->symbol_count; id < rewrite->symbol_count; id++) {
        const SymbolId kin = rewrite->entries[id].kin;
        if (planner->is_used[id] && !is_midrule(rewrite, kin) &&
            weight_within(rewrite, id, kin) > weight_within(rewrite, planner->heirs[kin], kin))
            planner->heirs[kin] = id;
    }
}

static int column_of(const Source *source, int offset) {
    return offset - line_start(source, offset);
}

/* Once the group of the rule is called `lhs`. */
static int colon_column(const Planner *planner, SymbolId lhs, const Rule *rule) {
    const Location name = rule->lhs_mention.location;
    return column_of(planner->source, name.offset) +
           (int)strlen(planner->rewrite->entries[lhs].name) +
           (int)strspn(planner->source->text + location_end(name), " ");
}

/* New alternatives share the rule's line if others do, and else line up under it. */
static const char *separator_after(const Planner *planner, RuleId id) {
    const Grammar *grammar = planner->rewrite->grammar;
    const Source *source = planner->source;
    const Location location = grammar->rules[id].location;
    const int opener = rule_opener(grammar, id), start = line_start(source, location.offset);
    const Lexeme next = lexeme_from(source, location_end(location));
    const bool bar_leads = source->text[opener] == '|' && opener >= start;
    const bool bar_trails =
        next.kind == LEXEME_BAR && !starts_its_line(source, next.location.offset);
    const int after_bar =
        bar_trails ? lexeme_from(source, location_end(next.location)).location.offset : 0;
    if (bar_trails && starts_its_line(source, after_bar))
        return arena_string(planner->speller->arena, source->text + location_end(location),
                            (size_t)(after_bar - location_end(location)));
    if (bar_trails || (bar_leads && !starts_its_line(source, opener)))
        return " | ";
    char *margin = arena_printf(planner->speller->arena, "\n%s",
                                margin_before(source, location.offset, planner->speller->arena));
    const int column = 1 + (opener >= start ? opener - start : location.offset - start - 2);
    if (column < 1 || margin[column] != ' ')
        return arena_printf(planner->speller->arena, "%s| ", margin);
    margin[column] = '|';
    return column + 1 == (int)strlen(margin) ? arena_printf(planner->speller->arena, "%s ", margin)
                                             : margin;
}

/* Alternatives that share a line go on in a new one, under the colon, where it grows too long.
 * `out` starts in column `start`. */
static void append_alternative(Buffer *out, int start, int colon, const char *separator,
                               const Writing *writing) {
    Buffer text = {0};
    write_alternative(writing, &text);
    const char *line_end = strrchr(buffer_text(out), '\n');
    const int column = line_end ? (int)strlen(line_end + 1) : start + (int)out->length;
    if (strcmp(separator, " | ") == 0 &&
        column + 3 + (int)strcspn(buffer_text(&text), "\n") > LINE_WIDTH)
        buffer_printf(out, "\n%*s| ", colon, "");
    else
        buffer_string(out, separator);
    buffer_string(out, buffer_text(&text));
    buffer_free(&text);
}

/* Those of `lhs` that stand in the place of a rule, and with `has_extras` all that have no place.
 */
static int write_alternatives(Planner *planner, SymbolId lhs, RuleId id, bool has_extras,
                              Buffer *out) {
    const Grammar *grammar = planner->rewrite->grammar;
    const Entry *entry = &planner->rewrite->entries[lhs];
    const Rule *rule = &grammar->rules[id];
    const int colon = colon_column(planner, lhs, rule);
    int count = 0;
    for (int extras = 0; extras <= has_extras; extras++)
        for (const Alternative *next = entry->alternatives;
             next < entry->alternatives + entry->count; next++) {
            if (extras ? is_hosted_by(grammar, next, rule->lhs) : next->parts[0].rule != id)
                continue;
            const char *separator = count++ ? separator_after(planner, id) : "";
            if (!extras && is_as_written(grammar, next) && lhs == rule->lhs)
                buffer_printf(out, "%s%.*s", separator, rule->location.length,
                              planner->source->text + rule->location.offset);
            else
                append_alternative(
                    out, column_of(planner->source, rule->location.offset) + planner->shift, colon,
                    separator, &(Writing){planner->speller, lhs, next, !extras});
        }
    return count;
}

/* The colon stays in its column if there is room. */
static void rename_group(Planner *planner, Location old, const char *name) {
    while (old.length < (int)strlen(name) &&
           strncmp(planner->source->text + location_end(old), "  ", 2) == 0)
        old.length++;
    edits_replace(planner->edits, old, "%s", name);
}

/* Starts a new line at the rule's bar, if its changed text would make the present one too long. */
static void break_before(Planner *planner, SymbolId lhs, RuleId id, const Buffer *text) {
    const Rule *rule = &planner->rewrite->grammar->rules[id];
    const int bar = rule_opener(planner->rewrite->grammar, id),
              column = column_of(planner->source, rule->location.offset);
    if (strcmp(separator_after(planner, id), " | ") != 0 || bar != rule->location.offset - 2 ||
        strncmp(planner->source->text + bar - 1, " |", 2) != 0 ||
        starts_its_line(planner->source, bar) || (int)text->length <= rule->location.length ||
        column + planner->shift + (int)strcspn(buffer_text(text), "\n") <= LINE_WIDTH)
        return;
    const int colon = colon_column(planner, lhs, rule);
    edits_replace(planner->edits, (Location){bar - 1, 1}, "\n%*s", colon, "");
    planner->shift = colon + 2 - column;
}

/* `rules` are those of one group. */
static void write_group(Planner *planner, const RuleId *rules, int count, bool is_last) {
    const Grammar *grammar = planner->rewrite->grammar;
    const Rule *first = &grammar->rules[rules[0]];
    const SymbolId lhs = planner->heirs[first->lhs];
    int kept = 0;
    Buffer text = {0};
    planner->shift =
        (int)strlen(planner->rewrite->entries[lhs].name) - first->lhs_mention.location.length;
    for (int i = 0; i < count; i++) {
        const Location place = grammar->rules[rules[i]].location;
        if (i > 0 && line_start(planner->source, place.offset) >
                         grammar->rules[rules[i - 1]].location.offset)
            planner->shift = 0;
        buffer_truncate(&text, 0);
        if (write_alternatives(planner, lhs, rules[i], is_last && i + 1 == count, &text) == 0) {
            if (kept > 0)
                edits_remove_rule(planner->edits, grammar, rules[i]);
            continue;
        }
        if (kept > 0 && kept == i)
            break_before(planner, lhs, rules[i], &text);
        const char *line_end = strrchr(buffer_text(&text), '\n');
        planner->shift =
            line_end ? (int)strlen(line_end + 1) - column_of(planner->source, location_end(place))
                     : planner->shift + (int)text.length - place.length;
        if (kept++ == 0 && i == 1)
            edits_remove_rule(planner->edits, grammar, rules[0]);
        else if (kept == 1 && i > 1)
            edits_replace(planner->edits, location_between(first->location.offset, place.offset),
                          "%s", "");
        if ((int)text.length != place.length ||
            memcmp(buffer_text(&text), planner->source->text + place.offset, text.length) != 0)
            edits_replace(
                planner->edits, place, "%s%s",
                place.length || strchr(" \t\n", planner->source->text[place.offset - 1]) ? "" : " ",
                buffer_text(&text));
    }
    buffer_free(&text);
    if (kept == 0)
        edits_remove(
            planner->edits,
            location_between(first->lhs_mention.location.offset,
                             group_end(planner->source, &grammar->rules[rules[count - 1]])));
    else if (lhs != first->lhs)
        rename_group(planner, first->lhs_mention.location, planner->rewrite->entries[lhs].name);
}

static const char *blanks_or(const Planner *planner, int start, int end, const char *allowed,
                             const char *otherwise) {
    const char *text = planner->source->text + start;
    return (int)strspn(text, allowed) >= end - start
               ? arena_string(planner->speller->arena, text, (size_t)(end - start))
               : otherwise;
}

/* A whole new group, laid out as that of `model`. */
static void write_new_group(Planner *planner, SymbolId lhs, const Symbol *model, Buffer *out) {
    const Grammar *grammar = planner->rewrite->grammar;
    Arena *arena = planner->speller->arena;
    const Entry *entry = &planner->rewrite->entries[lhs];
    const Rule *first = &grammar->rules[model->rules[0]],
               *last = &grammar->rules[model->rules[model->rule_count - 1]];
    const Location name = first->lhs_mention.location;
    const char *opening =
        blanks_or(planner, location_end(mention_extent(planner->source, &first->lhs_mention)),
                  first->location.offset, " \t\n:", ": ");
    /* The second rule has a bar to go by. */
    const char *separator = separator_after(planner, model->rules[model->rule_count > 1]);
    const char *closing = blanks_or(planner, location_end(last->location),
                                    group_end(planner->source, last), " \t\n;", " ;");
    /* A colon on the name's line stays in its column if it can, and the bars stay under it. */
    int excess =
        strchr(opening, '\n') || strchr(opening, '\t') ? 0 : (int)strlen(entry->name) - name.length;
    for (; excess > 0 && strncmp(opening, "  ", 2) == 0; excess--)
        opening++;
    /* They stay with the lines of a long action, which do not move. */
    for (int i = 0; i < entry->count; i++) {
        const RuleId host = entry->alternatives[i].parts[0].rule;
        if (host != NO_RULE && grammar->rules[host].action.text &&
            strchr(grammar->rules[host].action.text, '\n'))
            excess = int_min(excess, 0);
    }
    if (excess > 0 && *separator == '\n')
        separator = arena_printf(arena, "\n%*s%s", excess, "", separator + 1);
    if (excess > 0 && *closing == '\n' && closing[1] == ' ')
        closing = arena_printf(arena, "\n%*s%s", excess, "", closing + 1);
    buffer_printf(out, "%s%*s%s%s", entry->name, int_max(-excess, 0), "", opening,
                  opening[strlen(opening) - 1] == ':' ? " " : "");
    const int colon = (int)strlen(entry->name) + (int)strcspn(opening, ":");
    for (int i = 0; i < entry->count; i++)
        append_alternative(out, 0, colon, i ? separator : "",
                           &(Writing){planner->speller, lhs, &entry->alternatives[i], false});
    buffer_string(out, closing);
}

/* A marker goes with the nonterminal that held its action. */
static SymbolId neighbour_of(const Rewrite *rewrite, SymbolId symbol) {
    const Grammar *grammar = rewrite->grammar;
    const SymbolId kin = rewrite->entries[symbol].kin;
    return is_midrule(rewrite, kin)
               ? grammar->rules[grammar->rules[grammar->symbols[kin].rules[0]].holder].lhs
               : kin;
}

/* The symbol itself goes before a group that is renamed, where it may have to be the first. */
static void write_neighbours(Planner *planner, SymbolId id) {
    const Rewrite *rewrite = planner->rewrite;
    const Grammar *grammar = rewrite->grammar;
    const Symbol *symbol = &grammar->symbols[id];
    const int start = grammar->rules[symbol->rules[0]].lhs_mention.location.offset;
    const int end =
        group_end(planner->source, &grammar->rules[symbol->rules[symbol->rule_count - 1]]);
    const char *after = planner->source->text + end + strcspn(planner->source->text + end, "\n");
    const char *next = after + strspn(after, "\n");
    const bool is_last = !*next || *next == '%';
    const char *blank =
        (is_last ? start > 1 && strncmp(planner->source->text + start - 2, "\n\n", 2) == 0
                 : next - after > 1)
            ? "\n"
            : "";
    const char *margin = starts_its_line(planner->source, start)
                             ? margin_before(planner->source, start, planner->speller->arena)
                             : "";
    Buffer text = {0};
    if (planner->heirs[id] != id && planner->is_used[id]) {
        write_new_group(planner, id, symbol, &text);
        edits_replace(planner->edits, (Location){start, 0}, "%s\n%s%s", text.data, blank, margin);
    }
    buffer_truncate(&text, 0);
    for (SymbolId other = grammar->symbol_count; other < rewrite->symbol_count; other++)
        if (planner->is_used[other] && other != planner->heirs[id] &&
            neighbour_of(rewrite, other) == id) {
            buffer_printf(&text, "%s%s%s", text.length ? "\n" : "", blank, margin);
            write_new_group(planner, other, symbol, &text);
        }
    if (text.length)
        edits_insert_below(planner->edits, end, text.data);
    buffer_free(&text);
}

static bool is_untouched(const Planner *planner, SymbolId id) {
    const Entry *entry = &planner->rewrite->entries[id];
    const Symbol *symbol = &planner->rewrite->grammar->symbols[id];
    bool is_same = planner->heirs[id] == id && entry->count == symbol->rule_count;
    for (int i = 0; i < entry->count && is_same; i++)
        is_same = entry->alternatives[i].parts[0].rule == symbol->rules[i] &&
                  is_as_written(planner->rewrite->grammar, &entry->alternatives[i]);
    return is_same;
}

static void write_nonterminal(Planner *planner, SymbolId id) {
    const Grammar *grammar = planner->rewrite->grammar;
    const Symbol *symbol = &grammar->symbols[id];
    for (int start = 0, end = 0; start < symbol->rule_count; start = end) {
        while (end < symbol->rule_count &&
               grammar->rules[symbol->rules[end]].lhs_mention.location.offset ==
                   grammar->rules[symbol->rules[start]].lhs_mention.location.offset)
            end++;
        write_group(planner, symbol->rules + start, end - start, end == symbol->rule_count);
    }
}

/* A new symbol is named wherever its kin is. A marker has only the type of its action. */
static void write_declarations(Planner *planner, const bool *goes) {
    const Rewrite *rewrite = planner->rewrite;
    const Grammar *grammar = rewrite->grammar;
    const char **additions = NEW(const char *, grammar->symbol_count);
    for (SymbolId id = grammar->symbol_count; id < rewrite->symbol_count; id++) {
        const Entry *entry = &rewrite->entries[id];
        const char *type = grammar->symbols[entry->kin].type, **names = &additions[entry->kin];
        if (planner->is_used[id] && !is_midrule(rewrite, entry->kin))
            *names =
                arena_printf(planner->speller->arena, "%s %s", *names ? *names : "", entry->name);
        else if (planner->is_used[id] && type)
            edits_insert_above(
                planner->edits, grammar->declarations->separator.offset,
                arena_printf(planner->speller->arena, "%%type <%s> %s", type, entry->name));
    }
    edits_change_nonterminals(planner->edits, grammar, goes, additions);
    free(additions);
}

bool spell_rewrite(Speller *speller) {
    const Rewrite *rewrite = speller->rewrite;
    const Grammar *grammar = rewrite->grammar;
    for (const TransformRecord *transform = rewrite->last_transform; transform;
         transform = transform->before) {
        if (transform->obstacle)
            note_obstacle(speller, "%s", transform->obstacle);
        if (transform->concern)
            note_concern(&speller->candidate->concerns, "%s", transform->concern);
    }
    Planner planner = {speller,
                       rewrite,
                       grammar->visible,
                       &speller->candidate->edits,
                       rewrite_in_use(rewrite),
                       0,
                       NEW(SymbolId, grammar->symbol_count)};
    choose_heirs(&planner);
    bool *goes = NEW(bool, grammar->symbol_count), *changes = NEW(bool, grammar->symbol_count);
    bool has_new_symbols = false, is_written = true;
    for (SymbolId id = grammar->symbol_count; id < rewrite->symbol_count; id++)
        has_new_symbols |= planner.is_used[id];
    for (SymbolId id = grammar->token_count; id < grammar->symbol_count; id++) {
        goes[id] = !grammar->symbols[id].is_midrule && !planner.is_used[planner.heirs[id]];
        changes[id] = !grammar->symbols[id].is_midrule && !goes[id] && !is_untouched(&planner, id);
        is_written &=
            !changes[id] ||
            (id != grammar->rules[0].lhs &&
             (is_foreign(grammar) || grammar->rules[grammar->symbols[id].rules[0]].location.offset >
                                         grammar->declarations->separator.offset));
    }
    if (is_written && is_foreign(grammar)) {
        is_written = !has_new_symbols;
        if (is_written)
            foreign_spell_rewrite(speller, changes);
    } else if (is_written) {
        for (SymbolId id = grammar->token_count + 1; id < grammar->symbol_count; id++) {
            if (has_new_symbols && !grammar->symbols[id].is_midrule)
                write_neighbours(&planner, id);
            if (changes[id])
                write_nonterminal(&planner, id);
        }
        write_declarations(&planner, goes);
        check_copies(speller, planner.is_used);
    }
    free(goes);
    free(changes);
    free(planner.is_used);
    free(planner.heirs);
    return is_written;
}
