/* Writes the source code of a parser. */
#ifndef LANETRACE_EMIT_EMIT_H
#define LANETRACE_EMIT_EMIT_H

#include "core/emit/skeleton.h"
#include "core/emit/tables.h"

/* The files of a C++ parser other than its source and its header. */
typedef enum { SIDE_LOCATION, SIDE_POSITION, SIDE_STACK, SIDE_COUNT } SideFile;

/* The rest comes from the grammar's settings. */
typedef struct EmitOptions {
    TableScheme scheme;
    const char *grammar_path, *parser_path; /* as #line directives give them */
    const char *header_path;                /* NULL for no header */
    const char *sides[SIDE_COUNT];          /* NULL for each that is not written */
    bool line_directives;
    bool token_macros;     /* a #define for each token, beside the enum */
    bool posix_prototypes; /* declare yylex and yyerror */
} EmitOptions;

typedef struct {
    Buffer parser, header, sides[SIDE_COUNT];
} Emitted;

/* Reports the settings that no skeleton could follow. Call it before emit_parser. */
void emit_check_settings(const Grammar *grammar, Diagnostics *diagnostics);

/* What %skeleton or %language asks for, for skeleton_load. */
const char *emit_skeleton_name(const Grammar *grammar);

/* The file's path from the parser's folder, or NULL if this parser has no such file. */
const char *emit_side_file(const Grammar *grammar, const Skeleton *skeleton, bool has_header,
                           SideFile side);

/* Fails with errors in `diagnostics` if the skeleton lacks what the grammar uses, or with
 * `problem` if the skeleton is at fault. */
bool emit_parser(const Machine *machine, const Skeleton *skeleton, const EmitOptions *options,
                 Emitted *emitted, Diagnostics *diagnostics, Buffer *problem);

#endif
