#include "core/fix/alternatives.h"

#include "core/fix/foreign.h"
#include "core/fix/values.h"

static bool same_type(const Symbol *one, const Symbol *other) {
    return one->type && other->type ? strcmp(one->type, other->type) == 0
                                    : one->type == other->type;
}

/* Replaces the host's symbol at `slot` by its pieces. A rule without an action hands on its first
 * value, so $n can stay if the first piece has the same type. */
static Placement write_slot(const Grammar *grammar, const Rule *host, int slot,
                            Alternative alternative, Edits *edits) {
    int first = 0;
    while (first < alternative.count && alternative.pieces[first].slot < slot)
        first++;
    Placement placement = {first + 1, false, false};
    Buffer text = {0};
    for (int i = first; i < alternative.count && alternative.pieces[i].slot == slot; i++) {
        const ItemId item = alternative.pieces[i].item;
        const Location name = item_rule(grammar, item)->mentions[item_dot(grammar, item)].location;
        buffer_printf(&text, i > first ? " %.*s" : "%.*s", name.length,
                      grammar->visible->text + name.offset);
        placement.is_intact = alternative.pieces[i].depth == 0;
        placement.has_value |= i == first && same_type(&grammar->symbols[grammar->items[item].next],
                                                       &grammar->symbols[host->rhs[slot]]);
    }
    Location extent = mention_extent(grammar->visible, &host->mentions[slot]);
    if (text.length == 0)
        extent.length += (int)strspn(grammar->visible->text + location_end(extent), " \t");
    if (!placement.is_intact)
        edits_replace(edits, extent, "%s", buffer_text(&text));
    buffer_free(&text);
    return placement;
}

static const char *spelling_of_empty(const Grammar *grammar) {
    for (RuleId id = 0; id < grammar->rule_count; id++)
        if (grammar->rules[id].empty_location.length)
            return "%empty";
    return "/* empty */";
}

static void write_alternative(const Grammar *grammar, RuleId id, Alternative alternative,
                              const int *reach_below, Buffer *obstacle, Buffer *out) {
    const Rule *host = &grammar->rules[id];
    Edits edits = {.source = grammar->visible};
    Placement *placements = NEW(Placement, host->length);
    for (int slot = 0; slot < host->length; slot++)
        placements[slot] = write_slot(grammar, host, slot, alternative, &edits);
    values_check(grammar, id, placements, reach_below, &edits, obstacle);
    if (alternative.count == 0)
        buffer_printf(out, "%s ", spelling_of_empty(grammar));
    edits_apply(edits.list.items, edits.list.count, grammar->visible, host->location, out);
    while (out->length > 0 && strchr(" \t", out->data[out->length - 1]))
        buffer_truncate(out, out->length - 1);
    free(placements);
    edits_free(&edits);
}

/* New alternatives share the host's line if others do, and else line up under it. */
static void write_separator(const Grammar *grammar, RuleId host, Buffer *out) {
    const Source *source = grammar->visible;
    const Location location = grammar->rules[host].location;
    const int opener = rule_opener(grammar, host), start = line_start(source, location.offset);
    const Lexeme next = lexeme_at(source, location_end(location));
    const bool bar_leads = source->text[opener] == '|' && opener >= start;
    if ((bar_leads && !starts_its_line(source, opener)) ||
        (next.kind == LEXEME_BAR && line_start(source, next.location.offset) == start)) {
        buffer_string(out, " | ");
        return;
    }
    const size_t line = out->length + 1;
    buffer_char(out, '\n');
    for (int at = start; at < location.offset; at++)
        buffer_char(out, source->text[at] == '\t' ? '\t' : ' ');
    const int column = opener >= start ? opener - start : location.offset - start - 2;
    if (column >= 0 && out->data[line + (size_t)column] == ' ')
        out->data[line + (size_t)column] = '|';
    else
        buffer_string(out, "| ");
}

void write_alternatives(const Grammar *grammar, RuleId host, const Alternatives *list,
                        const int *reach_below, Candidate *candidate) {
    if (is_foreign(grammar)) {
        foreign_write_alternatives(grammar, host, list, candidate);
        return;
    }
    Buffer text = {0};
    for (int i = 0; i < list->count; i++) {
        if (i > 0)
            write_separator(grammar, host, &text);
        write_alternative(grammar, host, list->items[i], reach_below, &candidate->obstacle, &text);
    }
    edits_replace(&candidate->edits, grammar->rules[host].location, "%s", buffer_text(&text));
    buffer_free(&text);
}
