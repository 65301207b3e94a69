#include "render/railroad/svg.h"

#include "core/base/unicode.h"
#include "core/grammar/literal.h"
#include "core/railroad/marks.h"

enum { BASELINE = 12 }; /* below the top of a line */

/* No monospaced font of this size is wider than COLUMN_WIDTH. */
static const char style[] =
    "text{font:13px 'DejaVu Sans Mono',Menlo,Consolas,monospace;fill:#1f2328;white-space:pre}\n"
    ".rails,.ends{fill:none;stroke:#57606a;stroke-width:1.5}\n"
    ".arrows{fill:#57606a}\n"
    ".literal rect,.token rect{fill:#e6f4ea;stroke:#116329}\n"
    ".nonterminal rect{fill:#e7f0fd;stroke:#0a4a9e}\n"
    ".literal text,.heading,.shift text,.reduce text,.action text{font-weight:bold}\n"
    ".shift path{fill:#fff;stroke:#b3261e;stroke-width:1.5}\n"
    ".shift text{fill:#b3261e}\n"
    ".reduce rect,.action rect{fill:#b3261e}\n"
    ".reduce text,.action text{fill:#fff}\n"
    ".dim{fill:#57606a}\n"
    "a tspan{fill:#0a4a9e;text-decoration:underline}\n"
    "a:hover rect{stroke-width:2}\n"
    ":target .heading{fill:#8a1c7c}\n";

/* A Text has valid UTF-8 without control characters. XML forbids two more. */
static void put_escaped(Buffer *out, const Text *text, const Span *span) {
    const char *at = text->bytes.data + span->offset, *end = at + span->length;
    while (at < end) {
        uint32_t code;
        at += utf8_decode(at, (size_t)(end - at), &code);
        if (code == '<' || code == '>' || code == '&')
            buffer_printf(out, "&#%u;", code);
        else
            utf8_encode(out, code == 0xfffe || code == 0xffff ? 0xfffd : code);
    }
}

static void put_line(Buffer *out, const Text *text, int index) {
    const Line *line = &text->lines.items[index];
    for (int i = 0; i < line->span_count; i++)
        put_escaped(out, text, &text->spans.items[line->first_span + i]);
}

static void put_title(Buffer *out, const Text *text) {
    if (text->lines.count == 0)
        return;
    buffer_string(out, "<title>");
    for (int i = 0; i < text->lines.count; i++) {
        buffer_repeat(out, '\n', i > 0);
        put_line(out, text, i);
    }
    buffer_string(out, "</title>");
}

/* A diagram's is its name, so that links from elsewhere survive edits of the grammar. Other bytes
 * than those of a C identifier are spelt as in ".2d", so no two ids are the same. */
static void put_id(Svg *svg, Link link) {
    if (link.kind == LINK_CAUSE) {
        buffer_printf(&svg->body, "conflict-%d", link.id + 1);
        return;
    }
    for (const char *at = svg->grammar->symbols[link.id].name; *at; at++) {
        if (is_letter(*at) || is_digit(*at))
            buffer_char(&svg->body, *at);
        else
            buffer_printf(&svg->body, ".%02x", (unsigned char)*at);
    }
}

/* Returns what closes it. */
static const char *open_link(Svg *svg, Link link) {
    if (link.kind != LINK_CAUSE && !(link.kind == LINK_SYMBOL && svg->is_drawn[link.id]))
        return "";
    buffer_string(&svg->body, "<a href=\"#");
    put_id(svg, link);
    buffer_string(&svg->body, "\">");
    return "</a>";
}

void svg_open_group(Svg *svg, Link target, Point origin) {
    buffer_string(&svg->body, "<g ");
    if (target.kind != LINK_NONE) {
        buffer_string(&svg->body, "id=\"");
        put_id(svg, target);
        buffer_string(&svg->body, "\" ");
    }
    buffer_printf(&svg->body, "transform=\"translate(%d %d)\">\n", origin.x, origin.y);
}

void svg_close_group(Svg *svg) {
    buffer_string(&svg->body, "</g>\n");
}

void svg_text(Svg *svg, const Text *text, Point corner) {
    Buffer *out = &svg->body;
    for (int i = 0; i < text->lines.count; i++) {
        const Line *line = &text->lines.items[i];
        buffer_printf(out, "<text x=\"%d\" y=\"%d\">", corner.x,
                      corner.y + i * LINE_HEIGHT + BASELINE);
        for (int j = 0; j < line->span_count; j++) {
            const Span *span = &text->spans.items[line->first_span + j];
            const char *closing = open_link(svg, span->link);
            buffer_string(out, span->style == STYLE_HEADING ? "<tspan class=\"heading\">"
                               : span->style == STYLE_DIM   ? "<tspan class=\"dim\">"
                                                            : "<tspan>");
            put_escaped(out, text, span);
            buffer_printf(out, "</tspan>%s", closing);
        }
        buffer_string(out, "</text>\n");
    }
}

/* The point at RADIUS from a corner, on the way to its neighbour. */
static Point beside(Point corner, Point neighbour) {
    return (Point){corner.x + RADIUS * ((neighbour.x > corner.x) - (neighbour.x < corner.x)),
                   corner.y + RADIUS * ((neighbour.y > corner.y) - (neighbour.y < corner.y))};
}

static void put_rail(Buffer *out, const Point *points, int count) {
    buffer_printf(out, "M%d %d", points[0].x, points[0].y);
    for (int i = 1; i < count - 1; i++) {
        const Point from = beside(points[i], points[i - 1]), to = beside(points[i], points[i + 1]);
        buffer_printf(out, "L%d %dQ%d %d %d %d", from.x, from.y, points[i].x, points[i].y, to.x,
                      to.y);
    }
    buffer_printf(out, "L%d %d\n", points[count - 1].x, points[count - 1].y);
}

/* All rails are one path, or those that share a stretch would make it darker. */
void svg_rails(Svg *svg, const Shape *shapes, int count) {
    Buffer *out = &svg->body, arrows = {0};
    buffer_string(out, "<path class=\"rails\" d=\"");
    for (int i = 0; i < count; i++) {
        const Point *points = shapes[i].points;
        if (shapes[i].kind == SHAPE_RAIL)
            put_rail(out, points, shapes[i].point_count);
        else if (shapes[i].kind == SHAPE_ARROW)
            buffer_printf(&arrows, "M%d %dl8-4v8z", points[0].x, points[0].y);
    }
    buffer_string(out, "\"/>\n");
    if (arrows.length)
        buffer_printf(out, "<path class=\"arrows\" d=\"%s\"/>\n", arrows.data);
    buffer_free(&arrows);
}

void svg_ends(Svg *svg, Point start, Point end) {
    buffer_printf(&svg->body, "<path class=\"ends\" d=\"M%d %dv12m4 0v-12M%d %dv12m-4 0v-12\"/>\n",
                  start.x, start.y - 6, end.x, end.y - 6);
}

static void put_rectangle(Buffer *out, const Shape *shape, int radius) {
    buffer_printf(out, "<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\"/>",
                  shape->points[0].x, shape->points[0].y - shape->height / 2, shape->width,
                  shape->height, radius);
}

static void open_centred_text(Buffer *out, int x, int top) {
    buffer_printf(out, "<text x=\"%d\" y=\"%d\" text-anchor=\"middle\">", x, top + BASELINE);
}

void svg_box(Svg *svg, const Shape *shape, BoxKind kind, const Text *label, Link link,
             const Text *tooltip) {
    static const char *const classes[] = {"literal", "token", "nonterminal"};
    Buffer *out = &svg->body;
    const Point at = shape->points[0];
    const char *closing = open_link(svg, link);
    buffer_printf(out, "<g class=\"%s\">", classes[kind]);
    put_title(out, tooltip);
    put_rectangle(out, shape, kind == BOX_NONTERMINAL ? 0 : 12);
    for (int i = 0; i < label->lines.count; i++) {
        open_centred_text(out, at.x + shape->width / 2,
                          at.y + i * LINE_HEIGHT - label->lines.count * LINE_HEIGHT / 2);
        put_line(out, label, i);
        buffer_string(out, "</text>");
    }
    buffer_printf(out, "</g>%s\n", closing);
}

/* A shift is a signpost that points at its token. */
void svg_mark(Svg *svg, const Shape *shape, const Text *tooltip) {
    static const char *const classes[MOVE_COUNT] = {"shift", "reduce", "action"};
    enum { TIP = 8 };
    Buffer *out = &svg->body;
    const MarkedMove move = mark_move(shape->value);
    const Point at = shape->points[0];
    const int cause = mark_cause(shape->value), forward = shape->is_backward ? -1 : 1;
    int middle = at.x + shape->width / 2;
    const char *closing = open_link(svg, (Link){LINK_CAUSE, cause});
    buffer_printf(out, "<g class=\"%s\">", classes[move]);
    put_title(out, tooltip);
    if (move == MOVE_SHIFT) {
        const int length = forward * (shape->width - TIP), half = shape->height / 2;
        buffer_printf(out, "<path d=\"M%d %dh%dl%d %dl%d %dh%dz\"/>",
                      middle - forward * shape->width / 2, at.y - half, length, forward * TIP, half,
                      -forward * TIP, half, -length);
        middle -= forward * TIP / 3;
    } else {
        put_rectangle(out, shape, 0);
    }
    open_centred_text(out, middle, at.y - LINE_HEIGHT / 2);
    buffer_printf(out, move == MOVE_RUN_ACTION ? "{%d}" : "%d", cause + 1);
    buffer_printf(out, "</text></g>%s\n", closing);
}

void svg_finish(Svg *svg, const Text *title, Point size, Buffer *out) {
    buffer_printf(out,
                  "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                  "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
                  "viewBox=\"0 0 %d %d\" xml:space=\"preserve\">\n",
                  size.x, size.y, size.x, size.y);
    put_title(out, title);
    buffer_printf(out, "\n<style>\n%s</style>\n<rect width=\"%d\" height=\"%d\" fill=\"#fff\"/>\n",
                  style, size.x, size.y);
    buffer_string(out, buffer_text(&svg->body));
    buffer_string(out, "</svg>\n");
    buffer_free(&svg->body);
}
