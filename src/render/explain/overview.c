/* A whole report, as `check` and the command `conflicts` print it. */
#include "render/explain/report.h"
#include "render/losses/losses.h"

/* Rows of the overview, which leaves one of a screen for the prompt. */
enum { OVERVIEW_ROWS = 23, LOSS_ROWS = 8, FEWEST_CAUSES = 2 };

/* A report with more causes than the first number explains only the second number. */
enum { MOST_EXPLAINED = 10, FIRST_EXPLAINED = 5, DECLARATIONS_EXPLAINED = 3 };

/* Rigid lines are not wrapped, but a terminal breaks them. */
static int rows_taken(const Text *text, int width) {
    Text wrapped = {0};
    text_wrap(&wrapped, text, width);
    int rows = 0;
    for (int i = 0; i < wrapped.lines.count; i++)
        rows += int_max((wrapped.lines.items[i].width + width - 1) / width, 1);
    text_free(&wrapped);
    return rows;
}

static int count_fitting_causes(const Report *report, int rows, int width) {
    const int count = report->findings->cause_count;
    Text line = {0};
    int listed = 0;
    for (; listed < count; listed++) {
        text_clear(&line);
        render_cause_line(&line, report, listed, WHOLE_LINE);
        rows -= rows_taken(&line, width);
        /* The line about the rest takes a row too. */
        if (rows < (listed + 1 < count) && listed >= FEWEST_CAUSES)
            break;
    }
    text_free(&line);
    return listed;
}

static void render_cause_lines(Text *text, const Report *report, int listed) {
    const int left = report->findings->cause_count - listed;
    for (int cause = 0; cause < listed; cause++)
        render_cause_line(text, report, cause, WHOLE_LINE);
    if (left > 0)
        text_add(text, STYLE_DIM, "and %d more cause%s, which check --all lists\n", left,
                 plural(left));
}

void render_overview(Text *text, const Report *report, bool in_full, int width) {
    const Losses *losses = report->losses;
    const int count = report->findings->cause_count;
    Text head = {0};
    const int bison_count = losses ? count_lalr_only(losses) : 0;
    if (bison_count > 0) {
        text_add(&head, STYLE_BAD,
                 "Bison's parser, which is LALR(1), rejects valid input, such as:\n");
        render_lalr_only(&head, losses, in_full ? 0 : LOSS_ROWS / 2, width, true);
        text_newline(&head);
    }
    if (losses && losses->fault_count > 0) {
        text_add(&head, STYLE_BAD, "%s valid input, such as:\n",
                 bison_count > 0 ? "Even with that line, the parser rejects"
                                 : "The parser rejects");
        render_loss_lines(&head, losses,
                          in_full           ? 0
                          : bison_count > 0 ? LOSS_ROWS / 2
                                            : LOSS_ROWS,
                          width, true);
        render_intended_losses(&head, losses, in_full, true);
        text_newline(&head);
    }
    render_findings_summary(&head, report);
    if (losses && losses->fault_count == 0) {
        render_intended_losses(&head, losses, in_full, true);
        render_no_loss(&head, losses);
    }
    if (losses)
        render_mistakings(&head, losses, in_full);
    if (count > 1) {
        text_newline(&head);
        const int rows = OVERVIEW_ROWS - rows_taken(&head, width);
        render_cause_lines(&head, report,
                           in_full ? count : count_fitting_causes(report, rows, width));
    }
    text_append(text, &head);
    text_free(&head);
}

static bool cause_loses(const Report *report, int cause) {
    return report->losses &&
           losses_worse_for(report->losses, cause, NULL)->cause_costs[cause].effect == EFFECT_LOSES;
}

/* Those that are explained by these losses. */
static void add_losing_causes(const Report *report, const Losses *losses, int most,
                              IntVector *causes) {
    for (int i = 0; i < losses->list.count && causes->count < most; i++) {
        const int cause = losses->list.items[i].example->blame.cause;
        if (cause != NO_CAUSE && losses_worse_for(report->losses, cause, NULL) == losses)
            VECTOR_PUSH(causes, cause);
    }
}

IntVector report_causes(const Report *report, bool in_full) {
    const int count = report->findings->cause_count;
    const int most = in_full || count <= MOST_EXPLAINED ? count : FIRST_EXPLAINED;
    IntVector causes = {0};
    const Losses *of_bison = report->losses ? report->losses->of_bison : NULL;
    if (of_bison)
        add_losing_causes(report, of_bison, most, &causes);
    if (report->losses)
        add_losing_causes(report, report->losses, most, &causes);
    for (int cause = 0; cause < count && causes.count < most; cause++)
        if (!cause_loses(report, cause))
            VECTOR_PUSH(&causes, cause);
    return causes;
}

/* Returns whether any unintended one is left out. */
static bool render_other_losses(Text *text, const Losses *losses, bool in_full, int width) {
    int count = 0;
    for (int i = 0; i < (in_full ? losses->list.count : losses->fault_count); i++) {
        const Loss *loss = &losses->list.items[i];
        if (loss->example->blame.cause != NO_CAUSE ||
            (++count > DECLARATIONS_EXPLAINED && !in_full))
            continue;
        text_newline(text);
        render_loss(text, losses, loss, width);
    }
    return count > DECLARATIONS_EXPLAINED && !in_full;
}

void render_key(Text *text) {
    text_add(text, STYLE_DIM,
             "• marks where the parser must choose. In a rule, [x] is spelled out below it.\n");
}

bool render_details(Text *text, const Report *report, bool in_full, int width, CauseSequel *sequel,
                    void *context) {
    IntVector causes = report_causes(report, in_full);
    bool is_partial = causes.count < report->findings->cause_count;
    if (causes.count > 0 || (report->losses && report->losses->fault_count > 0)) {
        text_newline(text);
        render_key(text);
    }
    int losing = 0;
    while (losing < causes.count && cause_loses(report, causes.items[losing]))
        losing++;
    for (int i = 0; i <= causes.count; i++) {
        if (i == losing && report->losses)
            is_partial |= render_other_losses(text, report->losses, in_full, width);
        if (i == causes.count)
            break;
        text_newline(text);
        render_cause(text, report, causes.items[i], width);
        if (sequel)
            sequel(context, text, causes.items[i]);
    }
    VECTOR_FREE(&causes);
    return is_partial;
}
