#include "render/losses/rejection.h"

#include "render/derivations/layout.h"
#include "render/derivations/trees.h"
#include "render/losses/sentence.h"
#include "render/run/position.h"

/* A derivation of more moves is shown only around the departure. */
enum { LONGEST_WHOLE = 80 };

static void text_token_at(Text *text, const Run *run, int position) {
    position = int_min(position, run->input.count - 1);
    if (run->input.items[position].token == SYMBOL_END) {
        text_add(text, STYLE_PLAIN, "the end of the input");
        return;
    }
    text_add(text, STYLE_PLAIN, "token %d, ", position + 1);
    text_input_token(text, run, position, NO_SYMBOL);
}

static void text_mistaken(Text *text, const Run *run, const Rejection *rejection) {
    const Grammar *grammar = rejection->machine->grammar;
    const SymbolId token =
        run->input.items[int_min(rejection->keyword_at, run->input.count - 1)].token;
    text_add(text, STYLE_PLAIN, "To go on, the rules need ");
    text_token_at(text, run, rejection->keyword_at);
    text_add(text, STYLE_PLAIN,
             rejection->meant == token               ? ", to stand for itself"
             : rejection->meant == grammar->wildcard ? ", to stand for the %%wildcard "
                                                     : ", to stand for its %%fallback ");
    if (rejection->meant != token)
        text_symbol(text, grammar, rejection->meant);
    if (rejection->taken == token) {
        text_add(text, STYLE_BAD, ". It cannot here");
        text_add(text, STYLE_PLAIN, ", since the parser has an action for ");
        text_symbol(text, grammar, token);
        text_add(text, STYLE_PLAIN, " itself.");
    } else {
        text_add(text, STYLE_BAD, ". Lemon's parser takes it for ");
        text_symbol(text, grammar, rejection->taken);
        text_add(text, STYLE_PLAIN, ", which it tries first here.");
    }
}

void text_rejection(Text *text, const Run *run, const Rejection *rejection) {
    switch (rejection->kind) {
    case REJECTION_NONE:
        return;
    case REJECTION_LOST:
        text_add(text, STYLE_BAD, "The rules allow this input, yet the parser rejects it.");
        return;
    case REJECTION_CUT:
        text_add(
            text, STYLE_BAD,
            "The rules allow input that starts as the recording does, yet the parser rejects it.");
        return;
    case REJECTION_AMBIGUOUS:
        text_tie(text, rejection->machine->grammar, &rejection->sentence);
        return;
    case REJECTION_KEYWORD:
        text_mistaken(text, run, rejection);
        return;
    case REJECTION_UNKNOWN:
        text_add(text, STYLE_WARNING,
                 "It is not known whether the rules allow this input: the test ran out of steps.");
        return;
    case REJECTION_RIGHT:
        text_add(text, STYLE_PLAIN,
                 "The rules do not allow this input either, so no conflict is to blame. The error "
                 "is at ");
        text_token_at(text, run, rejection->sentence.rejected_at);
        text_add(text, STYLE_PLAIN, ".");
        break;
    case REJECTION_EARLY:
        text_add(text, STYLE_PLAIN, "The rules do not allow this input, but ");
        text_add(text, STYLE_BAD, "the parser gives up too early");
        text_add(text, STYLE_PLAIN, ": the real error is at ");
        text_token_at(text, run, rejection->reached);
        text_add(text, STYLE_PLAIN, ".");
        break;
    }
    if (grammar_has_oracles(run->machine->grammar))
        text_add(text, STYLE_PLAIN, " This goes by the tokens as the oracles have changed them.");
}

/* Without the rule for $accept, which the user has not written, unless the mark is in that. */
static Tree whole_tree(const Grammar *grammar, const LostSentence *sentence) {
    Tree all = postfix_to_tree(grammar, &sentence->derivation, sentence->departure.move), own = {0};
    const NodeId root = tree_root(&all);
    if (all.nodes.items[root].rule != 0 || (all.is_marked && all.mark_node == root))
        return all;
    tree_copy(&own, &all, tree_child(&all, root, 0), NULL, NULL);
    tree_free(&all);
    return own;
}

static void render_its_derivation(Text *text, const Rejection *rejection, int width) {
    const Grammar *grammar = rejection->machine->grammar;
    const LostSentence *sentence = &rejection->sentence;
    const bool is_whole =
        rejection->kind == REJECTION_LOST && sentence->derivation.count <= LONGEST_WHOLE;
    Tree tree = is_whole ? whole_tree(grammar, sentence) : lost_phrase(grammar, sentence);
    text_pad(text, MARGIN);
    text_add(text, STYLE_HEADING, "A tree that the rules allow%s",
             is_whole ? "" : ", around that step");
    if (sentence->made_up > 1)
        text_add(text, STYLE_PLAIN, "; all after token %d is made up, to complete the input",
                 sentence->token_count + 1 - sentence->made_up);
    text_newline(text);
    render_derivation(text, grammar, &tree, 2 * MARGIN, width);
    tree_free(&tree);
}

static void render_readings(Text *text, const Rejection *rejection, int width) {
    const Grammar *grammar = rejection->machine->grammar;
    for (int i = 0; i < 2; i++) {
        LostSentence reading = rejection->sentence;
        reading.derivation = i == 0 ? rejection->other : reading.derivation;
        Tree tree = reading.derivation.count <= LONGEST_WHOLE ? whole_tree(grammar, &reading)
                                                              : lost_phrase(grammar, &reading);
        text_pad(text, MARGIN);
        text_add(text, STYLE_HEADING, i == 0 ? "One reading\n" : "The other\n");
        render_derivation(text, grammar, &tree, 2 * MARGIN, width);
        tree_free(&tree);
    }
}

void render_rejection(Text *text, const Run *run, const Rejection *rejection, bool with_tree,
                      int width) {
    if (rejection->kind == REJECTION_NONE)
        return;
    text_rejection(text, run, rejection);
    text_newline(text);
    const LostSentence *sentence = &rejection->sentence;
    if (rejection->kind == REJECTION_AMBIGUOUS && with_tree)
        render_readings(text, rejection, width);
    if (rejection->kind == REJECTION_AMBIGUOUS || sentence->derivation.count == 0)
        return;
    text_label(text, "Why");
    const Example example = example_of_run(run);
    text_departure_place(text, &example, sentence);
    if (run->input.items[run->input.count - 1].place.first_line > 1 ||
        sentence->token_count > LONGEST_WHOLE / 4) {
        text_add(text, STYLE_DIM, "  (token %d", sentence->departure.position + 1);
        text_input_place(text, run, int_min(sentence->departure.position, run->input.count - 1));
        text_add(text, STYLE_DIM, ")");
    }
    if (rejection->step != NO_STEP)
        text_add(text, STYLE_DIM, "  (step %d of the parse)", rejection->step + 1);
    text_newline(text);
    text_departure_in_column(text, rejection->machine, sentence);
    text_departure_conflict(text, rejection->machine, sentence);
    if (!rejection->is_last)
        text_add(text, STYLE_PLAIN, " The parser may get further with another tree.");
    text_newline(text);
    if (with_tree)
        render_its_derivation(text, rejection, width);
}

void render_lalr_outcome(Text *text, const Run *run, LalrOutcome outcome) {
    if (outcome.kind == LALR_AGREES)
        return;
    text_add(text, STYLE_BAD, "Bison's parser, which is LALR(1), %s",
             outcome.kind == LALR_REJECTS   ? "rejects this at "
             : outcome.kind == LALR_ACCEPTS ? "accepts this"
                                            : "builds another tree for this");
    if (outcome.kind == LALR_REJECTS)
        text_token_at(text, run, outcome.rejected_at);
    text_add(
        text, STYLE_PLAIN,
        ".\nThe result below is that of ltyacc, Lanetrace's own yacc.\nTo get that result from "
        "Bison too, add the line %s\nTo see what Bison's parser does now, use --algorithm lalr.\n",
        IELR_LINE);
}
