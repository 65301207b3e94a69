#include "core/base/output.h"
#include "render/machine_json.h"
#include "tui/cli/console.h"
#include "tui/cli/load.h"
#include "tui/cli/subcommands.h"

static const Option options[] = {
    {"format", 0, "FORMAT", "json"},
    {"output", 'o', "FILE", "write to the file instead of standard output"},
    {0},
};

static Status run(const Arguments *arguments) {
    const char *path = arguments_value(arguments, "output");
    Loaded loaded;
    Buffer out = {0}, problem = {0};
    bool done = load_machine(arguments, &loaded);
    if (done) {
        render_machine_json(&out, loaded.machine, path ? NULL : stdout);
        if (!path)
            console_write(&out);
        else if (!(done = output_write(path, &out, &problem)))
            console_error("%s", buffer_text(&problem));
    }
    buffer_free(&out);
    buffer_free(&problem);
    loaded_free(&loaded);
    return done ? STATUS_OK : STATUS_TROUBLE;
}

const Subcommand export_subcommand = {
    "export", "[--format json] [-o FILE] GRAMMAR", "write the machine as JSON", options, 0, 0, run};
