/* The Source pane of the Parse view: from a place to its step, and from a token to its rule. */
#include "render/run/errors.h"
#include "render/run/guess.h"
#include "render/run/position.h"
#include "render/run/source.h"
#include "tui/views/parse/parse_data.h"

#include <limits.h>

enum { PRINTED_LINES_ABOUT = 3, LINES_BEFORE_RULE = 3, LINES_AFTER_RULE = 12 };

static void write_row(Session *session, int row, int width, Text *out) {
    text_source_row(out, parse_data(session)->run, parse_data(session)->step, row, width);
}

void parse_fill_source(const Session *session, Pane *pane, bool is_printed) {
    const ParseData *data = parse_data(session);
    const int current = source_current_row(data->run, data->step),
              count = source_row_count(data->run);
    const Lexeme *lexeme =
        input_lexeme(data->run->text, data->run->steps.items[data->step].position);
    text_add(&pane->title, STYLE_PLAIN, "%s",
             data->trace && !data->trace->has_file ? "What the scanner matched" : "Source");
    if (lexeme->guess.node)
        text_add(&pane->title, STYLE_WARNING, ": this token is a guess (R says why)");
    if (is_printed) {
        for (int row = int_max(current - PRINTED_LINES_ABOUT, 0);
             row < int_min(current + 2 + PRINTED_LINES_ABOUT, count); row++) {
            text_source_row(&pane->text, data->run, data->step, row, pane->width);
            text_newline(&pane->text);
        }
        return;
    }
    pane_list(pane, count, write_row, current);
    /* The marks, and a line on either side, stay in sight. */
    const int rows = pane_rows(pane), margin = rows > 3;
    pane->position.top = int_min(int_max(pane->position.top, current + 2 + margin - rows),
                                 int_max(current - margin, 0));
}

static int position_at_line(const Run *run, int line) {
    return input_position_at(run->text, source_line(run->text.source, line).offset);
}

static int line_of_token(const Run *run, int position) {
    return source_line_of(run->text.source, input_lexeme(run->text, position)->extent.offset);
}

static void go_to_token(Session *session, int position) {
    const Run *run = parse_data(session)->run;
    const int step = run_step_of_token(run, position);
    parse_go_to(session, step);
    if (run->steps.items[step].position < position)
        session_say(session, "The parser does not get so far.");
}

/* Lines without a token are passed over, in the direction of the move. */
void parse_select_row(Session *session, int row) {
    const ParseData *data = parse_data(session);
    const Run *run = data->run;
    const int current = source_current_row(run, data->step);
    const int line = source_line_of_row(run, data->step, row) + (row == current + 1);
    int position = position_at_line(run, row < current ? line + 1 : line);
    if (row < current)
        position = position_at_line(run, line_of_token(run, int_max(position - 1, 0)));
    /* A token that runs over several lines starts before the line. */
    go_to_token(session, position + (row > current && line_of_token(run, position) <= current + 1 &&
                                     position + 1 < run->text.count));
}

void parse_open_source(Session *session, int entry) {
    const ParseData *data = parse_data(session);
    if (entry < 0 && run_step_of_token(data->run, ~entry) != data->step)
        go_to_token(session, ~entry);
    else
        parse_run_scanner(session, NULL);
}

static bool has_source(Session *session) {
    const Run *run = parse_data(session)->run;
    return (run && run_has_source_text(run)) ||
           session_fail(session, "no source text is loaded; start with 'file FILE' or 'text TEXT'");
}

bool parse_run_at(Session *session, const Call *call) {
    if (!has_source(session))
        return false;
    const Run *run = parse_data(session)->run;
    char *word = memory_string(call->words[0]), *separator = strpbrk(word, ":.");
    int line = 0, column = 1;
    if (separator)
        *separator = '\0';
    const bool good = operand_number(session, word, 1, run->text.source->line_count, &line) &&
                      (!separator || operand_number(session, separator + 1, 1, INT_MAX, &column));
    free(word);
    if (!good)
        return false;
    const Location whole = source_line(run->text.source, line);
    SourcePlace place = {whole.offset, line, 1};
    while (place.column < column && place.offset < whole.offset + whole.length)
        source_move_place(run->text.source, &place, place.offset + 1);
    session_show(session, VIEW_PARSE);
    go_to_token(session, input_position_at(run->text, place.offset));
    return true;
}

bool parse_run_scanner(Session *session, const Call *call) {
    (void)call;
    if (!has_source(session))
        return false;
    const ParseData *data = parse_data(session);
    const Scanner *scanner = session->grammar->scanner;
    const int position =
        int_min(data->run->steps.items[data->step].position, data->run->input.count - 1);
    const Lexeme *lexeme = input_lexeme(data->run->text, position);
    if (lexeme->rule_line == 0)
        return session_fail(session, "no rule of the scanner is known for this token");
    if (!scanner)
        return session_fail(session,
                            "the rule is on line %d of the scanner; name that file with --scanner",
                            lexeme->rule_line);
    const int line = data->trace
                         ? scanner_line_near(scanner, lexeme->rule_line,
                                             data->run->text.source->text + lexeme->text.offset,
                                             lexeme->text.length)
                         : lexeme->rule_line;
    Text *text = session_page(session, "%s:%d makes ", scanner->file.source->path, line);
    text_input_token(&session->page->title, data->run, position, NO_SYMBOL);
    session->page->path = scanner->file.source->path;
    session->page->line = line;
    if (lexeme->guess.node) {
        Diagnostics guess = {0};
        diagnose_guess(&guess, scanner, lexeme);
        text_add(text, STYLE_WARNING, "Note: %s.\n\n", guess.list.items[0].message);
        diagnostics_free(&guess);
    }
    render_lines_about(text, scanner->file.source, line, LINES_BEFORE_RULE, LINES_AFTER_RULE);
    return true;
}

bool parse_view_edits(const Session *session, Request *request) {
    const ParseData *data = parse_data(session);
    if (session->view != VIEW_PARSE || session->page ||
        session->frames[VIEW_PARSE].focus != PANE_SOURCE || data->kind != TYPED_FILE || !data->run)
        return false;
    request->path = data->typed->path;
    request->line = source_current_row(data->run, data->step) + 1;
    return true;
}
