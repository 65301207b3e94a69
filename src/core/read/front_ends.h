/* One front end for each syntax. Each fills a draft from draft->text. */
#ifndef LANETRACE_READ_FRONT_ENDS_H
#define LANETRACE_READ_FRONT_ENDS_H

#include "core/read/draft.h"

void read_yacc(Draft *draft);
void read_lemon(Draft *draft);

/* For ocamlyacc too. Unless the syntax is chosen, the features that the file uses decide. */
void read_menhir(Draft *draft);
void read_happy(Draft *draft);
void read_racc(Draft *draft);
void read_jison(Draft *draft);
void read_lrama(Draft *draft);
void read_goyacc(Draft *draft);

/* Once the symbols are checked. Only yacc's actions are looked into. */
void check_yacc_actions(Draft *draft);

#endif
