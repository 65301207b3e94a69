#include "core/base/output.h"
#include "core/run/tokens.h"
#include "core/suite/coverage.h"
#include "render/json.h"
#include "render/suite/suite.h"
#include "tui/cli/subcommands.h"
#include "tui/startup/console.h"
#include "tui/startup/load.h"

#include <errno.h>
#include <limits.h>
#include <sys/stat.h>

enum { USUAL_SIZE = 30 };

static const Option options[] = {
    {"output", 'o', "FOLDER", "write a file for each sentence"},
    {"json", 0, NULL, "print the sentences as JSON"},
    {"inputs", 0, "PATH", "cover only the rules that these inputs do not use; may be repeated"},
    {"count", 0, "N", "write N random sentences instead"},
    {"size", 0, "N", "with --count, of about N tokens each (default 30)"},
    {"seed", 0, "N", "for the random choices (default 1)"},
    {"invalid", 0, NULL, "break each sentence, so that the rules do not allow it"},
    {0},
};

typedef struct {
    int count, size, seed;
    bool is_invalid;
} Request;

/* A name comes from the contents, so a file that is there already is the same, or the user's own.
 */
static bool write_files(const char *folder, const Grammar *grammar, const Suite *suite) {
    Buffer path = {0}, contents = {0}, problem = {0};
    if (mkdir(folder, 0777) != 0 && errno != EEXIST)
        buffer_printf(&problem, "cannot make the folder %s: %s", folder, strerror(errno));
    for (int i = 0; i < suite->sentences.count && !problem.length; i++) {
        const Sentence *sentence = &suite->sentences.items[i];
        const bool is_text = sentence->text && !grammar->shows_tokens;
        struct stat status;
        buffer_truncate(&contents, 0);
        buffer_truncate(&path, 0);
        if (is_text) {
            buffer_string(&contents, sentence->text);
        } else {
            tokens_spell(grammar, &sentence->tokens, &contents);
            buffer_char(&contents, '\n');
        }
        buffer_printf(
            &path, "%s/%012llx.%s", folder,
            (unsigned long long)(hash_bytes(buffer_text(&contents), contents.length) >> 16),
            is_text ? "txt" : "tokens");
        if (lstat(path.data, &status) != 0)
            output_write(path.data, &contents, &problem);
    }
    const bool is_written = problem.length == 0;
    if (!is_written)
        console_error("%s", problem.data);
    buffer_free(&path);
    buffer_free(&contents);
    buffer_free(&problem);
    return is_written;
}

static Suite make_suite(const Loaded *loaded, const UserInputs *inputs, Request request) {
    const Machine *machine = loaded->machine->plain ? loaded->machine->plain : loaded->machine;
    Coverage coverage = coverage_find(inputs, loaded->machine, &loaded->options, NULL);
    bool *is_covered = NEW(bool, loaded->grammar->rule_count);
    for (RuleId rule = 0; rule < loaded->grammar->rule_count; rule++)
        is_covered[rule] = coverage.rules[rule].count > 0;
    Suite suite = suite_covering(machine, is_covered);
    for (int step = request.count ? 0 : 1; step <= request.is_invalid; step++) {
        const Suite made =
            step == 0 ? suite_random(machine, &suite, request.count, request.size, request.seed)
                      : suite_invalid(machine, &suite, request.seed);
        suite_free(&suite);
        suite = made;
    }
    coverage_free(&coverage);
    free(is_covered);
    return suite;
}

static Status deliver(const Arguments *arguments, const Grammar *grammar, const Suite *suite) {
    const char *folder = arguments_value(arguments, "output");
    if (folder && !write_files(folder, grammar, suite))
        return STATUS_TROUBLE;
    if (arguments_value(arguments, "json")) {
        Buffer json = {0};
        write_suite_json(&json, grammar, suite);
        console_write(&json);
        buffer_free(&json);
        return STATUS_OK;
    }
    Text text = {0};
    for (int i = 0; !folder && i < suite->sentences.count; i++) {
        render_suite_sentence(&text, grammar, &suite->sentences.items[i]);
        console_print(&text);
        text_clear(&text);
    }
    fflush(stdout);
    render_suite_summary(&text, grammar, suite, console_width());
    console_tell(&text);
    return STATUS_OK;
}

static Status run(const Arguments *arguments) {
    Request request = {0, USUAL_SIZE, 1, arguments_value(arguments, "invalid") != NULL};
    if (!arguments_number(arguments, "count", 1, MOST_RANDOM_SENTENCES, &request.count) ||
        !arguments_number(arguments, "size", 1, LONGEST_RANDOM_SENTENCE, &request.size) ||
        !arguments_number(arguments, "seed", 0, INT_MAX, &request.seed))
        return STATUS_TROUBLE;
    if (request.count ? arguments_value(arguments, "inputs") : arguments_value(arguments, "size")) {
        console_error(request.count ? "--inputs and --count exclude each other"
                                    : "--size needs --count");
        return STATUS_TROUBLE;
    }
    UserInputs inputs = {0};
    Loaded loaded;
    Status status = STATUS_TROUBLE;
    add_given_inputs(arguments, "inputs", &inputs);
    if (load_machine(arguments, &loaded) && load_inputs(arguments, &loaded, &inputs) &&
        inputs_were_read(&inputs)) {
        Suite suite = make_suite(&loaded, &inputs, request);
        status = deliver(arguments, loaded.grammar, &suite);
        suite_free(&suite);
    }
    inputs_free(&inputs);
    loaded_free(&loaded);
    return status;
}

const Subcommand generate_subcommand = {"generate",
                                        "[--json] [--invalid] [--count N] [-o FOLDER] GRAMMAR",
                                        "write sentences that use every rule, or random ones",
                                        options,
                                        0,
                                        0,
                                        run};
