/* The Grammar view: the source, and what is known of the symbol at the cursor. */
#include "tui/views/grammar.h"

#include "core/base/output.h"
#include "core/grammar/literal.h"
#include "render/names.h"
#include "render/operators/operators.h"
#include "render/railroad/railroad.h"
#include "render/symbol.h"
#include "tui/carry.h"
#include "tui/views/conflicts.h"
#include "tui/views/tested.h"

#include <stdio.h>

enum { PANE_SOURCE, PANE_SYMBOL };
enum { WIDE = 120, SET_LIMIT = 20, TAB_WIDTH = 8, PAGE_MARGINS = 4 };

/* A symbol as it is written in the source. */
typedef struct {
    Location location;
    SymbolId symbol;
    SymbolId subject; /* of its line: the left-hand side, or the token declared */
} Mark;

typedef struct {
    int line; /* 0 until the view is first used */
    SymbolId symbol;
    bool prints_source;
    Word *follow;
    VECTOR(Mark) marks; /* in the order of the file */
} GrammarView;

int link_line(const Grammar *grammar, Link link) {
    if (link.kind == LINK_LINE)
        return int_max(int_min(link.id, grammar->source->line_count), 1);
    Location location = link.kind == LINK_RULE ? grammar->rules[link.id].location
                                               : grammar->symbols[link.id].location;
    if (location.offset <= 0 && !location.length)
        location = grammar->symbols[grammar->start].location;
    return source_line_of(grammar->source, location.offset);
}

static int compare_marks(const void *a, const void *b) {
    const Mark *left = a, *right = b;
    int order = left->location.offset - right->location.offset;
    return order ? order : right->subject - left->subject;
}

static void add_mark(GrammarView *view, const Grammar *grammar, Mark mark) {
    if (mark.location.offset >= 0 && mark.location.length > 0 &&
        !grammar->symbols[mark.symbol].is_midrule)
        VECTOR_PUSH(&view->marks, mark);
}

static void find_marks(GrammarView *view, const Grammar *grammar) {
    for (SymbolId token = 0; token < grammar->token_count; token++)
        add_mark(view, grammar, (Mark){grammar->symbols[token].location, token, token});
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        add_mark(view, grammar, (Mark){rule->lhs_mention.location, rule->lhs, rule->lhs});
        for (int i = 0; i < rule->length; i++)
            add_mark(view, grammar, (Mark){rule->mentions[i].location, rule->rhs[i], rule->lhs});
    }
    if (view->marks.count)
        qsort(view->marks.items, (size_t)view->marks.count, sizeof(Mark), compare_marks);
}

static GrammarView *prepared(Session *session) {
    GrammarView *view = session_data(session, VIEW_GRAMMAR);
    const Grammar *grammar = session->grammar;
    if (!view->follow) {
        view->follow = grammar_follow_sets(grammar);
        find_marks(view, grammar);
    }
    if (!view->line) {
        view->symbol = grammar->start;
        view->line = link_line(grammar, (Link){LINK_SYMBOL, grammar->start});
    }
    return view;
}

static int first_mark_from(const GrammarView *view, int offset) {
    int low = 0, high = view->marks.count;
    while (low < high) {
        int middle = low + (high - low) / 2;
        if (view->marks.items[middle].location.offset < offset)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

static void add_source(Text *out, const char *text, int length, int margin) {
    while (length > 0) {
        const char *tab = memchr(text, '\t', (size_t)length);
        int before = tab ? (int)(tab - text) : length;
        text_add(out, STYLE_DIM, "%.*s", before, text);
        if (tab)
            text_pad(out, margin + ((text_column(out) - margin) / TAB_WIDTH + 1) * TAB_WIDTH);
        text += before + (tab != NULL);
        length -= before + (tab != NULL);
    }
}

static const Usage *usage_at(Session *session, int line) {
    const Tested *tested = tested_of(session);
    return tested && tested->rules_of_lines[line]
               ? &tested->coverage.rules[tested->rules_of_lines[line]]
               : NULL;
}

static void text_usage(Text *out, Session *session, int line) {
    const Tested *tested = tested_of(session);
    const Usage *usage = usage_at(session, line);
    const int width =
        tested ? int_max(number_width(tested->inputs.list.count), (int)strlen("none")) : 0;
    if (usage && usage->count > 0)
        text_add(out, STYLE_GOOD, "%*d  ", width, usage->count);
    else if (tested)
        text_add(out, STYLE_BAD, "%*s  ", width, usage ? "none" : "");
}

/* Symbols stand out from comments and code, which are dim. */
static void write_row(Session *session, int row, int width, Text *out) {
    (void)width;
    const GrammarView *view = prepared(session);
    const Source *source = session->grammar->source;
    Location line = source_line(source, row + 1);
    text_add(out, STYLE_DIM, "%*d  ", source->line_count < 1000 ? 3 : 5, row + 1);
    text_usage(out, session, row + 1);
    int margin = text_column(out), at = line.offset, end = line.offset + line.length;
    for (int i = first_mark_from(view, at); i < view->marks.count; i++) {
        const Mark *mark = &view->marks.items[i];
        if (mark->location.offset + mark->location.length > end)
            break;
        if (mark->location.offset < at)
            continue;
        add_source(out, source->text + at, mark->location.offset - at, margin);
        Style style = mark->symbol == view->symbol                       ? STYLE_MARK
                      : grammar_is_token(session->grammar, mark->symbol) ? STYLE_TOKEN
                                                                         : STYLE_NONTERMINAL;
        text_link(out, style, (Link){LINK_SYMBOL, mark->symbol}, "%.*s", mark->location.length,
                  source->text + mark->location.offset);
        at = mark->location.offset + mark->location.length;
    }
    add_source(out, source->text + at, end - at, margin);
}

static void draw(Session *session, Frame *frame) {
    const GrammarView *view = prepared(session);
    const Grammar *grammar = session->grammar;
    Area area = frame->area;
    Pane *source = frame_pane(frame, PANE_SOURCE,
                              area.width >= WIDE ? area_cut_left(&area, area.width * 11 / 20)
                                                 : area_cut_top(&area, area.height * 3 / 5));
    source->unprinted = !view->prints_source;
    text_add(&source->title, STYLE_PLAIN, "%s", grammar->source->path);
    if (tested_of(session))
        text_add(&source->title, STYLE_DIM,
                 ", and how many inputs use each rule (Enter opens one)");
    pane_list(source, grammar->source->line_count, write_row, view->line - 1);

    Pane *facts = frame_pane(frame, PANE_SYMBOL, area);
    facts->unprinted = view->prints_source;
    pane_subject(facts, view->symbol);
    text_add(&facts->title, STYLE_PLAIN,
             grammar_is_token(grammar, view->symbol) ? "Token " : "Nonterminal ");
    text_symbol(&facts->title, grammar, view->symbol);
    render_symbol(&facts->text, grammar, view->follow, view->symbol,
                  frame->is_printed || frame->focus == PANE_SYMBOL ? 0 : SET_LIMIT);
}

/* A line without symbols belongs with the last one before it. */
static void select_line(Session *session, int pane, int row) {
    (void)pane;
    GrammarView *view = prepared(session);
    Location line = source_line(session->grammar->source, row + 1);
    int mark = int_min(first_mark_from(view, line.offset),
                       first_mark_from(view, line.offset + line.length) - 1);
    view->line = row + 1;
    view->symbol = mark >= 0 ? view->marks.items[mark].subject : session->grammar->start;
}

static void open_line(Session *session, int pane, int row) {
    const Usage *usage = pane == PANE_SOURCE ? usage_at(session, row + 1) : NULL;
    if (usage && usage->count > 0)
        tested_open(session, usage);
    else
        session->frames[VIEW_GRAMMAR].focus = PANE_SYMBOL;
}

void grammar_view_go_to(Session *session, Link link) {
    GrammarView *view = prepared(session);
    select_line(session, PANE_SOURCE, link_line(session->grammar, link) - 1);
    if (link.kind != LINK_LINE)
        view->symbol = link.kind == LINK_RULE ? session->grammar->rules[link.id].lhs : link.id;
    view->prints_source = false;
    session->frames[VIEW_GRAMMAR].focus = PANE_SOURCE;
}

int grammar_view_line(Session *session) {
    return prepared(session)->line;
}

static void release(Session *session) {
    GrammarView *view = session_data(session, VIEW_GRAMMAR);
    free(view->follow);
    view->follow = NULL;
    VECTOR_FREE(&view->marks);
}

static void free_view(Session *session) {
    release(session);
    tested_free(session);
}

static void rebuilt(Session *session, const Machine *old) {
    GrammarView *view = session_data(session, VIEW_GRAMMAR);
    tested_forget(session);
    if (old->grammar == session->grammar || !view->line)
        return;
    release(session);
    select_line(session, PANE_SOURCE,
                carry_line(old->grammar->source, view->line, session->grammar->source) - 1);
}

static bool run_symbol(Session *session, const Call *call) {
    SymbolId symbol;
    if (!operand_symbol(session, call->words[0], &symbol))
        return false;
    session_follow(session, (Link){LINK_SYMBOL, symbol});
    return true;
}

static bool run_rule(Session *session, const Call *call) {
    RuleId rule;
    if (!operand_number(session, call->words[0], 0, session->grammar->rule_count - 1, &rule))
        return false;
    session_follow(session, (Link){LINK_RULE, rule});
    return true;
}

static bool run_source(Session *session, const Call *call) {
    int line = grammar_view_line(session);
    if (call->count &&
        !operand_number(session, call->words[0], 1, session->grammar->source->line_count, &line))
        return false;
    session_follow(session, (Link){LINK_LINE, line});
    prepared(session)->prints_source = true;
    return true;
}

static bool run_first(Session *session, const Call *call) {
    SymbolId *symbols = NEW(SymbolId, call->count);
    bool good = true;
    for (int i = 0; i < call->count && good; i++)
        good = operand_symbol(session, call->words[i], &symbols[i]);
    if (good)
        render_first(session_page(session, "FIRST of %s", call->rest), session->grammar, symbols,
                     call->count);
    free(symbols);
    return good;
}

static bool run_follow(Session *session, const Call *call) {
    SymbolId symbol;
    if (!operand_symbol(session, call->words[0], &symbol))
        return false;
    render_follow(session_page(session, "FOLLOW of %s", call->rest), session->grammar,
                  prepared(session)->follow, symbol);
    return true;
}

static bool run_operators(Session *session, const Call *call) {
    (void)call;
    OperatorReport report = operators_find(session->machine);
    render_operators(session_page(session, "How the operators group"), &report,
                     session->width - PAGE_MARGINS);
    operators_free(&report);
    return true;
}

static void offer_railroad(Session *session, const char *nonterminal) {
    Buffer name = {0};
    for (const char *at = nonterminal; *at; at++)
        buffer_char(&name, is_letter(*at) || is_digit(*at) ? *at : '_');
    session_prompt(session, "railroad %s.svg", buffer_text(&name));
    buffer_free(&name);
}

static bool write_railroad(Session *session, SymbolId symbol, const char *path, Buffer *problem) {
    if (!railroad_can_write(path, problem))
        return false;
    const Conflicts *conflicts = conflicts_of(session);
    if (!conflicts->listing.findings) {
        buffer_string(problem, buffer_text(&conflicts->problem));
        return false;
    }
    Buffer svg = {0};
    render_railroad(&svg, conflicts->listing.findings, &symbol, 1);
    fflush(stdout); /* the path may be a link to it */
    const bool is_written = output_write(path, &svg, problem);
    if (is_written)
        session_say(session, "Wrote %s: the railroad diagram of %s.", path,
                    session->grammar->symbols[symbol].name);
    buffer_free(&svg);
    return is_written;
}

/* The key offers a file name at the prompt. */
static bool run_railroad(Session *session, const Call *call) {
    const SymbolId symbol = prepared(session)->symbol;
    Buffer problem = {0};
    bool is_done = railroad_can_draw(session->grammar, symbol, &problem);
    if (is_done && call->key) {
        offer_railroad(session, session->grammar->symbols[symbol].name);
    } else if (is_done && call->count == 0) {
        is_done = session_fail(session, "usage: railroad FILE");
    } else if (is_done) {
        char *path = operand_output(session, call->rest);
        is_done = path && write_railroad(session, symbol, path, &problem);
        free(path);
    }
    if (problem.length)
        session_fail(session, "%s", problem.data);
    buffer_free(&problem);
    return is_done;
}

static const Command commands[] = {
    {"symbol", "X", "s", "symbol", "go to a symbol", run_symbol, .completion = COMPLETE_SYMBOL},
    {"test", "[PATH...]", "t", "test", "run your inputs, and show which rules they use", run_test,
     COMPLETE_FILE, .external = true},
    {"railroad", "[FILE...]", "r", "railroad", "write this nonterminal's railroad diagram as .svg",
     run_railroad, COMPLETE_FILE, .external = true},
    {"rule", "N", .help = "go to a rule", .run = run_rule},
    {"source", "[LINE]", .help = "show the source, at a line", .run = run_source},
    {"first", "X...", .help = "list the tokens that the symbols can start with", .run = run_first,
     .completion = COMPLETE_SYMBOL},
    {"follow", "X", .help = "list the tokens that can come after the symbol", .run = run_follow,
     .completion = COMPLETE_SYMBOL},
    {"operators", "", .help = "show how the operators group, and likely slips",
     .run = run_operators},
    {0},
};

const View grammar_view = {
    .name = "Grammar",
    .summary =
        "The source, with the symbol at the cursor: whether it can be empty (nullable), what "
        "it can start with (FIRST) and what can come after it (FOLLOW).",
    .data_size = sizeof(GrammarView),
    .commands = commands,
    .draw = draw,
    .select = select_line,
    .open = open_line,
    .rebuilt = rebuilt,
    .free = free_view,
};
