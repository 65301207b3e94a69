#include "core/read/unwrap.h"

#include "core/read/detect.h"

#include <stdlib.h>
#include <string.h>

/* Lines between which a fence's text lies. */
typedef struct {
    int open, close;
    int merit;
} Fence;

static void hide(Unwrapped *out, Location stretch) {
    memset(out->visible.text + stretch.offset, ' ', (size_t)stretch.length);
}

static bool is_fence(const Source *source, int line) {
    return text_matches(line_text(source, line), "```") ||
           text_matches(line_text(source, line), "\\~\\~\\~");
}

/* How surely the line shows a grammar, and not a program or its output. */
static int merit_of(const char *text) {
    text += strspn(text, "0123456789 \t");
    if (text_matches(text, "%%") || text_matches(text, "rule$") || text_matches(text, "@~::="))
        return 3;
    if (text_matches(text, "|") || text_matches(text, "%@") || text_matches(text, "@ :~;$"))
        return 2;
    return text_matches(text, "@ :");
}

/* A scanner has %% too. */
static bool is_scanner_line(const char *text) {
    return text_matches(text, "%option_") || text_matches(text, "[~]~return") ||
           text_matches(text, "\"~\"~return_@ ;");
}

/* The first of the likeliest. A fence that is never closed runs to the end. */
static Fence find_fence(const Source *source) {
    Fence best = {0}, fence = {0};
    bool is_scanner = false;
    for (int line = 1; line <= source->line_count + 1; line++) {
        if (line <= source->line_count && !is_fence(source, line)) {
            const char *text = line_text(source, line);
            if (!fence.open && !best.open && text_matches(text, "%%$"))
                return best; /* what looks like a fence further on is in the grammar's own code */
            fence.merit = int_max(fence.merit, merit_of(text));
            is_scanner |= is_scanner_line(text);
            continue;
        }
        fence.close = line;
        fence.merit = is_scanner ? int_min(fence.merit, 1) : fence.merit;
        if (fence.open && (!best.open || fence.merit > best.merit))
            best = fence;
        fence = (Fence){.open = fence.open ? 0 : line};
        is_scanner = false;
    }
    return best;
}

static void keep_fence(Unwrapped *out, Fence fence) {
    const Source *source = &out->visible;
    const char *info = line_text(source, fence.open);
    info += strspn(info, "`~ ");
    char word[sizeof "ocamlyacc "] = "";
    memcpy(word, info, (size_t)int_min((int)strcspn(info, " \n"), (int)sizeof word - 1));
    syntax_from_name(word, &out->syntax);
    out->fence = source_line(source, fence.open);
    for (int line = 1; line <= source->line_count; line++)
        if (line <= fence.open || line >= fence.close)
            hide(out, source_line(source, line));
}

/* Where the number at the start of the line ends, or 0. */
static int number_end(const Source *source, int line) {
    const char *digits = line_text(source, line);
    const size_t length = strspn(digits, "0123456789");
    return length ? (int)(digits + length - source->text) : 0;
}

static int sign_after(const Source *source, int offset) {
    return offset + (int)strspn(source->text + offset, " ");
}

/* As cat -n, grep -n, a compiler or a web page writes them. A sign belongs to the numbers only if
 * every one has it, since a rule's own bar may come first on a line. */
static void hide_numbers(Unwrapped *out) {
    const Source *source = &out->visible;
    int written = 0, numbered = 0;
    char sign = '\0';
    for (int line = 1; line <= source->line_count; line++) {
        const int end = number_end(source, line);
        written += !text_matches(line_text(source, line), "$");
        if (!end)
            continue;
        const char own = source->text[sign_after(source, end)];
        sign = (char)((numbered++ == 0 || own == sign) && strchr(":|.)", own) ? own : '\0');
    }
    for (int line = 1; line <= source->line_count && numbered * 2 > written; line++) {
        const int start = source->line_starts[line - 1];
        int end = number_end(source, line);
        if (!end)
            continue;
        end = sign ? sign_after(source, end) + 1 : end;
        end += source->text[end] == '\t' || source->text[end] == ' ';
        if (!out->numbers.length)
            out->numbers = (Location){start, end - start};
        out->margins[line - 1] = end - start;
        hide(out, (Location){start, end - start});
    }
}

bool unwrap(const Source *source, Unwrapped *out) {
    *out = (Unwrapped){*source, .margins = NEW(int, source->line_count)};
    out->visible.text = memory_string(source->text);
    const Fence fence = find_fence(source);
    if (fence.open)
        keep_fence(out, fence);
    hide_numbers(out);
    return out->fence.length || out->numbers.length;
}

void unwrapped_free(Unwrapped *unwrapped) {
    free(unwrapped->visible.text);
    free(unwrapped->margins);
}
