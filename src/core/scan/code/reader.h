/* What the readers of expressions, statements and declarations share. */
#ifndef LANETRACE_SCAN_CODE_READER_H
#define LANETRACE_SCAN_CODE_READER_H

#include "core/scan/code/program.h"

enum { GLOBAL_SCOPE, ENTRY_SCOPE, DEEPEST_CODE = 600 };

typedef struct {
    Program *program;
    int at;    /* a word */
    int scope; /* of a function or an action; all its blocks share it */
    bool is_action, is_in_grammar;
    int depth;
    bool has_failed; /* in this statement or argument */
} CodeReader;

/* Past the end of the code it stays at WORD_END. */
const CodeWord *peek_word(const CodeReader *reader, int ahead);
bool accept_word(CodeReader *reader, const char *text);
void expect_word(CodeReader *reader, const char *text);

/* Goes to the next of these words outside brackets, or to a bracket that closes nothing. */
void skip_to_word(CodeReader *reader, const char *list);

/* It covers the words from `first` up to the reader's place. Children that are NULL are left out.
 */
CodeNode *new_code(CodeReader *reader, CodeKind kind, int first, CodeNode *child, CodeNode *second);
void adopt_code(CodeNode *parent, CodeNode *child);

/* Its index. A new one is `fresh`. */
int declare_variable(CodeReader *reader, int scope, const char *name, CodeVariable fresh);

/* The number of words of a type or a qualified name that starts there, with all in its <>. */
int name_span(const CodeReader *reader, int ahead);

CodeNode *read_expression(CodeReader *reader);

/* Without the comma operator. If it is not understood, it is CODE_UNKNOWN. */
CodeNode *read_value(CodeReader *reader);
CodeNode *assumed_value(CodeReader *reader, CodeNode *node);

/* Up to a closing brace or the end. */
CodeNode *read_statements(CodeReader *reader);

/* NULL, with the reader where it was, if no declaration starts here. */
CodeNode *read_declaration(CodeReader *reader);
void read_function(CodeReader *reader, int index);

#endif
