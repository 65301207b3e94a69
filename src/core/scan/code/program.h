/* A scanner's actions and functions, and the grammar's actions that steer it, as trees. What is not
 * understood is a node too, so that nothing is passed over in silence. */
#ifndef LANETRACE_SCAN_CODE_PROGRAM_H
#define LANETRACE_SCAN_CODE_PROGRAM_H

#include "core/grammar/grammar.h"
#include "core/scan/code/words.h"
#include "core/scan/flex/file.h"

typedef enum {
    CODE_NUMBER,   /* value */
    CODE_STRING,   /* text */
    CODE_VARIABLE, /* value: its index */
    CODE_UNKNOWN,  /* a value that is not known; its children run for their effects */
    CODE_TOKEN,    /* the same with a known value, as make_NUMBER(...) */
    CODE_UNARY,    /* text: the operator */
    CODE_BINARY,
    CODE_ASSIGN,  /* value: the variable. With a `text`, x++ or x--, it gives the old value */
    CODE_CHOICE,  /* if, and ?: */
    CODE_CALL,    /* value: the function. Its children assign the parameters */
    CODE_BUILTIN, /* value: a Builtin */
    CODE_BLOCK,
    CODE_LOOP,   /* condition, body, step. A value of 1 runs the body first */
    CODE_SWITCH, /* value, block */
    CODE_CASE,   /* without a child, `default` */
    CODE_BREAK,
    CODE_CONTINUE,
    CODE_RETURN,
    CODE_OPAQUE /* a statement that bears on the tokens, and is not understood */
} CodeKind;

/* Those from BUILTIN_BEGIN on have an effect. */
typedef enum {
    BUILTIN_TEXT,
    BUILTIN_LENGTH,
    BUILTIN_CONDITION,
    BUILTIN_TOP_CONDITION,
    BUILTIN_AT_LINE_START,
    BUILTIN_STRLEN,
    BUILTIN_STRCMP,
    BUILTIN_STRCASECMP,
    BUILTIN_STRCHR,
    BUILTIN_ATOI,
    BUILTIN_CTYPE, /* text: the function's name */
    BUILTIN_BEGIN,
    BUILTIN_PUSH,
    BUILTIN_POP,
    BUILTIN_LESS,
    BUILTIN_MORE,
    BUILTIN_UNPUT,
    BUILTIN_INPUT,
    BUILTIN_SET_LINE_START,
    BUILTIN_REJECT,
    BUILTIN_TERMINATE,
    BUILTIN_DIE,
    BUILTIN_OTHER_INPUT
} Builtin;

typedef struct CodeNode {
    CodeKind kind;
    long value;
    const char *text;
    struct CodeNode *child, *next;
    int first_word, end_word;
    bool is_in_grammar;
    bool matters; /* running it can change the tokens */
} CodeNode;

typedef struct {
    long start;
    bool is_lasting; /* it keeps its value from one token to the next */
    bool is_known;   /* at the start */
    bool is_shared;  /* code that is not read may set it */
    bool is_assigned, is_needed;
} CodeVariable;

typedef struct {
    int first_word; /* of its parameters */
    bool is_in_grammar;
    CodeNode *body;                       /* NULL until something calls it */
    int first_parameter, parameter_count; /* variables */
    bool has_effects, value_is_needed;
} CodeFunction;

/* "This expression has that value", from the settings. */
typedef struct {
    const char *expression; /* without blanks */
    const char *value;      /* a number, or the name of a token or a start condition */
} Assumption;

typedef struct {
    const Grammar *grammar;
    const FlexFile *file;
    const Assumption *assumptions;
    int assumption_count;
    Preprocessor preprocessor;
    Interner variable_names, function_names;
    VECTOR(CodeVariable) variables;
    IntVector needed; /* those of them that matter */
    VECTOR(CodeFunction) functions;
    int scope_count;
    /* Each is NULL if it does not matter. */
    CodeNode **actions;  /* by rule of the scanner */
    CodeNode **steering; /* by rule of the grammar; or NULL if none does */
    CodeNode *first_call, *each_call, *each_match;
    int scanner_words; /* the words before this are the scanner's */
    Arena arena;
} Program;

/* The grammar, the file and the assumptions must be set. */
void program_read(Program *program);
void program_free(Program *program);

/* By the name that C has for it; NO_SYMBOL if there is none. */
SymbolId program_token(const Grammar *grammar, const char *name);

int code_line(const Program *program, const CodeNode *node);
void code_spell(const Program *program, const CodeNode *node, Buffer *out);

/* Sets `matters` throughout, and `is_needed`. */
void program_find_what_matters(Program *program);

#endif
