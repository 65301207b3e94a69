/* The panes of the Lanes view while it steps. */
#include "render/clip.h"
#include "render/names.h"
#include "render/splits/story.h"
#include "tui/views/lanes/lanes.h"

enum { WIDE = 120, TALL = 42, SENTENCE_ROWS = 4, LEAST_TABLE_ROWS = 4, GIST_HEIGHT = 18 };

/* The whole story comes first. Once the user steps, a small screen keeps only its gist. */
static void draw_story(Session *session, Frame *frame, Area *area) {
    const Lanes *lanes = lanes_of(session);
    const bool is_whole = lanes->tells_story || (!frame->is_printed && area->height >= TALL);
    if (!is_whole && (frame->is_printed || area->height < GIST_HEIGHT))
        return;
    const Story *story = stepper_story(session->stepper);
    Pane *pane = frame_pane(frame, LANES_STORY, *area);
    text_story_title(&pane->title, story, session->stepper_state);
    if (is_whole) {
        if (story->kind == STORY_SPLIT && story->machine == story->chosen && !frame->is_printed)
            text_add(&pane->title, STYLE_DIM, "  (keys: m try without it, S shrink)");
        render_story(&pane->text, story,
                     frame->is_printed ? int_min(pane->width, STORY_WIDTH) : pane->width);
    } else {
        text_add(&pane->title, STYLE_DIM, "  (key i: full story)");
        render_story_gist(&pane->text, story, pane->width);
    }
    pane_subject(pane, 2 * session->stepper_state + is_whole);
    pane->area = area_cut_top(area, pane_height_needed(pane));
    if (area->height < SENTENCE_ROWS - 1)
        pane->area.height += area_cut_top(area, area->height).height;
}

/* Where the story leaves no room for the table, a step would mean nothing. */
static void invite(Session *session, Text *text) {
    IntVector *stops = &lanes_of(session)->stops;
    stepper_stops(session->stepper, stops);
    text_clear(text);
    text_add(text, STYLE_DIM, "Space replays how this state is built, in %d main step%s.\n",
             stops->count, plural(stops->count));
}

static void draw_sentence(Session *session, Frame *frame, Area *area) {
    const Lanes *lanes = lanes_of(session);
    Pane *pane = frame_pane(frame, LANES_SENTENCE, *area);
    text_add(&pane->title, STYLE_HEADING, "Step %d of %d", session->step + 1,
             stepper_count(session->stepper));
    text_add(&pane->title, STYLE_PLAIN, " for state ");
    text_state_name(&pane->title, session->machine, session->stepper_state);
    stepper_tell_place(session->stepper, session->step, &pane->title);
    stepper_sum_up(session->stepper, session->step, &pane->text);
    text_append(&pane->text, &lanes->step.sentence);
    pane_subject(pane, session->step);
    /* One row more than a step needs keeps the table still when a stride sums up. */
    const int rows = int_max(pane_height_needed(pane), SENTENCE_ROWS + !lanes->tells_story);
    const bool is_last = lanes->tells_story && area->height < rows + LEAST_TABLE_ROWS;
    if (is_last && session->step == 0 && !frame->is_printed)
        invite(session, &pane->text);
    pane->area = area_cut_top(area, is_last              ? area->height
                                    : lanes->tells_story ? rows
                                                         : int_min(rows, area->height / 2));
}

static void fill_table(Session *session, Pane *table) {
    const Lanes *lanes = lanes_of(session);
    const StepText *step = &lanes->step;
    text_append(&table->title, &step->table_title);
    for (int line = 0; line < step->table.lines.count; line++) {
        Text *part = line < step->table_head ? &table->head : &table->text;
        text_append_line(part, &step->table, line);
        text_newline(part);
    }
    pane_subject(table, session->stepper_state);
    if (!lanes->holds_cursor)
        pane_reveal(table, int_max(step->table_line - step->table_head, 0), 0);
}

static void draw_table(Session *session, Frame *frame, Area area) {
    const StepText *step = &lanes_of(session)->step;
    const bool is_wide = area.width >= WIDE;
    Area right = area;
    Pane *table =
        frame_pane(frame, LANES_TABLE, is_wide ? area_cut_left(&right, area.width * 3 / 5) : area);
    fill_table(session, table);
    if (!is_wide && area.height < 2 * LEAST_TABLE_ROWS && lanes_of(session)->tells_story)
        return;
    Pane *detail = frame_pane(frame, LANES_DETAIL, right);
    text_append(&detail->title, &step->detail_title);
    text_append(&detail->text, &step->detail);
    pane_subject(detail, session->step);
    if (is_wide)
        return;
    int spare = area.height - pane_height_needed(table);
    spare = int_max(spare, int_min(pane_height_needed(detail), area.height * 2 / 5));
    detail->area = area_cut_bottom(&area, int_min(spare, area.height * 3 / 5));
    table->area = area;
}

static void write_stop(Session *session, int row, int width, Text *out) {
    const Stepper *stepper = session->stepper;
    const IntVector *stops = &lanes_of(session)->stops;
    const int step = stops->items[row];
    const char *title = stepper_chapter_title(stepper, step);
    const bool is_first =
        row == 0 || title != stepper_chapter_title(stepper, stops->items[row - 1]);
    Text line = {0};
    text_add(&line, STYLE_STATE, "%*d ", number_width(stepper_count(stepper)), step + 1);
    text_add(&line, STYLE_HEADING, "%s%s", is_first ? title : "  ", is_first ? ": " : "");
    stepper_headline(stepper, step, &line);
    clip_line(out, &line, 0, width);
    text_free(&line);
}

static void draw_outline(Session *session, Frame *frame, Area area) {
    IntVector *stops = &lanes_of(session)->stops;
    stepper_stops(session->stepper, stops);
    int row = stops->count - 1;
    while (stops->items[row] > session->step)
        row--;
    Pane *pane = frame_pane(frame, LANES_OUTLINE, area);
    text_add(&pane->title, STYLE_HEADING, "Outline: %d main step%s", stops->count,
             plural(stops->count));
    const Focus *focus = stepper_focus(session->stepper);
    if (focus->token != NO_SYMBOL) {
        text_add(&pane->title, STYLE_PLAIN, " for ");
        text_focus(&pane->title, focus, pane->width / 2);
    }
    pane_list(pane, stops->count, write_stop, row);
}

void lanes_draw_step(Session *session, Frame *frame) {
    Lanes *lanes = lanes_of(session);
    Area area = frame->area;
    const bool shares_width =
        area.width >= WIDE && !(frame->is_zoomed && frame->focus == LANES_TABLE);
    const int table_width =
        (shares_width ? area.width * 3 / 5 : area.width) - PANE_GUTTER - PANE_SCROLL_BAR;
    step_text_free(&lanes->step);
    lanes->step = (StepText){0};
    stepper_describe(session->stepper, session->step, frame->is_printed ? area.width : table_width,
                     &lanes->step);
    draw_story(session, frame, &area);
    if (area.height > 0)
        draw_sentence(session, frame, &area);
    if (area.height > 0 && lanes->is_outline)
        draw_outline(session, frame, area);
    else if (area.height > 0)
        draw_table(session, frame, area);
}
