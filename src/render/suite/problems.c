#include "render/suite/problems.h"

#include "render/losses/losses.h"
#include "render/losses/sentence.h"
#include "render/names.h"

static void text_loss(Text *text, const Problem *problem) {
    text_loss_name(text, problem->losses, problem->loss);
    text_add(text, STYLE_PLAIN, " makes %s parser reject valid input%s: ",
             problem->losses->is_of_bison ? "Bison's" : "the",
             problem->sentence->is_asked_for ? ", probably on purpose" : "");
    text_lost_sentence(text, problem->losses->machine, problem->sentence);
}

static void text_conflict(Text *text, const Problem *problem) {
    const Grammar *grammar = problem->losses->machine->grammar;
    const Finding *finding = problem->finding;
    text_cause(text, problem->cause);
    text_add(text, STYLE_PLAIN, ": on ");
    text_symbol(text, grammar, finding->token);
    text_add(text, STYLE_PLAIN, ", %s parser can ",
             problem->losses->is_of_bison ? "Bison's" : "the");
    for (int i = 0; i < finding->shift + finding->rule_count; i++) {
        text_add(text, STYLE_PLAIN, "%s", i > 0 ? " or " : "");
        text_deed(text, grammar, finding_action(finding, i), false);
    }
}

void diagnose_problem(Diagnostics *diagnostics, const Problem *problem) {
    Text text = {0};
    (problem->loss ? text_loss : text_conflict)(&text, problem);
    diagnose_warning(diagnostics, NULL, problem_location(problem), "%s", buffer_text(&text.bytes));
    text_free(&text);
}

void render_problem(Text *text, const Report *report, const Problem *problem, int width) {
    if (!problem->loss) {
        render_finding(text, report, problem->finding, width);
        return;
    }
    text_loss_name(text, problem->losses, problem->loss);
    text_newline(text);
    render_lost_sentence(text, problem->losses, problem->sentence, width);
}
