/* From the command line to a grammar and its machine. */
#ifndef LANETRACE_TUI_STARTUP_LOAD_H
#define LANETRACE_TUI_STARTUP_LOAD_H

#include "core/scan/setup.h"

#include "tui/startup/arguments.h"

struct UserInputs;

typedef struct {
    Source *source;
    bool is_from_input; /* standard input */
    Diagnostics diagnostics;
    Grammar *grammar;
    BuildOptions options;       /* with the algorithm chosen */
    Machine *machine;           /* NULL after load_grammar */
    const char *wanted_scanner; /* by --scanner, or NULL */
    ScannerSetup *scanning;     /* NULL before load_scanner */
} Loaded;

/* Both print warnings and errors on standard error, and with --json errors as that too. Call
 * loaded_free whatever they return. */
bool load_grammar(const Arguments *arguments, Loaded *out);
bool load_machine(const Arguments *arguments, Loaded *out);

/* As load_grammar, but goes on if the only errors are in types and actions. */
bool load_despite_errors(const Arguments *arguments, Loaded *out);

/* The second half of load_machine. A long construction shows its progress on a terminal. */
bool load_build(Loaded *loaded);

/* Both say which scanner they have found, or what is wrong with it. To the second, having none is
 * an error too. */
bool load_any_scanner(const Arguments *arguments, Loaded *loaded);
bool load_scanner(const Arguments *arguments, Loaded *loaded);

/* The two halves of the first. */
void load_scanner_quietly(const char *grammar_path, Loaded *loaded);
void tell_of_scanner(const Loaded *loaded);

#define NO_SCANNER "text needs a scanner; name a lex or flex file with --scanner"

/* The bytes of a file for the scanner; NULL after an error message. */
Source *load_input(const char *path);

/* Adds each value of the option; those of --invalid are meant to be rejected. */
void add_given_inputs(const Arguments *arguments, const char *option, struct UserInputs *inputs);

/* Loads the scanner, if there is one, and reads the inputs. Returns false if the scanner has
 * errors. */
bool load_inputs(const Arguments *arguments, Loaded *loaded, struct UserInputs *inputs);

/* Says why, if some cannot be read. */
bool inputs_were_read(const struct UserInputs *inputs);

/* For a yacc grammar that the program has written. Prints nothing. */
bool load_text(const char *path, const char *text, BuildOptions options, Loaded *out,
               Buffer *problem);

/* What shows that progress, or NULL if standard error is no terminal. */
Meter *load_meter(void);
void loaded_free(Loaded *loaded);

#endif
