#include "core/scan/code/reader.h"

#define NO_TYPES " return throw delete new goto else case BEGIN sizeof typedef using "
#define STEERING_WORDS                                                                             \
    " return goto BEGIN REJECT yy_push_state yy_pop_state yyless yymore unput yyunput input "      \
    "yyinput yyterminate "

/* The number of words before the first name that a declaration declares; 0 if none starts here. */
static int type_span(const CodeReader *reader) {
    int length = 0, name = 0;
    if (word_is_in(peek_word(reader, 0), NO_TYPES) || name_span(reader, 0) == 0)
        return 0;
    for (int span; length < DEEPEST_CODE && ((span = name_span(reader, length)) > 0 ||
                                             word_is_in(peek_word(reader, length), " * & && "));
         length += int_max(span, 1))
        name = span == 1 ? length : 0;
    return word_is_in(peek_word(reader, length), " = ; , ( { [ ) ") ? name : 0;
}

static bool has_word(const CodeReader *reader, int first, const char *list) {
    for (int at = first; at < reader->at; at++)
        if (word_is_in(&reader->program->preprocessor.words.items[at], list))
            return true;
    return false;
}

static bool constant_of(const CodeNode *node, long *value) {
    const bool negates = node->kind == CODE_UNARY && *node->text == '-';
    node = negates ? node->child : node;
    *value = negates ? -node->value : node->value;
    return node->kind == CODE_NUMBER || node->kind == CODE_TOKEN;
}

static void read_declarator(CodeReader *reader, CodeNode *block, CodeVariable fresh) {
    while (word_is_in(peek_word(reader, 0), " * & const "))
        reader->at++;
    const int first = reader->at;
    if ((reader->has_failed |= peek_word(reader, 0)->kind != WORD_NAME))
        return;
    const int index = declare_variable(reader, reader->scope, peek_word(reader, 0)->text, fresh);
    reader->at++;
    const bool is_plain = word_is_in(peek_word(reader, 0), " , ; ");
    CodeNode *value = accept_word(reader, "=") ? read_value(reader) : NULL;
    skip_to_word(reader, " , ; ");
    if (!fresh.is_lasting) {
        CodeNode *store =
            new_code(reader, CODE_ASSIGN, first,
                     value ? value : new_code(reader, CODE_UNKNOWN, first, NULL, NULL), NULL);
        store->value = index;
        adopt_code(block, store);
    } else if (fresh.is_known) {
        CodeVariable *variable = &reader->program->variables.items[index];
        variable->is_known = value ? constant_of(value, &variable->start) : is_plain;
        variable->is_shared = fresh.is_shared;
    }
}

CodeNode *read_declaration(CodeReader *reader) {
    const int first = reader->at, span = type_span(reader);
    if (span == 0)
        return NULL;
    reader->at += span;
    const bool is_own = has_word(reader, first, " static const constexpr "),
               is_extern = has_word(reader, first, " extern ");
    const bool is_lasting =
        reader->scope == GLOBAL_SCOPE || is_extern || has_word(reader, first, " static ");
    const int scope = reader->scope;
    CodeNode *block = new_code(reader, CODE_BLOCK, first, NULL, NULL);
    reader->scope = is_extern ? GLOBAL_SCOPE : scope;
    do
        read_declarator(
            reader, block,
            (CodeVariable){0, is_lasting, is_lasting && !is_extern, .is_shared = !is_own});
    while (!reader->has_failed && accept_word(reader, ","));
    reader->scope = scope;
    return block;
}

static CodeNode *read_statement(CodeReader *reader);

static CodeNode *read_bracketed(CodeReader *reader) {
    expect_word(reader, "(");
    const int first = reader->at;
    CodeNode *condition =
        reader->has_failed ? new_code(reader, CODE_UNKNOWN, first, NULL, NULL) : read_value(reader);
    if (!accept_word(reader, ")")) {
        skip_to_word(reader, " ) ");
        condition = assumed_value(reader, new_code(reader, CODE_UNKNOWN, first, NULL, NULL));
        expect_word(reader, ")");
    }
    return condition;
}

static CodeNode *read_simple(CodeReader *reader) {
    CodeNode *node = word_is_in(peek_word(reader, 0), " ; ) ")
                         ? new_code(reader, CODE_BLOCK, reader->at, NULL, NULL)
                         : read_declaration(reader);
    return node ? node : read_expression(reader);
}

static CodeNode *read_for(CodeReader *reader, int first) {
    expect_word(reader, "(");
    CodeNode *start = read_simple(reader), *loop = new_code(reader, CODE_LOOP, first, NULL, NULL);
    expect_word(reader, ";");
    CodeNode *always = new_code(reader, CODE_NUMBER, first, NULL, NULL);
    always->value = 1;
    adopt_code(loop, word_is(peek_word(reader, 0), ";") ? always : read_expression(reader));
    expect_word(reader, ";");
    CodeNode *step = read_simple(reader);
    expect_word(reader, ")");
    adopt_code(loop, read_statement(reader));
    adopt_code(loop, step);
    return new_code(reader, CODE_BLOCK, first, start, loop);
}

static CodeNode *read_do(CodeReader *reader, int first) {
    CodeNode *body = read_statement(reader);
    expect_word(reader, "while");
    CodeNode *loop = new_code(reader, CODE_LOOP, first, read_bracketed(reader), body);
    loop->value = 1;
    accept_word(reader, ";");
    return loop;
}

/* NULL if none of its kinds starts here. */
static CodeNode *read_compound(CodeReader *reader) {
    const int first = reader->at;
    const CodeWord word = *peek_word(reader, 0);
    if (!word_is_in(&word, " { if while switch for do try catch case default "))
        return NULL;
    reader->at++;
    if (word_is(&word, "{")) {
        CodeNode *block = read_statements(reader);
        expect_word(reader, "}");
        return block;
    }
    if (word_is_in(&word, " for do try "))
        return *word.text == 'f'   ? read_for(reader, first)
               : *word.text == 'd' ? read_do(reader, first)
                                   : read_statement(reader);
    if (word_is_in(&word, " case default ")) {
        CodeNode *label = new_code(reader, CODE_CASE, first,
                                   *word.text == 'c' ? read_expression(reader) : NULL, NULL);
        expect_word(reader, ":");
        return label;
    }
    CodeNode *condition = read_bracketed(reader), *body = read_statement(reader);
    if (word_is(&word, "catch"))
        return new_code(reader, CODE_BLOCK, first, NULL, NULL);
    CodeNode *node = new_code(reader,
                              *word.text == 'i'   ? CODE_CHOICE
                              : *word.text == 'w' ? CODE_LOOP
                                                  : CODE_SWITCH,
                              first, condition, body);
    if (node->kind == CODE_CHOICE && accept_word(reader, "else"))
        adopt_code(node, read_statement(reader));
    return node;
}

static bool is_at_end(const CodeReader *reader) {
    int ahead = 0;
    while (ahead < DEEPEST_CODE && word_is_in(peek_word(reader, ahead), " ; } "))
        ahead++;
    return peek_word(reader, ahead)->kind == WORD_END;
}

/* An action that ends in `TOKEN(PLUS);`, with a macro from a header, most likely returns PLUS. */
static CodeNode *with_hidden_return(CodeReader *reader, CodeNode *call, int first) {
    const char *name = reader->program->preprocessor.words.items[first].text;
    if (!reader->is_action || reader->is_in_grammar || call->kind != CODE_UNKNOWN ||
        strpbrk(name, "abcdefghijklmnopqrstuvwxyz") || !is_at_end(reader))
        return call;
    for (const CodeNode *argument = call->child; argument; argument = argument->next)
        if (argument->kind == CODE_TOKEN) {
            CodeNode *token = new_code(reader, CODE_TOKEN, first, NULL, NULL);
            token->value = argument->value;
            return new_code(reader, CODE_BLOCK, first,
                            new_code(reader, CODE_OPAQUE, first, NULL, NULL),
                            new_code(reader, CODE_RETURN, first, token, NULL));
        }
    return call;
}

static CodeNode *read_plain(CodeReader *reader) {
    const int first = reader->at;
    CodeNode *node = NULL;
    if (peek_word(reader, 0)->kind == WORD_NAME && word_is(peek_word(reader, 1), ":")) {
        reader->at += 2; /* a label; the goto is what is not followed */
        return new_code(reader, CODE_BLOCK, first, NULL, NULL);
    }
    if (accept_word(reader, "break") || accept_word(reader, "continue"))
        node = new_code(reader, *peek_word(reader, 0)[-1].text == 'b' ? CODE_BREAK : CODE_CONTINUE,
                        first, NULL, NULL);
    else if (accept_word(reader, "return"))
        node = new_code(reader, CODE_RETURN, first,
                        word_is(peek_word(reader, 0), ";") ? NULL : read_value(reader), NULL);
    else
        node = with_hidden_return(reader, read_simple(reader), first);
    reader->has_failed |= !accept_word(reader, ";") && peek_word(reader, 0)->kind != WORD_END &&
                          !word_is(peek_word(reader, 0), "}");
    return node;
}

/* A statement that is not understood ends at its semicolon, or with its block. */
static CodeNode *skip_statement(CodeReader *reader, int first) {
    reader->at = first;
    skip_to_word(reader, " ; { ");
    if (accept_word(reader, "{"))
        skip_to_word(reader, " ");
    if (peek_word(reader, 0)->kind != WORD_END &&
        (reader->at == first || has_word(reader, first, " { ") ||
         word_is(peek_word(reader, 0), ";")))
        reader->at++;
    return new_code(reader, has_word(reader, first, STEERING_WORDS) ? CODE_OPAQUE : CODE_BLOCK,
                    first, NULL, NULL);
}

static CodeNode *read_statement(CodeReader *reader) {
    const int first = reader->at;
    if (reader->has_failed)
        return new_code(reader, CODE_BLOCK, first, NULL, NULL);
    reader->has_failed = ++reader->depth > DEEPEST_CODE;
    CodeNode *node = reader->has_failed ? NULL : read_compound(reader);
    if (!node && !reader->has_failed)
        node = read_plain(reader);
    if (reader->has_failed || reader->at == first)
        node = skip_statement(reader, first);
    reader->has_failed = false;
    reader->depth--;
    return node;
}

CodeNode *read_statements(CodeReader *reader) {
    CodeNode *block = new_code(reader, CODE_BLOCK, reader->at, NULL, NULL), **end = &block->child;
    while (peek_word(reader, 0)->kind != WORD_END && !word_is(peek_word(reader, 0), "}")) {
        *end = read_statement(reader);
        end = &(*end)->next;
    }
    return block;
}

void read_function(CodeReader *reader, int index) {
    Program *program = reader->program;
    CodeFunction *function = &program->functions.items[index];
    if (function->body)
        return;
    CodeReader own = {program, function->first_word,    program->scope_count++,
                      false,   function->is_in_grammar, reader->depth,
                      false};
    function->body = new_code(&own, CODE_BLOCK, own.at, NULL, NULL);
    function->first_parameter = program->variables.count;
    for (bool goes_on = true; goes_on; goes_on = accept_word(&own, ",")) {
        const int span = type_span(&own);
        const char *name =
            span ? peek_word(&own, span)->text : arena_printf(&program->arena, "%d", own.at);
        declare_variable(&own, own.scope, name, (CodeVariable){0});
        skip_to_word(&own, " , ");
    }
    function->parameter_count = program->variables.count - function->first_parameter;
    accept_word(&own, ")");
    skip_to_word(&own, " { ");
    CodeNode *body = function->body;
    body->child = read_statement(&own);
}
