/* What the scanner and the parser need from the rest of the program. */
#ifndef PROGRAM_H
#define PROGRAM_H

#include "parser.h"

int yylex(void);
int yylex_destroy(void);
void yyerror(const char *message);

/* Moves yylloc on to the text that the scanner has matched. */
void locate(const char *text);
char *copy_text(const char *text);

/* Records the names that an n_declaration declares, as types or as anything else. */
void declare_names(const yytree *declaration);
int is_type_name(const char *name);

/* Leaving forgets every name declared since entering. */
int enter_scope(void);
void leave_scope(int scope);

#endif
