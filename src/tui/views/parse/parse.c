/* The Parse view: steps through typed input, a recording or a conflict's example. */
#include "render/names.h"
#include "render/run/forest.h"
#include "render/run/grouping.h"
#include "render/run/narration.h"
#include "render/run/outcome.h"
#include "render/run/position.h"
#include "render/run/source.h"
#include "tui/views/parse/parse_data.h"

enum { LEAST_SOURCE_HEIGHT = 3, LEAST_HEIGHT_WITH_STATE = 12 };
enum { WIDE = 140, NOW_ROWS = 6, TOKENS_LISTED = 200, STACK_ROWS = 200, PRINTED_TREE_ROWS = 40 };

static void draw_welcome(Session *session, Frame *frame) {
    const Grammar *grammar = session->grammar;
    Pane *pane = frame_pane(frame, PANE_NOW, frame->area);
    Text *text = &pane->text;
    text_add(&pane->title, STYLE_HEADING, "Parse");
    if (parse_data(session)->typed)
        text_add(text, STYLE_WARNING,
                 "Your input no longer fits the grammar: %s\nPress p to edit it.\n\n",
                 buffer_text(&parse_data(session)->problem));
    frame->hides_hints = true;
    text_add(text, STYLE_PLAIN, "Watch the parser at work, without compiling anything.\n\n");
    static const char *const ways[][2] = {
        {"f  file FILE", "run a source file, through the grammar's scanner"},
        {"p  parse INPUT", "run text, or tokens typed as names, aliases or bare literals"},
        {"r  replay FILE", "load a YYTRACE recording, or Bison's or byacc's debug output"},
        {"1  then p", "play the example of a conflict"}};
    for (int i = 0; i < COUNT_OF(ways); i++) {
        text_add(text, STYLE_HEADING, "%-17s", ways[i][0]);
        text_hang(text);
        text_add(text, STYLE_PLAIN, "%s\n", ways[i][1]);
    }
    text_add(text, STYLE_PLAIN, "\nTokens:");
    int first = SYMBOL_UNDEFINED + 1, end = int_min(grammar->token_count, first + TOKENS_LISTED);
    for (SymbolId token = first; token < end; token++) {
        text_add(text, STYLE_PLAIN, " ");
        text_symbol(text, grammar, token);
    }
    if (end < grammar->token_count)
        text_add(text, STYLE_DIM, " and %d more; Tab completes them", grammar->token_count - end);
}

static void write_step(Session *session, int row, int width, Text *out) {
    const ParseData *data = parse_data(session);
    bool stops = breakpoints_hit(data->run, row, &data->breakpoints) >= 0;
    (void)width;
    text_add(out, STYLE_DIM, "%*d", number_width(data->run->steps.count), row + 1);
    text_add(out, STYLE_MARK, stops ? "*" : " ");
    text_step_mark(out, data->run, row);
    text_add(out, STYLE_PLAIN, " ");
    text_step(out, data->run, row);
}

static void text_subject(Text *text, const ParseData *data) {
    const char *path = data->trace   ? data->trace->path
                       : data->typed ? data->typed->path
                                     : "example";
    const char *slash = strrchr(path, '/');
    int count = parse_choice_count(data);
    text_add(text, STYLE_PLAIN, "%s", slash ? slash + 1 : path);
    if (count > 1)
        text_add(text, STYLE_PLAIN, ", %s %d of %d (o switches)", data->trace ? "parse" : "reading",
                 data->choice + 1, count);
    if (data->readings.count > 0)
        return;
    text_add(text, STYLE_PLAIN, ": ");
    if (data->run->divergence.step != NO_STEP)
        text_add(text, STYLE_BAD, "differs at step %d", data->run->divergence.step + 1);
    else
        text_outcome(text, data->run);
}

static void fill_now(const Session *session, Pane *pane) {
    const ParseData *data = parse_data(session);
    const Run *run = data->run;
    text_add(&pane->title, STYLE_HEADING, "Step %d of %d", data->step + 1, run->steps.count);
    text_add(&pane->title, STYLE_PLAIN, " in ");
    text_subject(&pane->title, data);
    if (run->machine != session->machine && data->typed)
        text_add(&pane->title, STYLE_PLAIN, " by Bison's parser");
    render_position(&pane->text, run, data->step, pane->width);
    if (run_has_source_text(run))
        render_grouping(&pane->text, "Groups ", run, data->step, pane->width);
    if (data->step == run->divergence.step)
        render_divergence(&pane->text, run, pane->width);
    else if (data->rejection.kind == REJECTION_NONE || data->step != data->rejection.step)
        render_narration(&pane->text, run, data->step);
    parse_note_rejection(data, &pane->text, &pane->title);
    if (data->trace && data->step == 0 && run->divergence.step != 0) {
        text_add(&pane->text, STYLE_PLAIN, "This is the ");
        text_trace_origin(&pane->text, &data->replay, data->choice);
        text_add(&pane->text, STYLE_PLAIN, ".\n");
    }
    pane_subject(pane, data->step);
}

static void fill_steps(const ParseData *data, Pane *pane) {
    int line = data->run->steps.items[data->step].line;
    text_add(&pane->title, STYLE_PLAIN, "Steps");
    if (line > 0)
        text_add(&pane->title, STYLE_DIM, " (line %d of the file)", line);
    else if (data->trace)
        text_add(&pane->title, STYLE_DIM, " (not from the recording)");
    pane_list(pane, data->run->steps.count, write_step, data->step);
    pane->unprinted = true;
}

static void fill_state(const ParseData *data, Pane *pane) {
    const Machine *machine = data->run->machine;
    StateId state = run_state(data->run, data->step);
    text_add(&pane->title, STYLE_PLAIN, "State ");
    if (state < machine->state_count)
        text_state_with_origin(&pane->title, machine, state);
    else
        text_add(&pane->title, STYLE_PLAIN, "%d, which the parser never reaches", state);
    pane_subject(pane, data->step);
    pane_reveal(pane, render_acting_items(&pane->text, data->run, data->step), 0);
}

static void fill_stack(const ParseData *data, Pane *pane) {
    text_add(&pane->title, STYLE_PLAIN, "Stack, from the top");
    render_stack(&pane->text, data->run, data->step, STACK_ROWS);
    pane_subject(pane, data->step);
    pane->unprinted = true;
}

static void fill_tree(const ParseData *data, Pane *pane, int rows) {
    text_add(&pane->title, STYLE_PLAIN, "Tree so far");
    render_forest(&pane->text, data->run, data->step, rows, pane->width);
    pane_subject(pane, data->step);
}

static void draw(Session *session, Frame *frame) {
    const ParseData *data = parse_data(session);
    if (!data->run) {
        draw_welcome(session, frame);
        return;
    }
    /* The welcome text had the focus only because it was alone. */
    if (frame->panes[PANE_NOW].area.height == frame->area.height && !frame->is_zoomed)
        frame->focus = PANE_STEPS;
    Area area = frame->area;
    Pane *now = frame_pane(frame, PANE_NOW, area);
    fill_now(session, now);
    now->area =
        area_cut_top(&area, int_min(int_max(pane_height_needed(now), NOW_ROWS), area.height / 2));
    const bool has_source = run_has_source_text(data->run), is_wide = area.width >= WIDE;
    if (has_source) {
        const int height = int_min(source_row_count(data->run) + 1,
                                   int_max(area.height * 2 / 5, LEAST_SOURCE_HEIGHT));
        parse_fill_source(session, frame_pane(frame, PANE_SOURCE, area_cut_top(&area, height)),
                          frame->is_printed);
    }
    Area left = area_cut_left(&area, area.width * (is_wide ? 28 : 52) / 100);
    if (is_wide) {
        Area state = area_cut_left(&area, area.width * 55 / 100);
        fill_stack(data,
                   frame_pane(frame, PANE_STACK, area_cut_bottom(&state, state.height * 3 / 5)));
        fill_state(data, frame_pane(frame, PANE_STATE, state));
    } else if (!has_source || left.height >= LEAST_HEIGHT_WITH_STATE) {
        fill_state(data,
                   frame_pane(frame, PANE_STATE, area_cut_bottom(&left, left.height * 2 / 5)));
    }
    fill_steps(data, frame_pane(frame, PANE_STEPS, left));
    Pane *tree = frame_pane(frame, PANE_TREE, area);
    fill_tree(data, tree, frame->is_printed ? PRINTED_TREE_ROWS : pane_rows(tree));
}

static void select_step(Session *session, int pane, int row) {
    if (pane == PANE_SOURCE)
        parse_select_row(session, row);
    else
        parse_go_to(session, row);
}

/* A step leads to its state. A folded node leads to the moment when it was made. */
static void open_entry(Session *session, int pane, int entry) {
    const ParseData *data = parse_data(session);
    if (!data->run)
        return;
    if (pane == PANE_SOURCE && !session->page) {
        parse_open_source(session, entry);
    } else if (pane == PANE_STEPS && !session->page) {
        parse_go_to(session, entry);
        session_follow(session, (Link){LINK_STATE, session->state});
    } else if (entry < data->run->cells.count) {
        session_show(session, VIEW_PARSE);
        parse_go_to(session, run_step_of_cell(data->run, entry) + 1);
    }
}

const View parse_view = {
    .name = "Parse",
    .summary = "The parser at work on a source file, typed input, a recording or a conflict's "
               "example. Among the steps, ? marks a choice made by a conflict or by precedence, ! "
               "an error, # the first step that differs from a recording, and * a breakpoint. In "
               "the source, ^ marks the next token and ~ the phrase that is being reduced.",
    .data_size = sizeof(ParseData),
    .commands = parse_commands,
    .draw = draw,
    .select = select_step,
    .open = open_entry,
    .rebuilt = parse_rebuilt,
    .watch = parse_watch,
    .free = parse_release,
};
