#include "render/losses/rejection.h"

#include "render/explain/layout.h"
#include "render/explain/trees.h"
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

void text_rejection(Text *text, const Run *run, const Rejection *rejection) {
    switch (rejection->kind) {
    case REJECTION_NONE:
        return;
    case REJECTION_LOST:
        text_add(text, STYLE_BAD, "The rules derive this input, yet the parser rejects it.");
        return;
    case REJECTION_CUT:
        text_add(text, STYLE_BAD,
                 "The rules derive sentences that start as the recording does, yet the parser "
                 "rejects it.");
        return;
    case REJECTION_UNKNOWN:
        text_add(text, STYLE_WARNING,
                 "Whether the rules derive this input is unknown: the test ran out of steps.");
        return;
    case REJECTION_RIGHT:
        text_add(text, STYLE_PLAIN, "The rules do not derive this input either: they too stop at ");
        text_token_at(text, run, rejection->sentence.rejected_at);
        text_add(text, STYLE_PLAIN, ".");
        break;
    case REJECTION_EARLY:
        text_add(text, STYLE_PLAIN, "The rules do not derive this input either, but ");
        text_add(text, STYLE_BAD, "the parser gives up too early");
        text_add(text, STYLE_PLAIN, ": they go on until ");
        text_token_at(text, run, rejection->reached);
        text_add(text, STYLE_PLAIN, ".");
        break;
    }
    if (grammar_has_oracles(run->machine->grammar))
        text_add(text, STYLE_PLAIN, " That takes the tokens as the oracles have left them.");
}

static void render_its_derivation(Text *text, const Rejection *rejection, int width) {
    const Grammar *grammar = rejection->machine->grammar;
    const LostSentence *sentence = &rejection->sentence;
    const bool is_whole =
        rejection->kind == REJECTION_LOST && sentence->derivation.count <= LONGEST_WHOLE;
    Tree tree = is_whole ? postfix_to_tree(grammar, &sentence->derivation, sentence->departure.move)
                         : lost_phrase(grammar, sentence);
    text_pad(text, MARGIN);
    text_add(text, STYLE_HEADING, "%s derivation%s\n",
             rejection->kind == REJECTION_LOST ? "Its" : "A", is_whole ? "" : ", around that step");
    render_derivation(text, grammar, &tree, 2 * MARGIN, width);
    tree_free(&tree);
}

void render_rejection(Text *text, const Run *run, const Rejection *rejection, bool with_tree,
                      int width) {
    if (rejection->kind == REJECTION_NONE)
        return;
    text_rejection(text, run, rejection);
    text_newline(text);
    if (rejection->step == NO_STEP)
        return;
    const LostSentence *sentence = &rejection->sentence;
    Buffer label = {0};
    buffer_printf(&label, "Step %d", rejection->step + 1);
    text_label(text, buffer_text(&label));
    text_departure_place(text, rejection->machine->grammar, sentence);
    if (run->input.items[run->input.count - 1].place.first_line > 1 ||
        sentence->token_count > LONGEST_WHOLE / 4) {
        text_add(text, STYLE_DIM, "  (token %d", sentence->departure.position + 1);
        text_input_place(text, run, int_min(sentence->departure.position, run->input.count - 1));
        text_add(text, STYLE_DIM, ")");
    }
    text_newline(text);
    text_label(text, "");
    text_departure(text, rejection->machine, sentence);
    if (!rejection->is_last)
        text_add(text, STYLE_PLAIN, " The parser may follow another derivation further.");
    text_newline(text);
    buffer_free(&label);
    if (with_tree)
        render_its_derivation(text, rejection, width);
}
