#include "core/read/yacc/parser.h"

#include <strings.h>

/* An alternative while it is read. Its last action may yet turn out to be a mid-rule action. */
typedef struct {
    DraftRule draft;
    Lexeme action; /* LEXEME_END if there is none */
    Location action_location;
    const char *action_type, *action_reference;
} Alternative;

/* A predicate is read like an action, since only a GLR parser tells them apart. */
static void settle_midrule(Draft *draft, Alternative *alternative) {
    if (alternative->action.kind == LEXEME_END)
        return;
    const Mention mention = {alternative->action_location, alternative->action_reference};
    const int id = symbols_midrule(draft, mention.location);
    symbols_set_type(draft, id, alternative->action_type, mention.location);

    Rule *holder = &alternative->draft.rule;
    DraftRule rule = draft_new_rule(draft, id, mention);
    rule.rule.action = lexeme_code(draft, &alternative->action);
    rule.rule.location = mention.location;
    rule.rule.is_predicate = alternative->action.kind == LEXEME_PREDICATE;
    rule.rule.holder_position = holder->length;
    /* A %expect before a mid-rule action is about that action. */
    rule.rule.expected_shift_reduce = holder->expected_shift_reduce;
    rule.rule.expected_reduce_reduce = holder->expected_reduce_reduce;
    memcpy(rule.rule.expectation_locations, holder->expectation_locations,
           sizeof holder->expectation_locations);
    holder->expected_shift_reduce = holder->expected_reduce_reduce = -1;
    draft_add_rule(draft, &rule);
    draft_append(draft, &alternative->draft, id, mention);
    alternative->action.kind = LEXEME_END;
}

static const char *accept_reference(Parser *parser) {
    Lexeme name;
    return parser_accept(parser, LEXEME_REFERENCE, &name) ? draft_text(parser->draft, name.inner)
                                                          : NULL;
}

static void note_use(Draft *draft, const char *name, Location location) {
    settings_add(draft, (Setting){name, "", VALUE_KEYWORD, location});
}

static void parse_action(Parser *parser, Alternative *alternative) {
    Draft *draft = parser->draft;
    const Lexeme first = parser->next;
    if (parser_accept(parser, LEXEME_TAG, NULL) && parser->next.kind != LEXEME_CODE) {
        diagnose_error(draft->diagnostics, first.location, "names take no angle brackets; write %s",
                       draft_text(draft, first.inner));
        return;
    }
    /* The oldest grammars write an equals sign before each action. */
    if (parser_accept(parser, LEXEME_EQUALS, NULL) && parser->next.kind != LEXEME_CODE) {
        diagnose_error(draft->diagnostics, first.location, "stray =; write '=' for a token");
        return;
    }
    settle_midrule(draft, alternative);
    if (first.kind == LEXEME_PREDICATE)
        note_use(draft, "%?", first.location);
    alternative->action = parser_advance(parser);
    alternative->action_type = first.kind == LEXEME_TAG ? draft_text(draft, first.inner) : NULL;
    alternative->action_location = draft_span(draft, first.location);
    alternative->action_reference = accept_reference(parser);
}

static void parse_prec(Parser *parser, DraftRule *draft_rule, Location start) {
    Draft *draft = parser->draft;
    Rule *rule = &draft_rule->rule;
    if (!lexeme_is_symbol(&parser->next)) {
        parser_unexpected(parser, "a token after %prec");
        return;
    }
    const Location name = parser->next.location;
    const Terminal terminal = parse_terminal(parser);
    if (rule->has_prec)
        diagnose_error(draft->diagnostics, start, "a rule can have only one %%prec");
    rule->has_prec = true;
    rule->precedence_token = terminal.token;
    draft_rule->extension.prec_subtoken = terminal.subtoken;
    rule->prec_location = draft_span(draft, start);
    symbols_set_role(draft, rule->precedence_token, ROLE_TOKEN, name);
}

static void parse_selection(Parser *parser, Alternative *alternative, bool borrows,
                            Location start) {
    Draft *draft = parser->draft;
    RuleExtension *extension = &alternative->draft.extension;
    if (!lexeme_is_symbol(&parser->next)) {
        parser_unexpected(parser, "a generic token");
        return;
    }
    if (extension->selected != NO_SELECTION)
        diagnose_error(draft->diagnostics, start, "a rule can have only one %%use or %%ref");
    settle_midrule(draft, alternative);
    extension->selected = alternative->draft.rule.length;
    extension->borrows_precedence = borrows;
    draft->extensions.used = true;
}

static void parse_rule_expectation(Parser *parser, int *count, Location *location) {
    Lexeme number;
    if (!parser_expect(parser, LEXEME_NUMBER, "a number of conflicts", &number))
        return;
    *count = number.value;
    *location = number.location;
}

static bool parse_rule_directive(Parser *parser, Alternative *alternative) {
    Draft *draft = parser->draft;
    Rule *rule = &alternative->draft.rule;
    const Location start = parser->next.location;
    Lexeme argument;
    if (parser_accept_directive(parser, "%prec")) {
        parse_prec(parser, &alternative->draft, start);
    } else if (parser_accept_directive(parser, "%use")) {
        parse_selection(parser, alternative, true, start);
    } else if (parser_accept_directive(parser, "%ref")) {
        parse_selection(parser, alternative, false, start);
    } else if (parser_accept_directive(parser, "%empty")) {
        if (rule->empty_location.length)
            diagnose_error(draft->diagnostics, start, "a rule can have only one %%empty");
        rule->empty_location = start;
        warn_not_posix(draft, start, "%empty");
    } else if (parser_accept_directive(parser, "%dprec")) {
        if (parser_expect(parser, LEXEME_NUMBER, "a number after %dprec", &argument))
            rule->dprec = argument.value;
        note_use(draft, "%dprec", start);
    } else if (parser_accept_directive(parser, "%merge")) {
        if (parser_expect(parser, LEXEME_TAG, "a <function> after %merge", &argument))
            rule->merger = draft_text(draft, argument.inner);
        note_use(draft, "%merge", start);
    } else if (parser_accept_directive(parser, "%expect")) {
        parse_rule_expectation(parser, &rule->expected_shift_reduce,
                               &rule->expectation_locations[0]);
    } else if (parser_accept_directive(parser, "%expect-rr")) {
        parse_rule_expectation(parser, &rule->expected_reduce_reduce,
                               &rule->expectation_locations[1]);
    } else {
        return false;
    }
    return true;
}

static bool parse_part(Parser *parser, Alternative *alternative) {
    Draft *draft = parser->draft;
    const LexemeKind kind = parser->next.kind;
    if (lexeme_is_symbol(&parser->next)) {
        settle_midrule(draft, alternative);
        const Lexeme name = parser_advance(parser);
        if (tree_action_builds(alternative->draft.extension.tree))
            diagnose_error(draft->diagnostics, name.location,
                           "=> comes after the rule's last symbol");
        const int symbol = lexeme_symbol(draft, &name);
        draft_append(draft, &alternative->draft, symbol,
                     (Mention){name.location, accept_reference(parser)});
    } else if (kind == LEXEME_CODE || kind == LEXEME_PREDICATE || kind == LEXEME_TAG ||
               kind == LEXEME_EQUALS) {
        parse_action(parser, alternative);
    } else if (kind == LEXEME_NUMBER || kind == LEXEME_COLON || kind == LEXEME_REFERENCE) {
        parser_unexpected(parser, "a symbol, an action, | or ;");
        parser_advance(parser);
    } else {
        return kind == LEXEME_DIRECTIVE
                   ? parse_rule_directive(parser, alternative)
                   : parse_tree_action(parser, &alternative->draft.extension.tree);
    }
    return true;
}

/* A comment that does the job of %empty is part of its rule, so that edits treat the two alike. */
static void take_in_empty_comment(const Draft *draft, Rule *rule, int opener_end) {
    static const char *const words[] = {"empty", "nothing", "epsilon", "null", "none", "lambda"};
    const char *start = draft->text + opener_end + strspn(draft->text + opener_end, " \t");
    const char *word = start + strspn(start, "/* \t");
    for (int i = 0; i < COUNT_OF(words) && strncmp(start, "/*", 2) == 0; i++) {
        const char *end =
            strncasecmp(word, words[i], strlen(words[i])) == 0 ? word + strlen(words[i]) : NULL;
        end = end ? end + strspn(end, " \t.") : "";
        if (strncmp(end, "*/", 2) != 0)
            continue;
        const Location comment = {(int)(start - draft->text), (int)(end + 2 - start)};
        rule->empty_location = comment;
        rule->location = (Location){
            comment.offset, int_max(rule->location.offset + rule->location.length - comment.offset,
                                    comment.length)};
    }
}

static void parse_alternative(Parser *parser, int lhs, Mention mention) {
    Draft *draft = parser->draft;
    Alternative alternative = {.draft = draft_new_rule(draft, lhs, mention)};
    Rule *rule = &alternative.draft.rule;
    const int first_rule = draft->rules.count, opener_end = draft->consumed;
    const Location start = parser->next.location;
    while (parse_part(parser, &alternative))
        continue;
    rule->location =
        draft->consumed > opener_end ? draft_span(draft, start) : (Location){opener_end, 0};
    if (alternative.action.kind != LEXEME_END) {
        rule->action = lexeme_code(draft, &alternative.action);
        rule->is_predicate = alternative.action.kind == LEXEME_PREDICATE;
        if (alternative.action_type)
            diagnose_warning(draft->diagnostics, "other", alternative.action_location,
                             "only a mid-rule action can have a type");
    }
    if (rule->empty_location.length && rule->length)
        diagnose_error(draft->diagnostics, rule->empty_location, "this rule is not empty");
    else if (!rule->empty_location.length && !rule->length)
        diagnose_warning(draft->diagnostics, "empty-rule", rule->location,
                         "empty rule without %%empty");
    if (!rule->empty_location.length && !rule->length)
        take_in_empty_comment(draft, rule, opener_end);
    for (int i = first_rule; i < draft->rules.count; i++)
        draft->rules.items[i].rule.holder = draft->rules.count;
    draft_add_rule(draft, &alternative.draft);
}

bool parse_rules(Parser *parser) {
    Draft *draft = parser->draft;
    Lexeme name;
    if (!parser_accept(parser, LEXEME_RULE_START, &name))
        return false;
    const int lhs = lexeme_symbol(draft, &name);
    const Mention mention = {name.inner,
                             name.reference.length ? draft_text(draft, name.reference) : NULL};
    symbols_set_role(draft, lhs, ROLE_NONTERMINAL, name.inner);
    symbols_declare(draft, lhs, name.inner);
    do {
        parse_alternative(parser, lhs, mention);
        while (parser_accept(parser, LEXEME_SEMICOLON, NULL))
            continue;
    } while (parser_accept(parser, LEXEME_BAR, NULL));
    return true;
}
