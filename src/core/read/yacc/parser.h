/* The front end for yacc and Bison. */
#ifndef LANETRACE_READ_YACC_PARSER_H
#define LANETRACE_READ_YACC_PARSER_H

#include "core/read/draft.h"
#include "core/read/yacc/scanner.h"

typedef struct {
    Draft *draft;
    Scanner scanner;
    Lexeme next;
} Parser;

/* parser.c: moving through the lexemes */
Lexeme parser_advance(Parser *parser);
bool parser_accept(Parser *parser, LexemeKind kind, Lexeme *taken);

/* The same, but reports that `wanted` is missing. */
bool parser_expect(Parser *parser, LexemeKind kind, const char *wanted, Lexeme *taken);
void parser_unexpected(Parser *parser, const char *wanted);

/* Whether the last error is at the next lexeme; one mistake gets one message. */
bool parser_next_is_reported(const Parser *parser);

/* Whether the next lexeme is this directive, in which '_' may stand for '-'. The second takes it.
 */
bool parser_at_directive(const Parser *parser, const char *name);
bool parser_accept_directive(Parser *parser, const char *name);

const char *lexeme_decode(Draft *draft, const Lexeme *string);
Code lexeme_code(Draft *draft, const Lexeme *code);
int lexeme_symbol(Draft *draft, const Lexeme *lexeme);
void lexeme_make_alias(Draft *draft, int id, const Lexeme *string);
void warn_not_posix(Draft *draft, Location location, const char *what);

static inline bool lexeme_is_symbol(const Lexeme *lexeme) {
    return lexeme->kind == LEXEME_NAME || lexeme->kind == LEXEME_CHARACTER ||
           lexeme->kind == LEXEME_STRING;
}

/* Each of these returns false if the next lexeme is not its own. */
bool parse_symbol_declaration(Parser *parser);
bool parse_setting(Parser *parser);
bool parse_rules(Parser *parser);
bool parse_extension_declaration(Parser *parser);
bool parse_tree_action(Parser *parser, TreeAction *tree);

/* Takes a symbol or a subtoken; the next lexeme must be a symbol. */
Terminal parse_terminal(Parser *parser);

/* settings.c */
void settings_define_from_command_line(Draft *draft);

/* The known directive that is nearest to a misspelt one, or NULL. */
const char *settings_nearest_directive(const char *name);

/* references.c: `rule` is NULL for code outside the rules. */
void references_resolve(Draft *draft, Code *code, DraftRule *rule);

#endif
