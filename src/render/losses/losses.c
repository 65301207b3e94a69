#include "render/losses/losses.h"

#include "core/grammar/declarations.h"
#include "core/lr/build.h"
#include "render/clip.h"
#include "render/derivations/layout.h"
#include "render/derivations/trees.h"
#include "render/losses/sentence.h"

const char *effect_words(Effect effect) {
    static const char *const words[EFFECT_COUNT] = {"rejects input", "may reject input",
                                                    "rejects nothing"};
    return words[effect];
}

Style effect_style(Effect effect) {
    static const Style styles[EFFECT_COUNT] = {STYLE_BAD, STYLE_WARNING, STYLE_GOOD};
    return styles[effect];
}

static void text_plain_name(Text *text, const Losses *losses, const Loss *loss) {
    const Grammar *grammar = losses->machine->grammar;
    if (loss->example->blame.cause != NO_CAUSE) {
        text_add(text, STYLE_PLAIN, "conflict %d", loss->example->blame.cause + 1);
    } else if (loss->level > 0) {
        text_directive(text, grammar, loss->level);
        text_add(text, STYLE_PLAIN, ", line %d", level_line(grammar, loss->level));
    } else {
        text_add(text, STYLE_PLAIN, "state %d", loss->example->departure.state);
    }
}

void text_loss_name(Text *text, const Losses *losses, const Loss *loss) {
    Text name = {0};
    text_plain_name(&name, losses, loss);
    const int cause = loss->example->blame.cause;
    const Link link = !losses->is_of_bison ? (Link){LINK_LOSS, (int)(loss - losses->list.items)}
                      : cause != NO_CAUSE  ? (Link){LINK_CAUSE, cause}
                                           : (Link){LINK_NONE, 0};
    text_link(text, STYLE_HEADING, link, "%s", buffer_text(&name.bytes));
    text_free(&name);
}

static int widest_name(const Losses *losses, int first, int end) {
    int widest = 0;
    for (int i = first; i < end; i++) {
        Text name = {0};
        text_plain_name(&name, losses, &losses->list.items[i]);
        widest = int_max(widest, text_column(&name));
        text_free(&name);
    }
    return widest;
}

static void render_loss_line(Text *text, const Losses *losses, int index, int name_width,
                             bool is_rigid) {
    const Loss *loss = &losses->list.items[index];
    text_pad(text, MARGIN);
    text_add(text, STYLE_DIM, "due to ");
    const int column = text_column(text);
    text_loss_name(text, losses, loss);
    text_add(text, STYLE_DIM, ":");
    text_pad(text, column + name_width + string_width(":  "));
    text_hang(text);
    text_lost_sentence(text, losses->machine, loss->example);
    if (loss->example->is_ambiguous)
        text_add(text, STYLE_DIM, "  (it has two parses)");
    if (is_rigid)
        text_rigid(text);
    text_newline(text);
}

static int rows_for(const Losses *losses, int count, int width) {
    Text lines = {0}, wrapped = {0};
    for (int i = 0, name_width = widest_name(losses, 0, count); i < count; i++)
        render_loss_line(&lines, losses, i, name_width, false);
    text_wrap(&wrapped, &lines, width);
    const int rows = wrapped.lines.count + (count < losses->fault_count);
    text_free(&lines);
    text_free(&wrapped);
    return rows;
}

void render_loss_lines(Text *text, const Losses *losses, int rows, int width, bool is_rigid) {
    int count = rows > 0 ? int_min(losses->fault_count, rows) : losses->fault_count;
    while (rows > 0 && count > 1 && rows_for(losses, count, width) > rows)
        count--;
    for (int i = 0, name_width = widest_name(losses, 0, count); i < count; i++)
        render_loss_line(text, losses, i, name_width, is_rigid);
    int causes = 0;
    for (int i = count; i < losses->fault_count; i++)
        causes += losses->list.items[i].example->blame.by == LOST_BY_DEFAULT ||
                  losses->list.items[i].example->blame.cause != NO_CAUSE;
    const int declarations = losses->fault_count - count - causes;
    if (causes + declarations == 0)
        return;
    text_pad(text, MARGIN);
    text_add(text, STYLE_DIM, "and more, due to ");
    /* No count: that of the causes is given elsewhere, and is about both parsers. */
    if (causes > 0)
        text_add(text, STYLE_DIM, "%s%s", causes > 1 ? "other conflicts" : "another conflict",
                 declarations > 0 ? " and " : "");
    if (declarations > 0)
        text_add(text, STYLE_DIM, "%d more declaration%s", declarations, plural(declarations));
    text_newline(text);
}

int count_lalr_only(const Losses *losses) {
    int count = 0;
    for (int i = 0; losses->of_bison && i < losses->of_bison->unintended_count; i++)
        count += losses->of_bison->list.items[i].is_lalr_only;
    return count;
}

void render_lalr_only(Text *text, const Losses *losses, int rows, int width, bool is_rigid) {
    Losses only = {.machine = losses->of_bison->machine, .is_of_bison = true};
    for (int i = 0; i < losses->of_bison->unintended_count; i++)
        if (losses->of_bison->list.items[i].is_lalr_only)
            VECTOR_PUSH(&only.list, losses->of_bison->list.items[i]);
    only.fault_count = only.list.count;
    render_loss_lines(text, &only, rows, width, is_rigid);
    VECTOR_FREE(&only.list);
    text_pad(text, MARGIN);
    text_add(text, STYLE_PLAIN, "To fix that, add the line ");
    text_add(text, STYLE_GOOD, "%s\n", IELR_LINE);
}

static void render_mistaking(Text *text, const Grammar *grammar, const Mistaking *mistaking) {
    text_pad(text, MARGIN);
    for (int i = 0; i < mistaking->tokens.count - 1; i++) {
        text_add(text, STYLE_PLAIN, "%s", i > 0 ? " " : "");
        text_add(text, STYLE_MARK, "%s", i == mistaking->position ? "[" : "");
        text_symbol(text, grammar, mistaking->tokens.items[i]);
        text_add(text, STYLE_MARK, "%s", i == mistaking->position ? "]" : "");
    }
    if (mistaking->is_meant_as_name) {
        text_add(text, STYLE_DIM, "  meant as ");
        text_symbol(text, grammar, grammar->symbols[mistaking->keyword].fallback);
    }
    if (mistaking->state_count > 1)
        text_add(text, STYLE_DIM, "  (and %d more place%s)", mistaking->state_count - 1,
                 plural(mistaking->state_count - 1));
    text_newline(text);
}

void render_mistakings(Text *text, const Losses *losses, bool in_full) {
    enum { MOST_SHOWN = 4 };
    for (int i = 0, count = 0; i < losses->mistakings.count; i++) {
        const Mistaking *mistaking = &losses->mistakings.items[i];
        const bool is_last = i + 1 == losses->mistakings.count ||
                             mistaking[1].is_meant_as_name != mistaking->is_meant_as_name;
        if (count++ == 0)
            text_add(text, mistaking->is_meant_as_name ? STYLE_WARNING : STYLE_BAD,
                     mistaking->is_meant_as_name
                         ? "%%fallback does not apply where the keyword itself can come, so these "
                           "are rejected:\n"
                         : "The parser rejects valid input, because it takes a token for its "
                           "%%fallback or the %%wildcard:\n");
        if (count <= MOST_SHOWN || in_full)
            render_mistaking(text, losses->machine->grammar, mistaking);
        else if (is_last)
            text_add(text, STYLE_DIM, "  and the same with %d more keyword%s\n", count - MOST_SHOWN,
                     plural(count - MOST_SHOWN));
        count = is_last ? 0 : count;
    }
}

static void render_briefly(Text *text, const Losses *losses, const char *heading, int first,
                           int count, int most, bool is_rigid) {
    if (count == 0)
        return;
    text_add(text, STYLE_PLAIN, "%s", heading);
    if (count > most)
        text_add(text, STYLE_PLAIN, " (by %d declarations), such as", count);
    text_add(text, STYLE_PLAIN, ":\n");
    const int end = first + int_min(count, most);
    for (int i = first, name_width = widest_name(losses, first, end); i < end; i++)
        render_loss_line(text, losses, i, name_width, is_rigid);
}

void render_intended_losses(Text *text, const Losses *losses, bool in_full, bool is_rigid) {
    const int most = in_full ? losses->list.count : 1;
    render_briefly(text, losses, "Rejected by precedence, probably on purpose", losses->fault_count,
                   losses->unintended_count - losses->fault_count, most, is_rigid);
    render_briefly(text, losses, "Rejected on purpose", losses->unintended_count,
                   losses->list.count - losses->unintended_count, most, is_rigid);
}

/* Whether precedence is all that the proofs leave open. */
static bool doubts_only_precedence(const Losses *losses) {
    for (int cause = 0; cause < losses->findings->cause_count; cause++)
        if (losses->cause_costs[cause].effect != EFFECT_HARMLESS)
            return false;
    const Machine *machine = losses->machine;
    return machine->context_kind == CONTEXTS_EXACT && !machine->grammar->is_glr &&
           machine->grammar->declarations->level_count > 0;
}

void render_no_loss(Text *text, const Losses *losses) {
    const Losses *of_bison = losses->of_bison;
    const Machine *machine = losses->machine;
    if (losses->is_none_proved) {
        text_add(text, STYLE_GOOD, "%s accepts all input that the rules allow; that is proved.\n",
                 of_bison && !of_bison->is_none_proved ? "ltyacc's parser" : "The parser");
        if (machine->shift_reduce + machine->reduce_reduce > 0 && !machine->grammar->is_glr)
            text_add(text, STYLE_PLAIN, "But conflicts decide which tree it builds.\n");
    } else if (!losses_are_unintended(losses) && losses->sample_count > 0) {
        text_add(text, STYLE_PLAIN,
                 "%s rejected %s in a test of %d inputs that the rules allow. That is not a "
                 "proof.\n",
                 doubts_only_precedence(losses) ? "Your precedence declarations" : "The parser",
                 losses->list.count > 0 ? "nothing else" : "nothing", losses->sample_count);
    }
}

static void text_choice_place(Text *text, const Losses *losses, ChoicePlace place) {
    const Finding *finding =
        findings_find(losses->findings, losses->machine->states[place.state].origin, place.token);
    if (finding && finding->expected != VERDICT_SILENT) {
        text_cause(text, finding->cause);
    } else {
        text_add(text, STYLE_PLAIN, "the choice in state ");
        text_state(text, losses->machine, place.state);
    }
    text_add(text, STYLE_PLAIN, " on ");
    text_symbol(text, losses->machine->grammar, place.token);
}

static void render_where_rejected(Text *text, const Losses *losses, const LostSentence *sentence) {
    const bool is_meant = sentence->blame.by == LOST_BY_NONASSOC;
    text_pad(text, MARGIN);
    text_add(text, STYLE_BAD, "%s parser rejects this %sinput",
             losses->is_of_bison ? "Bison's" : "The", is_meant ? "" : "valid ");
    if (sentence->rejected_at < sentence->token_count)
        text_add(text, STYLE_PLAIN, ", with a syntax error at token %d", sentence->rejected_at + 1);
    else
        text_add(text, STYLE_PLAIN, ", with a syntax error at its end");
    text_add(text, STYLE_PLAIN, "%s:\n", is_meant ? ", as %nonassoc asks" : "");
}

void render_lost_sentence(Text *text, const Losses *losses, const LostSentence *sentence,
                          int width) {
    const Grammar *grammar = losses->machine->grammar;
    if (!sentence->is_ambiguous)
        render_where_rejected(text, losses, sentence);
    text_label(text, "Input");
    text_lost_sentence(text, losses->machine, sentence);
    text_newline(text);
    if (sentence->is_ambiguous) {
        text_label(text, "Why");
        text_tie(text, grammar, sentence);
        text_newline(text);
        return;
    }
    text_label(text, "Why");
    IntVector tokens = {0};
    postfix_tokens(&sentence->derivation, &tokens);
    Example example = example_open(losses->machine, &tokens);
    text_departure_place(text, &example, sentence);
    example_free(&example);
    VECTOR_FREE(&tokens);
    text_newline(text);
    text_departure_in_column(text, losses->machine, sentence);
    if (sentence->is_shared) {
        text_add(text, STYLE_PLAIN, " The rules allow another tree after that, but ");
        text_choice_place(text, losses, (ChoicePlace){sentence->last.state, sentence->last.token});
        text_add(text, STYLE_PLAIN, " rules that one out.");
    }
    text_newline(text);
    Tree phrase = lost_phrase(grammar, sentence);
    render_derivation(text, grammar, &phrase, 2 * MARGIN, width);
    tree_free(&phrase);
}

void render_cost(Text *text, const Losses *losses, const Cost *cost, int width) {
    if (cost->sentence) {
        render_lost_sentence(text, losses, cost->sentence, width);
        return;
    }
    const Style style = effect_style(cost->effect);
    text_pad(text, MARGIN);
    if (cost->is_removed) {
        text_add(text, style, "This parser does not have the conflict.");
        text_add(text, STYLE_PLAIN, " To see what it does to LALR(1), use --algorithm lalr.");
    } else if (cost->effect == EFFECT_HARMLESS && losses->machine->grammar->is_glr) {
        text_add(text, style, "The GLR parser follows every action here.");
        text_add(text, STYLE_PLAIN,
                 " No input was found that ends with two readings and no %%dprec or %%merge to "
                 "settle them.");
    } else if (cost->effect == EFFECT_HARMLESS) {
        text_add(text, style, "No input is rejected because of this conflict");
        text_add(text, STYLE_PLAIN,
                 "; that is proved. But it decides which tree the parser builds. Check that you "
                 "want that tree.");
    } else {
        text_add(text, style, "This conflict may make the parser reject valid input.");
        text_add(text, STYLE_PLAIN, " No such input was found, and no proof that there is none.");
    }
    if (cost->effect == EFFECT_UNKNOWN && cost->obstacle.state != NO_STATE) {
        text_add(text, STYLE_PLAIN,
                 " The rules can always go on after the parser's choice, but perhaps only by an "
                 "action that ");
        text_choice_place(text, losses, cost->obstacle);
        text_add(text, STYLE_PLAIN, " takes away.");
    }
    text_newline(text);
}

static void text_declaration(Text *text, const Grammar *grammar, int level, int room) {
    const Location place = grammar->declarations->levels[level - 1];
    const char *start = grammar->source->text + place.offset;
    Text words = {0};
    for (int at = 0; at < place.length; at += (int)strspn(start + at, " \t\n")) {
        const int length = int_min((int)strcspn(start + at, " \t\n"), place.length - at);
        text_add(&words, STYLE_PLAIN, "%s%.*s", at > 0 ? " " : "", int_max(length, 1), start + at);
        at += int_max(length, 1);
    }
    clip_line(text, &words, 0, room);
    text_free(&words);
}

void text_level(Text *text, const Grammar *grammar, int level, int width) {
    const int line = level_line(grammar, level);
    text_link(text, STYLE_HEADING, (Link){LINK_LINE, line}, "line %d", line);
    text_add(text, STYLE_PLAIN, ": ");
    text_declaration(text, grammar, level, int_max(width - text_column(text), 1));
}

static void text_culprit(Text *text, const Losses *losses, const Loss *loss, int width) {
    const Grammar *grammar = losses->machine->grammar;
    if (loss->level > 0) {
        text_level(text, grammar, loss->level, width);
    } else {
        text_add(text, STYLE_PLAIN, "state ");
        text_state(text, losses->machine, loss->example->departure.state);
        text_add(text, STYLE_PLAIN, " of %s", algorithm_name(losses->machine->algorithm));
    }
}

void render_loss_row(Text *text, const Losses *losses, const Loss *loss, int width) {
    const bool is_intended = loss->example->blame.by == LOST_BY_NONASSOC;
    const bool is_asked = loss->example->is_asked_for;
    text_add(text, is_intended || is_asked ? STYLE_PLAIN : STYLE_BAD, "%s  ",
             is_intended ? "rejects input on purpose"
             : is_asked  ? "rejects input, probably on purpose"
                         : effect_words(EFFECT_LOSES));
    text_culprit(text, losses, loss, width);
    text_rigid(text);
    text_newline(text);
}

void render_loss(Text *text, const Losses *losses, const Loss *loss, int width) {
    text_add(text, STYLE_HEADING, "%s ",
             loss->example->blame.by == LOST_BY_DEFAULT ? "Conflict in"
             : loss->level > 0                          ? "Precedence on"
                                                        : "Precedence in");
    text_culprit(text, losses, loss, width);
    text_newline(text);
    render_lost_sentence(text, losses, loss->example, width);
    if (loss->place_count > 1) {
        text_pad(text, MARGIN);
        text_add(text, STYLE_DIM, "This %s rejects valid input in %d more place%s.\n",
                 loss->level > 0 ? "declaration" : "state", loss->place_count - 1,
                 plural(loss->place_count - 1));
    }
}
