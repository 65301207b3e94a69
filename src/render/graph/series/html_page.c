#include "render/graph/series/html_page.h"

#include <string.h>

/* Without scripts, and on paper, the pictures follow each other. */
static const char head[] =
    "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n"
    "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
    "style-src 'unsafe-inline'; script-src 'unsafe-inline'\">\n"
    "<style>\n"
    "body { margin: 0; background: white; color: #24292f; font: 16px sans-serif }\n"
    "figure { margin: 0; break-inside: avoid }\n"
    "svg { display: block; width: 100%; height: auto }\n"
    "nav { display: none }\n"
    "@media screen {\n"
    "  .stepping figure:not(.shown) { display: none }\n"
    "  .stepping svg { height: calc(100vh - 48px) }\n"
    "  .stepping nav { display: flex; height: 48px; gap: 1em; align-items: center;\n"
    "                  justify-content: center }\n"
    "}\n"
    "</style>\n";

static const char tail[] =
    "<nav><button id=\"back\">&larr; Back</button><span id=\"place\" aria-live=\"polite\"></span>"
    "<button id=\"next\">Next &rarr;</button><span>Arrow keys, Home and End</span></nav>\n"
    "<script>\n"
    "const figures = document.querySelectorAll('figure'), last = figures.length - 1;\n"
    "const part = id => document.getElementById(id);\n"
    "let at = 0;\n"
    "function show(index) {\n"
    "  figures[at].classList.remove('shown');\n"
    "  at = Math.max(0, Math.min(last, index));\n"
    "  figures[at].classList.add('shown');\n"
    "  part('place').textContent = `${at + 1} of ${last + 1}`;\n"
    "  part('back').disabled = at === 0;\n"
    "  part('next').disabled = at === last;\n"
    "}\n"
    "function go(index) {\n"
    "  show(index);\n"
    "  location.replace(`#${at + 1}`);\n"
    "}\n"
    "const follow = () => show((parseInt(location.hash.slice(1), 10) || 1) - 1);\n"
    "const moves = {ArrowRight: 1, ArrowDown: 1, PageDown: 1, End: last,\n"
    "               ArrowLeft: -1, ArrowUp: -1, PageUp: -1, Home: -last};\n"
    "addEventListener('keydown', event => {\n"
    "  if (!(event.key in moves) || event.altKey || event.ctrlKey || event.metaKey) return;\n"
    "  event.preventDefault();\n"
    "  go(at + moves[event.key]);\n"
    "});\n"
    "addEventListener('hashchange', follow);\n"
    "part('back').onclick = () => go(at - 1);\n"
    "part('next').onclick = () => go(at + 1);\n"
    "document.body.classList.add('stepping');\n"
    "follow();\n"
    "</script>\n</html>\n";

/* Each picture numbers its parts from 1, and a page may have an id only once. Graphviz escapes the
 * '<' of any text, so whatever starts like this is a tag. */
static void add_svg(Buffer *out, const char *svg, int number) {
    static const char id[] = "<g id=\"";
    const char *rest = strstr(svg, "<svg");
    for (const char *tag; rest && (tag = strstr(rest, id)); rest = tag + strlen(id)) {
        buffer_append(out, rest, (size_t)(tag - rest));
        buffer_printf(out, "%sp%d-", id, number);
    }
    buffer_string(out, rest ? rest : "");
}

void html_page(Buffer *out, const char *title, const Buffer *frames, int count) {
    buffer_printf(out, "%s<title>", head);
    for (const char *at = title; *at; at++)
        if (*at == '<' || *at == '&')
            buffer_printf(out, "&#%d;", *at);
        else
            buffer_char(out, *at);
    buffer_string(out, "</title>\n");
    for (int i = 0; i < count; i++) {
        buffer_string(out, "<figure>\n");
        add_svg(out, buffer_text(&frames[i]), i + 1);
        buffer_string(out, "</figure>\n");
    }
    buffer_string(out, tail);
}
