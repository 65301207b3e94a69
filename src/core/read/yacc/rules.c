#include "core/read/draft.h"

#include "core/read/limits.h"

#include <stdio.h>

/* An alternative while it is read. Its last action may yet turn out to be a mid-rule action. */
typedef struct {
    DraftRule draft;
    Lexeme action; /* LEXEME_END if there is none */
    Location action_location;
    const char *action_type, *action_reference;
} Alternative;

static void add_rule(Draft *draft, const DraftRule *rule) {
    VECTOR_PUSH(&draft->rules, *rule);
    draft_within_limit(draft, draft->rules.count - 1, RULE_LIMIT, "rules");
}

static void append(Draft *draft, Alternative *alternative, int symbol, Mention mention) {
    VECTOR_PUSH(&draft->mentions, (DraftMention){symbol, mention, false});
    draft_symbol(draft, symbol)->in_rule = true;
    draft_within_limit(draft, ++alternative->draft.rule.length, RULE_LENGTH_LIMIT,
                       "symbols in one rule");
}

/* A predicate is read like an action, since only a GLR parser tells them apart. */
static void settle_midrule(Draft *draft, Alternative *alternative) {
    if (alternative->action.kind == LEXEME_END)
        return;
    char name[sizeof "$@-2147483648"];
    const int length = snprintf(name, sizeof name, "$@%d", ++draft->midrule_count);
    const Mention mention = {alternative->action_location, alternative->action_reference};
    const int id = symbols_named(draft, name, (size_t)length, mention.location);
    draft_symbol(draft, id)->class = CLASS_NONTERMINAL;
    draft_symbol(draft, id)->symbol.is_midrule = true;
    symbols_declare(draft, id, mention.location);
    symbols_set_type(draft, id, alternative->action_type, mention.location);

    Rule *holder = &alternative->draft.rule;
    DraftRule rule = draft_new_rule(draft, id, mention);
    rule.rule.action = draft_code(draft, &alternative->action);
    rule.rule.location = mention.location;
    rule.rule.holder_position = holder->length;
    /* A %expect before a mid-rule action is about that action. */
    rule.rule.expected_shift_reduce = holder->expected_shift_reduce;
    rule.rule.expected_reduce_reduce = holder->expected_reduce_reduce;
    holder->expected_shift_reduce = holder->expected_reduce_reduce = -1;
    add_rule(draft, &rule);
    append(draft, alternative, id, mention);
    alternative->action.kind = LEXEME_END;
}

static const char *accept_reference(Draft *draft) {
    Lexeme name;
    return draft_accept(draft, LEXEME_REFERENCE, &name) ? draft_text(draft, name.inner) : NULL;
}

static void note_use(Draft *draft, const char *name, Location location) {
    settings_add(draft, (Setting){name, "", VALUE_KEYWORD, location});
}

static void parse_action(Draft *draft, Alternative *alternative) {
    const Lexeme first = draft->next;
    if (draft_accept(draft, LEXEME_TAG, NULL) && draft->next.kind != LEXEME_CODE) {
        diagnose_error(draft->diagnostics, first.location, "names take no angle brackets; write %s",
                       draft_text(draft, first.inner));
        return;
    }
    /* The oldest grammars write an equals sign before each action. */
    if (draft_accept(draft, LEXEME_EQUALS, NULL) && draft->next.kind != LEXEME_CODE) {
        diagnose_error(draft->diagnostics, first.location, "stray =; write '=' for a token");
        return;
    }
    settle_midrule(draft, alternative);
    if (first.kind == LEXEME_PREDICATE)
        note_use(draft, "%?", first.location);
    alternative->action = draft_advance(draft);
    alternative->action_type = first.kind == LEXEME_TAG ? draft_text(draft, first.inner) : NULL;
    alternative->action_location = draft_span(draft, first.location);
    alternative->action_reference = accept_reference(draft);
}

static void parse_prec(Draft *draft, DraftRule *draft_rule, Location start) {
    Rule *rule = &draft_rule->rule;
    if (!lexeme_is_symbol(&draft->next)) {
        draft_unexpected(draft, "a token after %prec");
        return;
    }
    const Location name = draft->next.location;
    const Terminal terminal = parse_terminal(draft);
    if (rule->has_prec)
        diagnose_error(draft->diagnostics, start, "a rule can have only one %%prec");
    rule->has_prec = true;
    rule->precedence_token = terminal.token;
    draft_rule->extension.prec_subtoken = terminal.subtoken;
    rule->prec_location = draft_span(draft, start);
    symbols_set_class(draft, rule->precedence_token, CLASS_TOKEN, name);
}

static void parse_selection(Draft *draft, Alternative *alternative, bool borrows, Location start) {
    RuleExtension *extension = &alternative->draft.extension;
    if (!lexeme_is_symbol(&draft->next)) {
        draft_unexpected(draft, "a generic token");
        return;
    }
    if (extension->selected != NO_SELECTION)
        diagnose_error(draft->diagnostics, start, "a rule can have only one %%use or %%ref");
    settle_midrule(draft, alternative);
    extension->selected = alternative->draft.rule.length;
    extension->borrows_precedence = borrows;
    draft->extensions.used = true;
}

static bool parse_rule_directive(Draft *draft, Alternative *alternative) {
    Rule *rule = &alternative->draft.rule;
    const Location start = draft->next.location;
    Lexeme argument;
    if (draft_accept_directive(draft, "%prec")) {
        parse_prec(draft, &alternative->draft, start);
    } else if (draft_accept_directive(draft, "%use")) {
        parse_selection(draft, alternative, true, start);
    } else if (draft_accept_directive(draft, "%ref")) {
        parse_selection(draft, alternative, false, start);
    } else if (draft_accept_directive(draft, "%empty")) {
        if (rule->empty_location.length)
            diagnose_error(draft->diagnostics, start, "a rule can have only one %%empty");
        rule->empty_location = start;
        draft_warn_not_posix(draft, start, "%empty");
    } else if (draft_accept_directive(draft, "%dprec")) {
        if (draft_expect(draft, LEXEME_NUMBER, "a number after %dprec", NULL))
            note_use(draft, "%dprec", start);
    } else if (draft_accept_directive(draft, "%merge")) {
        if (draft_expect(draft, LEXEME_TAG, "a <function> after %merge", NULL))
            note_use(draft, "%merge", start);
    } else if (draft_accept_directive(draft, "%expect")) {
        if (draft_expect(draft, LEXEME_NUMBER, "a number of conflicts", &argument))
            rule->expected_shift_reduce = argument.value;
    } else if (draft_accept_directive(draft, "%expect-rr")) {
        if (draft_expect(draft, LEXEME_NUMBER, "a number of conflicts", &argument))
            rule->expected_reduce_reduce = argument.value;
    } else {
        return false;
    }
    return true;
}

static bool parse_part(Draft *draft, Alternative *alternative) {
    const LexemeKind kind = draft->next.kind;
    if (lexeme_is_symbol(&draft->next)) {
        settle_midrule(draft, alternative);
        const Lexeme name = draft_advance(draft);
        if (tree_action_builds(alternative->draft.extension.tree))
            diagnose_error(draft->diagnostics, name.location,
                           "=> comes after the rule's last symbol");
        const int symbol = symbols_of_lexeme(draft, &name);
        append(draft, alternative, symbol, (Mention){name.location, accept_reference(draft)});
    } else if (kind == LEXEME_CODE || kind == LEXEME_PREDICATE || kind == LEXEME_TAG ||
               kind == LEXEME_EQUALS) {
        parse_action(draft, alternative);
    } else if (kind == LEXEME_NUMBER || kind == LEXEME_COLON || kind == LEXEME_REFERENCE) {
        draft_unexpected(draft, "a symbol, an action, | or ;");
        draft_advance(draft);
    } else {
        return kind == LEXEME_DIRECTIVE
                   ? parse_rule_directive(draft, alternative)
                   : parse_tree_action(draft, &alternative->draft.extension.tree);
    }
    return true;
}

static void parse_alternative(Draft *draft, int lhs, Mention mention) {
    Alternative alternative = {.draft = draft_new_rule(draft, lhs, mention)};
    Rule *rule = &alternative.draft.rule;
    const int first_rule = draft->rules.count, opener_end = draft->consumed;
    const Location start = draft->next.location;
    while (parse_part(draft, &alternative))
        continue;
    rule->location =
        draft->consumed > opener_end ? draft_span(draft, start) : (Location){opener_end, 0};
    if (alternative.action.kind != LEXEME_END) {
        rule->action = draft_code(draft, &alternative.action);
        if (alternative.action_type)
            diagnose_warning(draft->diagnostics, "other", alternative.action_location,
                             "only a mid-rule action can have a type");
    }
    if (rule->empty_location.length && rule->length)
        diagnose_error(draft->diagnostics, rule->empty_location, "this rule is not empty");
    else if (!rule->empty_location.length && !rule->length)
        diagnose_warning(draft->diagnostics, "empty-rule", rule->location,
                         "empty rule without %%empty");
    for (int i = first_rule; i < draft->rules.count; i++)
        draft->rules.items[i].rule.holder = draft->rules.count;
    add_rule(draft, &alternative.draft);
}

bool parse_rules(Draft *draft) {
    Lexeme name;
    if (!draft_accept(draft, LEXEME_RULE_START, &name))
        return false;
    const int lhs = symbols_of_lexeme(draft, &name);
    const Mention mention = {name.inner,
                             name.reference.length ? draft_text(draft, name.reference) : NULL};
    symbols_set_class(draft, lhs, CLASS_NONTERMINAL, name.inner);
    symbols_declare(draft, lhs, name.inner);
    do {
        parse_alternative(draft, lhs, mention);
        while (draft_accept(draft, LEXEME_SEMICOLON, NULL))
            continue;
    } while (draft_accept(draft, LEXEME_BAR, NULL));
    return true;
}
