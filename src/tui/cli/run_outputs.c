#include "tui/cli/run_outputs.h"
#include "tui/cli/subcommands.h"

#include "core/base/output.h"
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

bool spares_inputs(const Arguments *arguments, const Loaded *loaded, const char *path,
                   Buffer *problem) {
    const char *scanner = loaded->scanning ? loaded->scanning->path : NULL;
    if (!is_named_input(arguments, path) && !(scanner && is_same_file(path, scanner)))
        return true;
    buffer_printf(problem, "a picture would overwrite the input %s; name another file", path);
    return false;
}

bool save_series(const Arguments *arguments, const Loaded *loaded, const Series *series,
                 const ExportOptions *options, const char *path, Buffer *problem) {
    SeriesFiles files = {0};
    bool done = series_export(series, options, path, &files, problem);
    for (int i = 0; done && path && i < files.count; i++)
        done = spares_inputs(arguments, loaded, files.items[i].path, problem);
    if (done && path)
        done = series_files_write(&files, path, problem);
    else if (done)
        console_write(&files.items[0].bytes);
    if (done && files.count > 1) {
        Buffer names = {0};
        series_files_name(&files, &names);
        fprintf(stderr, "Wrote %s.\n", names.data);
        buffer_free(&names);
    }
    series_files_free(&files);
    return done;
}

static bool paint(const Arguments *arguments, const Loaded *loaded, const Run *run, bool draws_path,
                  const char *path, Buffer *problem) {
    ExportOptions options = {.advice = "draw a shorter parse"};
    Scope scope = SCOPE_READABLE;
    scope.has_closure = arguments_value(arguments, "closure");
    if (!format_from_path(path, &options.format, problem))
        return false;
    if (options.format == FORMAT_JSON) {
        buffer_string(problem,
                      "a parse cannot be drawn as JSON; use .svg, .dot, .png, .pdf or .html");
        return false;
    }
    if (options.format == FORMAT_HTML || arguments_value(arguments, "slides")) {
        Series series = {0};
        const bool done = series_of_parse(&series, run, draws_path, &scope, problem) &&
                          save_series(arguments, loaded, &series, &options, path, problem);
        series_free(&series);
        return done;
    }
    Picture picture = {0};
    (draws_path ? picture_path : picture_parse_tree)(&picture, run, run_fullest_step(run), &scope);
    const bool done = picture_save(&picture, &options, path, problem);
    picture_free(&picture);
    return done;
}

bool check_picture_options(const Arguments *arguments) {
    const char *tree = arguments_value(arguments, "tree"),
               *path = arguments_value(arguments, "path");
    if (arguments_value(arguments, "slides") && !tree && !path)
        console_error("--slides needs --tree FILE or --path FILE");
    else if (arguments_value(arguments, "closure") && !path)
        console_error("--closure needs --path FILE");
    else
        return true;
    return false;
}

bool draw_if_asked(const Arguments *arguments, const Loaded *loaded, const Run *run) {
    const char *tree = arguments_value(arguments, "tree"),
               *path = arguments_value(arguments, "path");
    Buffer problem = {0};
    const bool done = (!tree || paint(arguments, loaded, run, false, tree, &problem)) &&
                      (!path || paint(arguments, loaded, run, true, path, &problem));
    if (!done)
        console_error("%s", buffer_text(&problem));
    buffer_free(&problem);
    return done;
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
