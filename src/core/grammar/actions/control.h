/* Which actions steer the parse by yyerrok, yyclearin, YYACCEPT, YYABORT or YYERROR. */
#ifndef LANETRACE_GRAMMAR_ACTIONS_CONTROL_H
#define LANETRACE_GRAMMAR_ACTIONS_CONTROL_H

#include "core/grammar/grammar.h"

/* Fills in the `control` of the grammar's rules. */
void find_controls(const Grammar *grammar, Rule *rules);

#endif
