/* The steps that build a skeleton's model, in the order in which they run. */
#ifndef LANETRACE_EMIT_DESCRIBE_H
#define LANETRACE_EMIT_DESCRIBE_H

#include "core/emit/emit.h"
#include "core/emit/emitter.h"
#include "core/grammar/declarations.h"

/* Prefixes, the header, and the types of values and locations. */
void describe_interface(Emitter *emitter);

/* What only a C++ class has. For any other parser, refuses the settings that ask for it. */
void describe_class(Emitter *emitter);

/* The parameters of yyparse, yylex and yyerror. */
void describe_calls(Emitter *emitter);

/* The names and codes of symbols. */
void describe_symbols(Emitter *emitter);

/* Prologues, actions, destructors and the like. */
void describe_code(Emitter *emitter);

/* The tables, and what error reports and traces need. */
void describe_machine(Emitter *emitter);

/* Messages by example, and repairs. */
void describe_errors(Emitter *emitter);

/* The setting if it is present and not "false"; else NULL. */
const Setting *setting_enabled(const Grammar *grammar, const char *name);

/* The setting if it has this value; else NULL. */
const Setting *setting_equal(const Grammar *grammar, const char *name, const char *value);

/* api.push-pull if it asks for a push parser; else NULL. */
const Setting *setting_push(const Grammar *grammar);

/* The setting's value, or `otherwise` if it is absent. */
const char *setting_or(const Grammar *grammar, const char *name, const char *otherwise);

/* Calls emitter_need if there is a setting. */
void emitter_need_setting(Emitter *emitter, const char *feature, const Setting *setting);

/* Moves the text into the emitter's arena. */
const char *emitter_keep(Emitter *emitter, Buffer *text);

/* What follows #include: a path gets quotes unless it has them, or angle brackets. */
const char *emitter_include(Emitter *emitter, const char *path);

/* The macro that guards a header. */
const char *emitter_guard(Emitter *emitter, const char *path);

bool skeleton_is_class(const Skeleton *skeleton);

/* Whether there is %locations or an @. Unless it is NULL, `where` gets the place. */
bool grammar_locations(const Grammar *grammar, Location *where);

/* The member of YYSTYPE that holds values of a <type>. */
const char *emitter_member(Emitter *emitter, const char *type);

#endif
