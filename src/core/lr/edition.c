#include "core/lr/edition.h"

static Edition read_and_build(const Grammar *original, const char *path, const char *text,
                              const BuildOptions *options, Buffer *problem) {
    Edition edition = {.source = source_from_bytes(path, text, strlen(text), problem)};
    Diagnostics unheeded = {0};
    if (edition.source)
        edition.grammar = original ? grammar_read_edited(original, edition.source)
                                   : grammar_read(edition.source, &unheeded);
    if (edition.grammar && options)
        edition.machine = machine_build(edition.grammar, options, problem);
    diagnostics_free(&unheeded);
    return edition;
}

Edition edition_open(const Grammar *original, const char *text, const BuildOptions *options,
                     Buffer *problem) {
    return read_and_build(original, original->source->path, text, options, problem);
}

Edition edition_of_yacc(const char *path, const char *text, const BuildOptions *options,
                        Buffer *problem) {
    return read_and_build(NULL, path, text, options, problem);
}

void edition_free(Edition *edition) {
    machine_free(edition->machine);
    grammar_free(edition->grammar);
    source_free(edition->source);
}
