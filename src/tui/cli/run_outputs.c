#include "tui/cli/run_outputs.h"

#include "render/graph/export.h"
#include "render/graph/pictures.h"
#include "render/losses/rejection.h"
#include "render/run/outcome.h"
#include "tui/startup/console.h"

void print_steps_if_asked(const Arguments *arguments, const Run *run) {
    if (!arguments_value(arguments, "steps"))
        return;
    Text text = {0};
    int width = console_width();
    for (int step = 0; step < run->steps.count && !ferror(stdout); step++) {
        render_step_line(&text, run, step, width);
        console_print(&text);
        text_clear(&text);
    }
    text_free(&text);
}

typedef void Painter(Picture *picture, const Run *run, int step, const Scope *scope);

static bool draw(const char *path, Painter *paint, const Run *run, int step) {
    if (!path)
        return true;
    ExportOptions options = {.advice = "draw a shorter parse"};
    Picture picture = {0};
    Buffer problem = {0};
    bool done = format_from_path(path, &options.format, &problem);
    if (done && options.format == FORMAT_JSON) {
        buffer_string(&problem, "a parse cannot be drawn as JSON; use .svg, .dot, .png or .pdf");
        done = false;
    }
    if (done) {
        paint(&picture, run, step, &SCOPE_READABLE);
        done = picture_save(&picture, &options, path, &problem);
    }
    if (!done)
        console_error("%s", buffer_text(&problem));
    picture_free(&picture);
    buffer_free(&problem);
    return done;
}

bool draw_if_asked(const Arguments *arguments, const Run *run, int step) {
    return draw(arguments_value(arguments, "tree"), picture_parse_tree, run, step) &&
           draw(arguments_value(arguments, "path"), picture_path, run, step);
}

void print_rejection(const Loaded *loaded, Listing *listing, const Run *run, bool with_tree) {
    if (run_first_rejection(run) == NO_STEP)
        return;
    /* Without findings the answer only lacks the number of the conflict. */
    Buffer problem = {0};
    if (!listing->findings)
        listing_open(listing, loaded->machine, &loaded->options, &problem);
    buffer_free(&problem);
    Rejection rejection = rejection_explain(run, listing->findings, NULL);
    Text text = {0};
    /* Of text, the error and its notes have said that. */
    if (rejection.kind != REJECTION_RIGHT || run->text.kind != TEXT_SCANNED)
        render_rejection(&text, run, &rejection, with_tree, console_width());
    console_print_wrapped(&text);
    text_free(&text);
    rejection_free(&rejection);
}
