/* What the front ends for other generators share. Each describes its syntax by a Notation, and
 * reads atoms into macros. Reading stops at the first error of syntax: from then on the next atom
 * is ATOM_END, so every loop ends. */
#ifndef LANETRACE_READ_COMMON_READER_H
#define LANETRACE_READ_COMMON_READER_H

#include "core/read/common/atoms.h"
#include "core/read/common/macros.h"
#include "core/read/limits.h"

typedef struct Reader Reader;

/* `read` starts after the directive's own atom. */
typedef struct {
    const char *name;
    void (*read)(Reader *reader);
} Directive;

typedef enum {
    QUOTES_AS_WRITTEN, /* they are part of a name, which needs declaring as any other */
    QUOTES_AS_BISON,   /* 'x' is a token, and "x" another one or an alias */
    QUOTES_ALIKE,      /* 'x' and "x" are one token */
    QUOTES_OPTIONAL    /* 'x', "x" and x are one symbol */
} Quoting;

typedef enum { SECOND_LEVEL_IS_ERROR, SECOND_LEVEL_WINS, SECOND_LEVEL_LOSES } SecondLevel;

typedef struct {
    Lexicon lexicon;
    Quoting quoting;
    const Directive *directives; /* besides those of precedence; ends with a NULL name */
    const char *ignored;         /* those that say nothing about the machine, with spaces between */
    const char *library;         /* rules with parameters that every file can call; or NULL */
    RulePlacement placement;
    SecondLevel second_level; /* for a token that has a precedence already */
    bool joins_actions;       /* two in a row are one, and neither is in mid-rule */
    bool has_calls, has_suffixes, has_groups, has_midrules;
    bool has_labels; /* [name] after a symbol or an action */
    bool calls_are_fresh;
    bool needs_action; /* which then ends the alternative */
    /* Each may be NULL. The first replaces the test for a name and a colon, and the second
     * read_term. The third takes a part of an alternative that only this syntax has. */
    bool (*at_rule)(const Reader *reader);
    void (*read_argument)(Reader *reader, Term *term);
    bool (*read_part)(Reader *reader, Production *production);
} Notation;

/* A stretch of atoms between parentheses. It is read after the rule around it, not by recursion. */
typedef struct {
    int from, to;
    Term *argument; /* to fill; NULL for a group */
    int group;
} Deferred;

struct Reader {
    Draft *draft;
    const Notation *notation;
    const char *text;
    Atoms atoms;
    int at, limit; /* the next atom, and the first that is out of reach */
    Macros *macros;
    bool is_library;
    Location parameters[PARAMETER_LIMIT]; /* of the rule being read */
    int parameter_count;
    VECTOR(Term) terms; /* of the alternative being read */
    VECTOR(Deferred) deferred;
    bool skips_library;
    void *data; /* the front end's own */
};

/* reader.c */
void reader_open(Reader *reader, Draft *draft, const Notation *notation);

/* Expands what was read into the draft's rules, and frees the reader. */
void reader_close(Reader *reader);

/* The atom so many places after the next. */
Atom reader_peek(const Reader *reader, int ahead);
Atom reader_take(Reader *reader);

/* Whether that atom is this sign, directive or word. */
bool reader_sees(const Reader *reader, int ahead, const char *text);
bool reader_accept(Reader *reader, const char *text);
bool reader_accept_kind(Reader *reader, AtomKind kind);

/* These report what is missing. */
bool reader_expect(Reader *reader, const char *text, const char *wanted);
bool reader_expect_kind(Reader *reader, AtomKind kind, const char *wanted);
void reader_unexpected(Reader *reader, const char *wanted);
void reader_fail(Reader *reader, Location location, const char *format, ...) PRINTF_LIKE(3);

/* The atom before the next, and the stretch from `start` to its end. */
Location reader_last(const Reader *reader);
Location reader_span(const Reader *reader, Location start);

/* The one spelling of the symbol that a name or a quoted atom stands for; and its draft id. */
const char *reader_spelling(Reader *reader, Atom atom);
int reader_symbol(Reader *reader, Atom atom);

static inline bool reader_at(const Reader *reader, AtomKind kind) {
    return reader_peek(reader, 0).kind == kind;
}

/* declarations.c */
bool at_declared_symbol(const Reader *reader);
int declare_token(Reader *reader, Atom atom);
void read_tokens(Reader *reader);
void read_starts(Reader *reader);
void read_expectation(Reader *reader);
void skip_arguments(Reader *reader);

/* The tokens of the next level, whose directive has just been taken. */
void read_level(Reader *reader, Associativity associativity);

/* Returns false if no directive is next. */
bool read_directive(Reader *reader);

/* Up to the first rule, past the %% if there is one. */
void read_declarations(Reader *reader);

/* terms.c */
void read_term(Reader *reader, Term *term);

/* Takes %prec's symbol; `start` is that of the annotation. */
void read_prec(Reader *reader, Production *production, Location start);

/* Makes `term` an anonymous macro for the atoms from `from` up to `to`, and returns that. */
int make_group(Reader *reader, Term *term, int from, int to, bool is_inline);

/* The atoms that a name and its parameters take, from the one so many places ahead; or 0. */
int head_length(const Reader *reader, int ahead);

/* Reads a name and its parameters, and returns their macro. */
int read_head(Reader *reader, bool is_inline);

/* Reads what the last rule left between parentheses. */
void read_deferred(Reader *reader);

/* alternatives.c */
bool at_rule(const Reader *reader);
void take_action(Reader *reader, Production *production);
Production production_start(Reader *reader, Location head);

/* Gives the production the terms that were read, and adds it to the macro. `opener` is the index
 * of the bar before it, or -1. */
void production_finish(Reader *reader, int macro, Production production, int opener);
void read_alternatives(Reader *reader, int macro, Location head);

/* name: alternatives; as yacc writes it. */
void read_rule(Reader *reader);

#endif
