/* The text of one alternative: that of its host, with other symbols and another action put in. So
 * its comments and its layout stay. */
#include "core/fix/precedence/levels.h"
#include "core/fix/spelling/spelling.h"
#include "core/grammar/actions/code.h"
#include "core/grammar/declarations.h"

static const char *spelling_of_empty(const Grammar *grammar) {
    return grammar_needs_bison_3(grammar) ? "%empty" : "/* empty */";
}

static void write_stretch(const Source *source, int start, int end, Buffer *out) {
    buffer_append(out, source->text + start, (size_t)(end - start));
}

static bool is_read_by_name(const Grammar *grammar, RuleId id, int slot) {
    const Rule *rule = &grammar->rules[id];
    for (int i = 0; i <= rule->length; i++) {
        const Symbol *own = i < rule->length ? &grammar->symbols[rule->rhs[i]] : NULL;
        const Code *code = !own              ? &rule->action
                           : own->is_midrule ? &grammar->rules[own->rules[0]].action
                                             : &(Code){0};
        for (int j = 0; j < code->reference_count; j++)
            if (code->references[j].is_named && !code->references[j].is_result &&
                code->references[j].position == slot + 1)
                return true;
    }
    return false;
}

/* What the leaf was called in its own rule; NULL if an action cannot name it so. */
static const char *old_name(const Writing *writing, Leaf leaf) {
    const Grammar *grammar = writing->speller->grammar;
    const RuleId id = leaf.part == NO_PART ? NO_RULE : writing->alternative->parts[leaf.part].rule;
    if (id == NO_RULE)
        return NULL;
    const Rule *rule = &grammar->rules[id];
    const Symbol *symbol = &grammar->symbols[rule->rhs[leaf.slot]];
    return rule->mentions[leaf.slot].reference ? rule->mentions[leaf.slot].reference
           : symbol->identifier                ? symbol->identifier
                                               : symbol->name;
}

const char *leaf_label(const Writing *writing, int index) {
    const Rewrite *rewrite = writing->speller->rewrite;
    const Alternative *alternative = writing->alternative;
    const Leaf leaf = alternative->leaves[index];
    const char *label = old_name(writing, leaf);
    if (!label || !is_read_by_name(rewrite->grammar, alternative->parts[leaf.part].rule, leaf.slot))
        return NULL;
    const RuleId host = alternative->parts[0].rule;
    const char *result = writing->is_in_place && host != NO_RULE
                             ? rewrite->grammar->rules[host].lhs_mention.reference
                             : NULL;
    bool is_free = strcmp(label, result ? result : rewrite->entries[writing->lhs].name) != 0;
    for (int i = 0; i < alternative->length; i++) {
        const Leaf other = alternative->leaves[i];
        const bool is_hidden = other.part == 0 && host != NO_RULE &&
                               rewrite->grammar->rules[host].mentions[other.slot].reference;
        is_free &= i == index ||
                   (!same_type(old_name(writing, other), label) &&
                    (is_hidden || (strcmp(rewrite->entries[other.symbol].name, label) != 0 &&
                                   !same_type(kin_of(rewrite, other.symbol)->identifier, label))));
    }
    return is_free ? label : NULL;
}

/* As the file has it, where it can be. */
static void write_leaf(const Writing *writing, int index, Buffer *out) {
    const Rewrite *rewrite = writing->speller->rewrite;
    const Grammar *grammar = rewrite->grammar;
    const Leaf leaf = writing->alternative->leaves[index];
    const RuleId id = leaf.part == NO_PART ? NO_RULE : writing->alternative->parts[leaf.part].rule;
    const Mention *mention = id == NO_RULE ? NULL : &grammar->rules[id].mentions[leaf.slot];
    if (mention && is_midrule(rewrite, leaf.symbol)) {
        const Location code =
            grammar->rules[grammar->symbols[leaf.symbol].rules[0]].action.location;
        write_stretch(grammar->visible, mention->location.offset, code.offset, out);
        buffer_string(out, compose_midrule(writing, index));
        write_stretch(grammar->visible, location_end(code), location_end(mention->location), out);
    } else if (mention && grammar->rules[id].rhs[leaf.slot] == leaf.symbol) {
        write_stretch(grammar->visible, mention->location.offset, location_end(mention->location),
                      out);
    } else {
        buffer_string(out, grammar_is_token(grammar, leaf.symbol)
                               ? token_spelling(grammar, leaf.symbol)
                               : rewrite->entries[leaf.symbol].name);
    }
    const char *label = leaf_label(writing, index);
    if (label && mention &&
        (mention->reference || grammar->rules[id].rhs[leaf.slot] != leaf.symbol))
        buffer_printf(out, "[%s]", label);
    else if (mention && mention->reference && leaf.part == 0)
        buffer_printf(out, "[%s]", mention->reference);
}

static int slot_in_host(const Alternative *alternative, Leaf leaf) {
    for (; leaf.part > 0; leaf.part = alternative->parts[leaf.part].parent)
        leaf.slot = alternative->parts[leaf.part].slot;
    return leaf.part == 0 ? leaf.slot : 0;
}

/* An action on lines of its own gets lines of its own again. */
static const char *gap_before(const Writing *writing, const Rule *host, Leaf leaf) {
    const Source *source = writing->speller->grammar->visible;
    if (leaf.part != 0 || !is_midrule(writing->speller->rewrite, leaf.symbol) ||
        leaf.slot + 1 == host->length)
        return " ";
    const int offset = host->mentions[leaf.slot].location.offset;
    return starts_its_line(source, offset) &&
                   starts_its_line(source, host->mentions[leaf.slot + 1].location.offset)
               ? arena_printf(writing->speller->arena, "\n%s",
                              margin_before(source, offset, writing->speller->arena))
               : " ";
}

/* Of those before `offset`, but not the line end that closes a comment. */
static int start_of_blanks(const Source *source, int offset, int least) {
    for (; offset > least && strchr(" \t\n", source->text[offset - 1]); offset--) {
        const char *comment = source->text[offset - 1] == '\n'
                                  ? strstr(source->text + line_start(source, offset - 1), "//")
                                  : NULL;
        if (comment && comment < source->text + offset)
            break;
    }
    return offset;
}

/* Each leaf goes where its symbol of the host was, or further on if it has moved. */
static void replace_symbols(const Writing *writing, const Rule *host, Edits *edits) {
    const Alternative *alternative = writing->alternative;
    Buffer text = {0};
    for (int slot = 0, next = 0; slot < int_max(host->length, 1); slot++) {
        buffer_truncate(&text, 0);
        for (; next < alternative->length &&
               slot_in_host(alternative, alternative->leaves[next]) <= slot;
             next++) {
            buffer_string(&text,
                          text.length ? gap_before(writing, host, alternative->leaves[next]) : "");
            write_leaf(writing, next, &text);
        }
        if (alternative->length == 0 && slot == 0 && host->length > 0)
            buffer_string(&text, spelling_of_empty(writing->speller->grammar));
        Location extent = host->length ? mention_extent(edits->source, &host->mentions[slot])
                                       : host->empty_location;
        if (host->length == 0 && extent.length == 0) {
            extent.offset = host->location.offset;
            buffer_string(&text, text.length && host->location.length ? " " : "");
        }
        /* The blanks that go are those after it, unless they set off the action. */
        const char *all = edits->source->text;
        const bool is_last = next == alternative->length && slot > 0;
        while (!text.length && host->length && !is_last &&
               strchr(" \t\n", all[location_end(extent)]))
            extent.length++;
        if (!text.length && is_last)
            extent = location_between(
                start_of_blanks(edits->source, extent.offset, host->location.offset),
                location_end(extent));
        if (text.length || host->length)
            edits_replace(edits, extent, "%s", buffer_text(&text));
    }
    buffer_free(&text);
}

/* The token whose level the alternative must be given, so that what was settled stays so. */
static SymbolId needed_prec(const Writing *writing) {
    const Grammar *grammar = writing->speller->grammar;
    const Alternative *alternative = writing->alternative;
    SymbolId last_token = NO_SYMBOL;
    for (int i = 0; i < alternative->length; i++)
        if (grammar_is_token(grammar, alternative->leaves[i].symbol))
            last_token = alternative->leaves[i].symbol;
    const RuleId host = alternative->parts[0].rule;
    if (host != NO_RULE && grammar->rules[host].precedence.level > 0)
        return grammar->rules[host].has_prec || grammar->rules[host].precedence_token == last_token
                   ? NO_SYMBOL
                   : grammar->rules[host].precedence_token;
    for (int i = 1;
         i < alternative->part_count && (host == NO_RULE || !grammar->rules[host].has_prec); i++)
        if (alternative->parts[i].rule != NO_RULE &&
            grammar->rules[alternative->parts[i].rule].has_prec)
            return grammar->rules[alternative->parts[i].rule].precedence_token;
    return NO_SYMBOL;
}

/* Actions that stand in a column stay in it. */
static void write_gap_before_action(const Source *source, const Rule *host, int gap, size_t start,
                                    Buffer *out) {
    const int brace = host->action.location.offset - 1;
    const bool is_aligned = brace - gap > 1 &&
                            (int)strspn(source->text + gap, " ") == brace - gap &&
                            line_start(source, brace) <= host->location.offset &&
                            !strchr(buffer_text(out) + start, '\n');
    if (is_aligned)
        buffer_repeat(out, ' ',
                      int_max(brace - host->location.offset - (int)(out->length - start), 1));
    else
        write_stretch(source, gap, brace, out);
}

static void write_without_host(const Writing *writing, Buffer *out) {
    Speller *speller = writing->speller;
    const Alternative *alternative = writing->alternative;
    const RuleId id = alternative->parts[0].rule;
    for (int i = 0; i < alternative->length; i++) {
        buffer_string(out, i ? " " : "");
        write_leaf(writing, i, out);
    }
    const char *action = id == NO_RULE ? compose_action(writing)
                                       : compose_marker(speller, &speller->grammar->rules[id]);
    buffer_string(out, alternative->length ? "" : spelling_of_empty(speller->grammar));
    if (action)
        buffer_printf(out, " {%s}", action);
}

void write_alternative(const Writing *writing, Buffer *out) {
    const Grammar *grammar = writing->speller->grammar;
    const Source *source = grammar->visible;
    const RuleId id = writing->alternative->parts[0].rule;
    if (id == NO_RULE || grammar->rules[id].holder != NO_RULE) {
        write_without_host(writing, out);
        return;
    }
    check_carrying(writing);
    const Rule *host = &grammar->rules[id];
    const size_t start = out->length;
    const int gap = start_of_blanks(
        source, host->action.text ? host->action.location.offset - 1 : location_end(host->location),
        host->location.offset);
    Edits edits = {.source = source};
    replace_symbols(writing, host, &edits);
    if (host->location.length == 0 && writing->alternative->length == 0)
        buffer_string(out, spelling_of_empty(grammar));
    edits_apply(edits.list.items, edits.list.count, source,
                location_between(host->location.offset, gap), out);
    edits_free(&edits);
    if (writing->alternative->note)
        buffer_printf(out, " /* %s */", writing->alternative->note);
    const SymbolId prec = needed_prec(writing);
    if (prec != NO_SYMBOL)
        buffer_printf(out, " %%prec %s", token_spelling(grammar, prec));
    const char *action = compose_action(writing);
    if (host->action.text) {
        write_gap_before_action(source, host, gap, start, out);
        buffer_printf(out, "{%s", action);
        write_stretch(source, location_end(host->action.location), location_end(host->location),
                      out);
    } else if (action) {
        buffer_printf(out, " {%s}", action);
    }
}
