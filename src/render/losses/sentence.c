#include "render/losses/sentence.h"

#include "core/grammar/declarations.h"
#include "render/derivations/layout.h"
#include "render/names.h"
#include "render/settling.h"

void text_lost_sentence(Text *text, const Machine *machine, const LostSentence *sentence) {
    IntVector tokens = {0};
    postfix_tokens(&sentence->derivation, &tokens);
    text_sentence(text, machine, &tokens);
    VECTOR_FREE(&tokens);
    if (sentence->is_unscanned)
        text_add(text, STYLE_DIM, "  (tokens; no text was found that the scanner turns into them)");
}

void text_departure_place(Text *text, const Example *example, const LostSentence *sentence) {
    enum { MOST_BEFORE = 8, MOST_AFTER = 6 };
    const int mark = sentence->departure.position;
    const int count =
        int_max(int_min(example->count, sentence->token_count + 1 - sentence->made_up), mark + 1);
    const int start = int_max(mark - MOST_BEFORE, 0), end = int_min(mark + MOST_AFTER, count);
    text_add(text, STYLE_DIM, "%s", start > 0 ? "… " : "");
    text_example(text, example, start, mark, end);
    text_add(text, STYLE_DIM, "%s", end < count || sentence->made_up > 0 ? " …" : "");
}

void text_deed(Text *text, const Grammar *grammar, Action action, bool does) {
    const char *ending = does ? "s" : "";
    if (action.kind == ACTION_SHIFT) {
        text_add(text, STYLE_PLAIN, "shift%s", ending);
    } else if (action.kind == ACTION_REDUCE) {
        text_add(text, STYLE_PLAIN, "reduce%s by “", ending);
        text_rule(text, grammar, action.target);
        text_add(text, STYLE_PLAIN, "”");
    } else {
        text_add(text, STYLE_PLAIN, "report%s an error", ending);
    }
}

void text_cause(Text *text, int cause) {
    text_link(text, STYLE_HEADING, (Link){LINK_CAUSE, cause}, "conflict %d", cause + 1);
}

int level_line(const Grammar *grammar, int level) {
    return source_line_of(grammar->source, grammar->declarations->levels[level - 1].offset);
}

void text_directive(Text *text, const Grammar *grammar, int level) {
    const char *start = grammar->source->text + grammar->declarations->levels[level - 1].offset;
    text_add(text, STYLE_PLAIN, "%.*s", 1 + (int)strspn(start + 1, "abcdefghijklmnopqrstuvwxyz"),
             start);
}

static void text_line(Text *text, int line) {
    text_link(text, STYLE_HEADING, (Link){LINK_LINE, line}, "line %d", line);
}

static void text_ranked(Text *text, const Grammar *grammar, const char *lead, SymbolId token) {
    text_add(text, STYLE_PLAIN, "%s", lead);
    text_symbol(text, grammar, token);
    if (grammar->symbols[token].precedence.level > 0) {
        text_add(text, STYLE_PLAIN, " on ");
        text_line(text, level_line(grammar, grammar->symbols[token].precedence.level));
    }
}

static void text_precedence_reason(Text *text, const Grammar *grammar,
                                   const LostSentence *sentence) {
    const Departure departure = sentence->departure;
    const Rule *rule = &grammar->rules[sentence->blame.rule];
    const int level = grammar->symbols[departure.token].precedence.level;
    const bool is_named = action_equal(departure.needed, move_action(sentence->blame.rule)) ||
                          action_equal(departure.taken, move_action(sentence->blame.rule));
    text_ranked(text, grammar, "", departure.token);
    if (level == rule->precedence.level) {
        text_add(text, STYLE_PLAIN, " is ");
        text_directive(text, grammar, level);
        text_add(text, STYLE_PLAIN, ", and has the same precedence as ");
    } else {
        text_add(text, STYLE_PLAIN, " has %s precedence than ",
                 level > rule->precedence.level ? "higher" : "lower");
    }
    text_add(text, STYLE_PLAIN, is_named ? "the rule" : "“");
    if (!is_named) {
        text_rule(text, grammar, sentence->blame.rule);
        text_add(text, STYLE_PLAIN, "”");
    }
    if (rule->precedence_token != departure.token)
        text_ranked(text, grammar, rule->has_prec ? ", whose %prec is " : ", which has that of ",
                    rule->precedence_token);
}

static void text_departure_reason(Text *text, const Machine *machine,
                                  const LostSentence *sentence) {
    const Departure departure = sentence->departure;
    const Blame blame = sentence->blame;
    const Decision *decision = machine_decision(machine, departure.state, departure.token);
    text_add(text, STYLE_PLAIN, "because ");
    if (blame.by == LOST_BY_DEFAULT) {
        text_add(text, STYLE_PLAIN, "by default %s wins a conflict.",
                 departure.taken.kind == ACTION_SHIFT ? "the shift"
                 : departure.needed.kind == ACTION_REDUCE &&
                         departure.needed.target < departure.taken.target
                     ? "the later rule in the file"
                     : "the earlier rule in the file");
        return;
    }
    const Contender *overruled = overruled_contender(decision, &departure.needed);
    if (overruled)
        text_why_overruled(text, machine->grammar, overruled);
    else if (decision->at_run_time || machine->grammar->rules[blame.rule].precedence.level == 0 ||
             machine->grammar->symbols[departure.token].precedence.level == 0)
        text_add(text, STYLE_PLAIN, "the precedence of the subtokens says so");
    else
        text_precedence_reason(text, machine->grammar, sentence);
    text_add(text, STYLE_PLAIN, ".");
    if (blame.cause != NO_CAUSE)
        text_add(text, STYLE_PLAIN, " That applies here only because LALR(1) merges states.");
}

static void text_needed(Text *text, const Machine *machine, const LostSentence *sentence) {
    text_add(text, STYLE_PLAIN, "To accept it, the parser must ");
    text_deed(text, machine->grammar, sentence->departure.needed, false);
    text_add(text, STYLE_PLAIN, " here.");
}

static void text_taken(Text *text, const Machine *machine, const LostSentence *sentence) {
    text_add(text, STYLE_PLAIN, "It ");
    text_deed(text, machine->grammar, sentence->departure.taken, true);
    text_add(text, STYLE_PLAIN, " instead, ");
    text_departure_reason(text, machine, sentence);
}

void text_departure_in_column(Text *text, const Machine *machine, const LostSentence *sentence) {
    text_label(text, "");
    text_needed(text, machine, sentence);
    text_newline(text);
    text_label(text, "");
    text_taken(text, machine, sentence);
}

void text_departure_conflict(Text *text, const Machine *machine, const LostSentence *sentence) {
    if (sentence->blame.cause != NO_CAUSE) {
        text_add(text, STYLE_PLAIN, " `check` explains this as ");
        text_cause(text, sentence->blame.cause);
        text_add(text, STYLE_PLAIN, ".");
    } else if (sentence->blame.by == LOST_BY_DEFAULT) {
        text_add(text, STYLE_PLAIN, " The conflict is in state ");
        text_state(text, machine, sentence->departure.state);
        text_add(text, STYLE_PLAIN, ".");
    }
}

void text_departure(Text *text, const Machine *machine, const LostSentence *sentence) {
    text_needed(text, machine, sentence);
    text_add(text, STYLE_PLAIN, " ");
    text_taken(text, machine, sentence);
    text_departure_conflict(text, machine, sentence);
}

void text_tie(Text *text, const Grammar *grammar, const LostSentence *sentence) {
    const Tie tie = sentence->tie;
    text_add(text, STYLE_BAD, "The GLR parser stops with “syntax is ambiguous”");
    if (tie.end == tie.start)
        text_add(text, STYLE_PLAIN, ": the empty text after %d token%s can be", tie.start,
                 plural(tie.start));
    else if (tie.end == tie.start + 1)
        text_add(text, STYLE_PLAIN, ": token %d can be", tie.end);
    else
        text_add(text, STYLE_PLAIN, ": tokens %d to %d can be", tie.start + 1, tie.end);
    for (int i = 0; i < (tie.rules[0] == tie.rules[1] ? 1 : 2); i++) {
        text_add(text, STYLE_PLAIN, i == 0 ? " parsed as “" : " or as “");
        text_rule(text, grammar, tie.rules[i]);
        text_add(text, STYLE_PLAIN, "” on ");
        text_line(text, rule_line(grammar, tie.rules[i]));
    }
    text_add(
        text, STYLE_PLAIN, "%s",
        tie.rules[0] == tie.rules[1]
            ? " with two different trees. Use precedence to choose one, or %merge to keep both."
            : ". Give each of these two rules a different %dprec to choose one, or the same %merge "
              "to keep "
              "both.");
}
