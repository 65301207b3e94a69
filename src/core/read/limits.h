/* What the reader refuses. doc/grammar.md lists the same figures. */
#ifndef LANETRACE_READ_LIMITS_H
#define LANETRACE_READ_LIMITS_H

enum {
    TOKEN_LIMIT = 32000,
    SYMBOL_LIMIT = 150000, /* an alias counts as one more */
    RULE_LIMIT = 250000,
    RULE_LENGTH_LIMIT = 2000,
    WORD_LIMIT = 2000000, /* lexemes and references, which bounds all other lists */
    SETTING_LIMIT = 1000,
    SUBTOKEN_LIMIT = 1000,
    ORACLE_LIMIT = 1000,
    MAP_LIMIT = 1000,
    NESTING_LIMIT = 10000, /* of braces in code */
    PARAMETER_LIMIT = 32,
    ARGUMENT_DEPTH_LIMIT = 100,
    EXPANSION_LIMIT = 2000000, /* symbols that are written out, a call counting as 20 */
    NAME_LENGTH_LIMIT = 4000,
    TOKEN_CODE_LIMIT = 16777215
};

#endif
