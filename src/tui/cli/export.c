#include "render/graph/export.h"
#include "core/base/output.h"
#include "render/graph/pictures.h"
#include "render/machine_json.h"
#include "tui/cli/run_outputs.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"
#include "tui/startup/state_name.h"

#include <unistd.h>

enum { MOST_SECONDS = 1000000, NOT_GIVEN = -1 };

static const Option options[] = {
    {"format", 0, "FORMAT",
     "svg, dot, png, pdf, html or json; default: the file's ending, else svg"},
    {"output", 'o', "FILE", "write to the file instead of standard output"},
    {"state", 0, "N", "draw only the neighbourhood of state N"},
    {"radius", 0, "R", "with --state, go R transitions each way (default 1)"},
    {"lanes", 0, "N", "draw the lanes of state N, and the copies made of them"},
    {"steps", 0, NULL, "draw each step of --lanes, or of building lr0's machine"},
    {"closure", 0, NULL, "draw each state's closure items too"},
    {"full", 0, NULL, "draw every neighbour, item and token, at full size"},
    {"time-limit", 0, "SECONDS", "let the layout take this long, however large the picture"},
    {0},
};

typedef struct {
    const char *path; /* NULL for standard output */
    StateId state, lanes;
    bool is_series;
    Scope scope;
    ExportOptions export;
} Request;

static bool refuse(Buffer *problem, const char *message) {
    buffer_string(problem, message);
    return false;
}

static bool choose_format(const Arguments *arguments, Request *request, Buffer *problem) {
    const char *name = arguments_value(arguments, "format");
    Format *format = &request->export.format;
    if (name ? !format_from_name(name, format, problem)
             : request->path && !format_from_path(request->path, format, problem))
        return false;
    if (!request->path && (*format == FORMAT_PNG || *format == FORMAT_PDF) && isatty(STDOUT_FILENO))
        return refuse(problem, "a terminal cannot show this format: give -o FILE");
    return true;
}

static bool read_request(const Arguments *arguments, Request *request, Buffer *problem) {
    const char *path = arguments_value(arguments, "output");
    *request = (Request){
        .path = path && strcmp(path, "-") != 0 ? path : NULL,
        .state = NOT_GIVEN,
        .lanes = NOT_GIVEN,
        .scope = arguments_value(arguments, "full") ? SCOPE_FULL : SCOPE_READABLE,
        .export.advice = "draw a part with --state N or --lanes N, write --format dot, which needs "
                         "no layout, or allow more time with --time-limit SECONDS"};
    if (!arguments_number(arguments, "radius", 0, UNLIMITED, &request->scope.radius) ||
        !arguments_number(arguments, "time-limit", 1, MOST_SECONDS, &request->export.seconds) ||
        !choose_format(arguments, request, problem))
        return false;
    bool has_state = arguments_value(arguments, "state"),
         has_lanes = arguments_value(arguments, "lanes");
    if (has_state && has_lanes)
        return refuse(problem, "give --state or --lanes, not both");
    if (!has_state && arguments_value(arguments, "radius"))
        return refuse(problem, "--radius needs --state N");
    if ((has_state || has_lanes) && request->export.format == FORMAT_JSON)
        return refuse(problem, "JSON holds the whole machine: leave out --state and --lanes");
    request->scope.has_closure = arguments_value(arguments, "closure");
    request->is_series =
        arguments_value(arguments, "steps") || request->export.format == FORMAT_HTML;
    if ((request->is_series || request->scope.has_closure) && request->export.format == FORMAT_JSON)
        return refuse(problem, "JSON is no picture: leave out --steps and --closure");
    if (request->is_series && !request->path && request->export.format != FORMAT_HTML)
        return refuse(problem,
                      "--steps writes a file for each step: give -o FILE, or --format html");
    return true;
}

static bool find_states(const Arguments *arguments, Request *request, const Machine *machine,
                        Buffer *problem) {
    const char *state = arguments_value(arguments, "state"),
               *lanes = arguments_value(arguments, "lanes");
    if ((state && !state_from_name(machine, state, &request->state, problem)) ||
        (lanes && !state_from_name(machine, lanes, &request->lanes, problem)))
        return false;
    if (request->is_series && request->lanes == NOT_GIVEN &&
        (request->state != NOT_GIVEN || machine->algorithm != ALGORITHM_LR0 || machine->plain))
        return refuse(problem,
                      "--steps and HTML need steps to draw: give --lanes N, or --algorithm lr0 "
                      "alone for the growth of the machine");
    return true;
}

static bool draw_series(const Arguments *arguments, const Request *request, const Loaded *loaded,
                        Buffer *problem) {
    Series series = {0};
    if (request->lanes == NOT_GIVEN) {
        series_of_growth(&series, loaded->machine, &request->scope);
    } else {
        Stepper *stepper = stepper_open(loaded->machine, &loaded->options, request->lanes, problem);
        if (!stepper)
            return false;
        series_of_lanes(&series, loaded->machine, stepper, &request->scope);
        stepper_free(stepper);
    }
    ExportOptions export = request->export;
    export.advice = "allow more time with --time-limit SECONDS";
    const bool done = save_series(arguments, loaded, &series, &export, request->path, problem);
    series_free(&series);
    return done;
}

static bool draw(const Request *request, const Loaded *loaded, Picture *picture, Buffer *problem) {
    const Machine *machine = loaded->machine;
    if (request->lanes != NOT_GIVEN) {
        Stepper *stepper = stepper_open(machine, &loaded->options, request->lanes, problem);
        if (!stepper)
            return false;
        picture_lanes(picture, machine, stepper, stepper_count(stepper) - 1, &request->scope);
        stepper_free(stepper);
    } else if (request->state != NOT_GIVEN) {
        picture_neighbourhood(picture, machine, request->state, &request->scope);
    } else {
        if (!export_takes_on(machine->state_count, 0, &request->export, problem))
            return false;
        picture_machine(picture, machine, request->export.format == FORMAT_DOT, &request->scope);
    }
    return true;
}

static bool render(const Request *request, const Loaded *loaded, Buffer *out, Buffer *problem) {
    if (request->export.format == FORMAT_JSON) {
        render_machine_json(out, loaded->machine, request->path ? NULL : stdout);
        return true;
    }
    Picture picture = {0};
    bool done = draw(request, loaded, &picture, problem) &&
                picture_export(&picture, &request->export, out, problem);
    picture_free(&picture);
    return done;
}

static bool write_file(const Request *request, const Loaded *loaded, Buffer *problem) {
    Buffer out = {0};
    bool done = render(request, loaded, &out, problem);
    if (done && request->path)
        done = output_write(request->path, &out, problem);
    else if (done)
        console_write(&out);
    buffer_free(&out);
    return done;
}

static bool carry_out(const Arguments *arguments, Request *request, Buffer *problem) {
    Loaded loaded;
    bool done = load_machine(arguments, &loaded) &&
                find_states(arguments, request, loaded.machine, problem);
    /* With a scanner, the story's inputs are shown as text. */
    if (done && request->lanes != NOT_GIVEN)
        load_scanner_quietly(arguments->grammar_path, &loaded);
    done = done && (!request->path || spares_inputs(arguments, &loaded, request->path, problem)) &&
           (request->is_series ? draw_series(arguments, request, &loaded, problem)
                               : write_file(request, &loaded, problem));
    loaded_free(&loaded);
    return done;
}

static Status run_subcommand(const Arguments *arguments) {
    Request request;
    Buffer problem = {0};
    bool done =
        read_request(arguments, &request, &problem) && carry_out(arguments, &request, &problem);
    if (problem.length > 0)
        console_error("%s", problem.data);
    buffer_free(&problem);
    return done ? STATUS_OK : STATUS_TROUBLE;
}

const Subcommand export_subcommand = {
    .name = "export",
    .usage = "[--format FORMAT] [-o FILE] [--state N [--radius R] | --lanes N] [--steps] GRAMMAR",
    .summary = "draw the machine or a part of it, or write its tables as JSON",
    .options = options,
    .run = run_subcommand,
};
