/* The page, from the top: a key, the diagrams, and the conflicts that are marked in them. */
#include "render/railroad/railroad.h"

#include "core/railroad/fold.h"
#include "render/graph/export.h"
#include "render/names.h"
#include "render/railroad/words.h"

/* The width fits both A4 and US Letter. */
enum { PAGE_WIDTH = 780, MARGIN = 12, ROOM = PAGE_WIDTH - 2 * MARGIN };
enum { LEAD = 20, KEY_LINE = 24, KEY_INDENT = 40, BETWEEN_DIAGRAMS = 24 };

typedef struct {
    const Findings *findings;
    const Grammar *grammar;
    IntVector *marks;         /* by item */
    Text *labels;             /* by symbol */
    Text *conflicts;          /* by cause; empty unless it is marked on the page */
    int examples[MOVE_COUNT]; /* one more than a cause that the page marks with the move, or 0 */
    Svg svg;
    Point size; /* so far */
} Page;

static bool has_diagram(const Grammar *grammar, SymbolId symbol) {
    return symbol > grammar->token_count && !grammar->symbols[symbol].is_midrule;
}

bool railroad_can_draw(const Grammar *grammar, SymbolId symbol, Buffer *problem) {
    if (has_diagram(grammar, symbol))
        return true;
    buffer_printf(problem, "%s is %s, and has no diagram; choose a nonterminal of the grammar",
                  grammar->symbols[symbol].name,
                  grammar_is_token(grammar, symbol)     ? "a token"
                  : grammar->symbols[symbol].is_midrule ? "a mid-rule action"
                                                        : "the parser's own start");
    return false;
}

bool railroad_can_write(const char *path, Buffer *problem) {
    Buffer unused = {0};
    Format format;
    const bool is_svg = format_from_path(path, &format, &unused) && format == FORMAT_SVG;
    if (!is_svg)
        buffer_printf(problem,
                      "cannot write %s: a railroad diagram is SVG, so end the name in .svg", path);
    buffer_free(&unused);
    return is_svg;
}

static void widen(Page *page, int width) {
    page->size.x = int_max(page->size.x, width + 2 * MARGIN);
}

/* Writes the text in the open group, and returns its height. Frees it. */
static int put_paragraph(Page *page, Text *text, Point corner) {
    Text wrapped = {0};
    text_wrap(&wrapped, text, (ROOM - corner.x) / COLUMN_WIDTH);
    svg_text(&page->svg, &wrapped, corner);
    for (int i = 0; i < wrapped.lines.count; i++)
        widen(page, corner.x + wrapped.lines.items[i].width * COLUMN_WIDTH);
    const int height = wrapped.lines.count * LINE_HEIGHT;
    text_free(&wrapped);
    text_free(text);
    return height;
}

static void open_section(Page *page, Link target) {
    svg_open_group(&page->svg, target, (Point){MARGIN, page->size.y});
}

static void close_section(Page *page, int height) {
    svg_close_group(&page->svg);
    page->size.y += height;
}

static void put_shape(Page *page, const Shape *shape) {
    Text tooltip = {0};
    const int value = shape->value;
    if (shape->kind == SHAPE_SYMBOL) {
        text_box_tooltip(&tooltip, page->grammar, value);
        svg_box(&page->svg, shape, box_kind(page->grammar, value), &page->labels[value],
                (Link){LINK_SYMBOL, value}, &tooltip);
    } else if (shape->kind == SHAPE_MARK) {
        text_append(&tooltip, &page->conflicts[mark_cause(value)]);
        text_add(&tooltip, STYLE_PLAIN, "Here the parser can %s.", move_words(mark_move(value)));
        svg_mark(&page->svg, shape, &tooltip);
    }
    text_free(&tooltip);
}

static void put_diagram(Page *page, SymbolId nonterminal) {
    const Grammar *grammar = page->grammar;
    Courses courses = {0};
    Shapes shapes = {0};
    const Layout layout = {&courses, page->labels, &shapes};
    const Figure figure = layout_row(
        &layout, fold_nonterminal(&courses, grammar, page->marks, nonterminal), ROOM - 2 * LEAD);
    const Point start = {-LEAD, 0}, end = {figure.width + LEAD, figure.drop};
    VECTOR_PUSH(&shapes, (Shape){SHAPE_RAIL, {start, {0, 0}}, .point_count = 2});
    VECTOR_PUSH(&shapes, (Shape){SHAPE_RAIL, {{figure.width, figure.drop}, end}, .point_count = 2});

    Text heading = {0};
    text_add(&heading, STYLE_HEADING, "%s", grammar->symbols[nonterminal].name);
    text_add(&heading, STYLE_PLAIN, "  ");
    text_rule_place(&heading, grammar, grammar->symbols[nonterminal].rules[0]);
    open_section(page, (Link){LINK_SYMBOL, nonterminal});
    const int entry = put_paragraph(page, &heading, (Point){0}) + GAP + int_max(figure.up, GAP);
    svg_open_group(&page->svg, (Link){0}, (Point){LEAD, entry});
    svg_rails(&page->svg, shapes.items, shapes.count);
    svg_ends(&page->svg, start, end);
    for (int i = 0; i < shapes.count; i++)
        put_shape(page, &shapes.items[i]);
    svg_close_group(&page->svg);
    close_section(page, entry + int_max(figure.down, figure.drop + GAP) + BETWEEN_DIAGRAMS);
    widen(page, figure.width + 2 * LEAD);
    VECTOR_FREE(&shapes);
    courses_free(&courses);
}

static void put_key_of_boxes(Page *page) {
    static const char *const words[] = {"token as written", "token by name", "nonterminal"};
    open_section(page, (Link){0});
    Text text = {0};
    text_add(&text, STYLE_DIM, "Key:");
    put_paragraph(page, &text, (Point){0, (KEY_LINE - LINE_HEIGHT) / 2});
    for (int kind = 0, x = KEY_INDENT; kind < COUNT_OF(words); kind++) {
        text_add(&text, STYLE_PLAIN, "%s", words[kind]);
        Shape shape = shape_of_symbol(&text, NO_SYMBOL);
        shape.points[0] = (Point){x, KEY_LINE / 2};
        svg_box(&page->svg, &shape, (BoxKind)kind, &text, (Link){0}, &(Text){0});
        x += shape.width + GAP;
        widen(page, x - GAP);
        text_free(&text);
    }
    close_section(page, KEY_LINE + GAP);
}

static void put_key_of_marks(Page *page) {
    const int top = page->size.y;
    for (MarkedMove move = 0; move < MOVE_COUNT; move++) {
        if (!page->examples[move])
            continue;
        Shape shape = shape_of_mark(conflict_mark(page->examples[move] - 1, move));
        Text text = {0};
        shape.points[0] = (Point){KEY_INDENT, LINE_HEIGHT / 2};
        text_add(&text, STYLE_PLAIN, "In conflict %d, the parser can %s here.",
                 page->examples[move], move_words(move));
        open_section(page, (Link){0});
        svg_mark(&page->svg, &shape, &(Text){0});
        put_paragraph(page, &text, (Point){KEY_INDENT + int_max(shape.width + GAP, KEY_INDENT), 0});
        close_section(page, KEY_LINE);
    }
    if (page->size.y == top)
        return;
    Text text = {0};
    text_add(&text, STYLE_DIM,
             "Conflicts have the numbers of lanetrace check, and are listed below.");
    open_section(page, (Link){0});
    close_section(page, put_paragraph(page, &text, (Point){KEY_INDENT, 0}) + GAP);
}

/* The nonterminal whose diagram has the item. */
static SymbolId owner_of(const Grammar *grammar, ItemId item) {
    const Rule *rule = item_rule(grammar, item);
    return rule->holder == NO_RULE ? rule->lhs : grammar->rules[rule->holder].lhs;
}

/* Words the conflicts that the page marks. Returns, by cause, the nonterminals that have its marks.
 */
static IntVector *survey_marks(Page *page) {
    IntVector *owners = NEW(IntVector, page->findings->cause_count);
    for (ItemId item = 0; item < page->grammar->item_count; item++) {
        const SymbolId owner = owner_of(page->grammar, item);
        for (int i = 0; i < page->marks[item].count && has_diagram(page->grammar, owner); i++) {
            const ConflictMark mark = page->marks[item].items[i];
            const int cause = mark_cause(mark);
            int *example = &page->examples[mark_move(mark)];
            VECTOR_PUSH(&owners[cause], owner);
            if (!page->svg.is_drawn[owner])
                continue;
            *example = *example ? int_min(*example, cause + 1) : cause + 1;
            if (page->conflicts[cause].lines.count == 0) {
                text_conflict(&page->conflicts[cause], page->findings, cause);
                text_newline(&page->conflicts[cause]);
            }
        }
    }
    return owners;
}

static void put_conflict(Page *page, int cause, const IntVector *owners) {
    IntVector distinct = courses_distinct(owners->items, owners->count);
    Text text = {0};
    text_append_line(&text, &page->conflicts[cause], 0);
    text_add(&text, STYLE_PLAIN, " ");
    text_marked_in(&text, page->grammar, &distinct);
    open_section(page, (Link){LINK_CAUSE, cause});
    close_section(page, put_paragraph(page, &text, (Point){0}) + GAP);
    VECTOR_FREE(&distinct);
}

static void put_page(Page *page, const IntVector *drawn) {
    IntVector *owners = survey_marks(page);
    put_key_of_boxes(page);
    put_key_of_marks(page);
    page->size.y += LINE_HEIGHT;
    for (int i = 0; i < drawn->count; i++)
        put_diagram(page, drawn->items[i]);
    for (int cause = 0; cause < page->findings->cause_count; cause++) {
        if (page->conflicts[cause].lines.count > 0)
            put_conflict(page, cause, &owners[cause]);
        VECTOR_FREE(&owners[cause]);
        text_free(&page->conflicts[cause]);
    }
    free(owners);
}

void render_railroad(Buffer *out, const Findings *findings, const SymbolId *nonterminals,
                     int count) {
    const Grammar *grammar = findings->lalr->grammar;
    IntVector drawn = courses_distinct(nonterminals, count);
    bool *is_drawn = NEW(bool, grammar->symbol_count);
    Page page = {findings,
                 grammar,
                 marks_find(findings),
                 NEW(Text, grammar->symbol_count),
                 NEW(Text, findings->cause_count),
                 .svg = {.grammar = grammar, .is_drawn = is_drawn},
                 .size = {0, MARGIN}};
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
        text_box_label(&page.labels[symbol], grammar, symbol);
        if (count == 0 && has_diagram(grammar, symbol))
            VECTOR_PUSH(&drawn, symbol);
    }
    for (int i = 0; i < drawn.count; i++)
        is_drawn[drawn.items[i]] = true;
    put_page(&page, &drawn);

    Text title = {0};
    const char *path = grammar->source->path, *slash = strrchr(path, '/');
    text_add(&title, STYLE_PLAIN, "Railroad diagrams of %s", slash ? slash + 1 : path);
    svg_finish(&page.svg, &title, page.size, out);
    text_free(&title);
    for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++)
        text_free(&page.labels[symbol]);
    free(page.labels);
    free(page.conflicts);
    marks_free(page.marks, grammar);
    free(is_drawn);
    VECTOR_FREE(&drawn);
}
