#include "core/read/draft.h"

#include "core/read/limits.h"

bool draft_within_limit(Draft *draft, int count, int limit, const char *what) {
    if (count <= limit)
        return true;
    if (!draft->gave_up)
        diagnose_error(draft->diagnostics, (Location){int_max(draft->consumed - 1, 0), 1},
                       "too many %s; the limit is %d", what, limit);
    draft->gave_up = true;
    return false;
}

bool draft_count_word(Draft *draft) {
    return draft_within_limit(draft, ++draft->word_count, WORD_LIMIT, "names, literals and signs");
}

const char *draft_text(Draft *draft, Location location) {
    return arena_string(&draft->grammar->arena, draft->text + location.offset,
                        (size_t)location.length);
}

DraftRule draft_new_rule(const Draft *draft, int lhs, Mention mention) {
    return (DraftRule){.rule = {.lhs = lhs,
                                .lhs_mention = mention,
                                .precedence_token = NO_SYMBOL,
                                .holder = NO_RULE,
                                .expected_shift_reduce = -1,
                                .expected_reduce_reduce = -1},
                       .extension = {NO_SELECTION, false, NO_SUBTOKEN, {NO_TREE_NODE, NO_MAP}},
                       .first_mention = draft->mentions.count,
                       .id = NO_RULE};
}

bool draft_begin_fragment(Draft *draft, Location first_rule) {
    if (!draft->is_lenient)
        return false;
    draft->is_fragment = true;
    draft->separator = (Location){first_rule.offset, 0};
    diagnose_remark(draft->diagnostics, first_rule,
                    "there is no %%%%, so the rules are taken to start here");
    return true;
}

void draft_add_rule(Draft *draft, const DraftRule *rule) {
    VECTOR_PUSH(&draft->rules, *rule);
    draft_within_limit(draft, draft->rules.count - 1, RULE_LIMIT, "rules");
}

void draft_append(Draft *draft, DraftRule *rule, int symbol, Mention mention) {
    VECTOR_PUSH(&draft->mentions, (DraftMention){symbol, mention, false});
    draft_symbol(draft, symbol)->in_rule = true;
    draft_within_limit(draft, ++rule->rule.length, RULE_LENGTH_LIMIT, "symbols in one rule");
}

void draft_hide(Draft *draft, Location stretch) {
    Grammar *grammar = draft->grammar;
    if (!draft->view) {
        grammar->visible = draft->view = ARENA_COPY(&grammar->arena, grammar->source, 1);
        draft->text = draft->view->text =
            arena_string(&grammar->arena, draft->text, (size_t)grammar->source->length);
    }
    memset(draft->view->text + stretch.offset, ' ', (size_t)stretch.length);
}

static void free_extensions(DraftExtensions *extensions) {
    VECTOR_FREE(&extensions->subtokens);
    VECTOR_FREE(&extensions->oracles);
    VECTOR_FREE(&extensions->maps);
    VECTOR_FREE(&extensions->map_entries);
    VECTOR_FREE(&extensions->node_locations);
    interner_free(&extensions->subtoken_names);
    interner_free(&extensions->node_names);
    interner_free(&extensions->map_names);
}

void draft_free(Draft *draft) {
    free_extensions(&draft->extensions);
    VECTOR_FREE(&draft->symbols);
    VECTOR_FREE(&draft->rules);
    VECTOR_FREE(&draft->mentions);
    VECTOR_FREE(&draft->starts);
    VECTOR_FREE(&draft->settings);
    VECTOR_FREE(&draft->blocks);
    VECTOR_FREE(&draft->examples);
    VECTOR_FREE(&draft->levels);
    VECTOR_FREE(&draft->tag_codes);
    interner_free(&draft->tags);
}
