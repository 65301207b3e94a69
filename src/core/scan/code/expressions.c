#include "core/grammar/literal.h"
#include "core/scan/code/reader.h"

#define INTEGER_TYPES                                                                              \
    " char int long short signed unsigned bool size_t uint8_t u_char yy_size_t const "

static const struct {
    const char *names;
    Builtin builtin;
} BUILTINS[] = {
    {" yytext YYText yyget_text ", BUILTIN_TEXT},
    {" yyleng YYLeng yyget_leng ", BUILTIN_LENGTH},
    {" YY_START YYSTATE ", BUILTIN_CONDITION},
    {" yy_top_state ", BUILTIN_TOP_CONDITION},
    {" YY_AT_BOL ", BUILTIN_AT_LINE_START},
    {" strlen ", BUILTIN_STRLEN},
    {" strcmp strncmp memcmp ", BUILTIN_STRCMP},
    {" strcasecmp strncasecmp ", BUILTIN_STRCASECMP},
    {" strchr ", BUILTIN_STRCHR},
    {" atoi atol ", BUILTIN_ATOI},
    {" isalnum isalpha isdigit islower isspace isupper isxdigit tolower toupper ", BUILTIN_CTYPE},
    {" yy_push_state ", BUILTIN_PUSH},
    {" yy_pop_state ", BUILTIN_POP},
    {" yyless ", BUILTIN_LESS},
    {" yymore ", BUILTIN_MORE},
    {" unput yyunput ", BUILTIN_UNPUT},
    {" input yyinput ", BUILTIN_INPUT},
    {" yy_set_bol ", BUILTIN_SET_LINE_START},
    {" REJECT ", BUILTIN_REJECT},
    {" yyterminate ", BUILTIN_TERMINATE},
    {" exit abort unreachable YY_FATAL_ERROR longjmp ", BUILTIN_DIE},
    {" yypush_buffer_state yypop_buffer_state yy_switch_to_buffer yyrestart yy_scan_string "
     "yy_scan_bytes yy_scan_buffer switch_streams ",
     BUILTIN_OTHER_INPUT},
};

static CodeNode *with_value(CodeNode *node, long value) {
    node->value = value;
    return node;
}

static CodeNode *with_text(CodeNode *node, const char *text) {
    node->text = text;
    return node;
}

static CodeNode *number(CodeReader *reader, int first, long value) {
    return with_value(new_code(reader, CODE_NUMBER, first, NULL, NULL), value);
}

/* Start conditions are macros in flex, so they hide tokens of the same name. */
static CodeNode *named_constant(CodeReader *reader, int first, const char *name) {
    const Program *program = reader->program;
    const int condition = interner_find(&program->file->conditions, name, strlen(name));
    const SymbolId token = program_token(program->grammar, name);
    const CodeWord word = {WORD_NAME, name, 0};
    if (condition >= 0)
        return number(reader, first, condition);
    if (token != NO_SYMBOL)
        return with_value(new_code(reader, CODE_TOKEN, first, NULL, NULL),
                          program->grammar->symbols[token].code);
    if (word_is_in(&word, " true false TRUE FALSE NULL nullptr YY_NULL EOF "))
        return number(reader, first, word_is_in(&word, " true TRUE ") - word_is(&word, "EOF"));
    return NULL;
}

CodeNode *assumed_value(CodeReader *reader, CodeNode *node) {
    const Program *program = reader->program;
    for (int i = 0; i < program->assumption_count; i++) {
        const char *rest = program->assumptions[i].expression,
                   *value = program->assumptions[i].value;
        for (int at = node->first_word; at < node->end_word && rest; at++)
            for (const char *text = program->preprocessor.words.items[at].text; *text && rest;
                 text++)
                rest = *text == ' ' ? rest : *text == *rest ? rest + 1 : NULL;
        if (!rest || *rest)
            continue;
        CodeNode *constant = named_constant(reader, node->first_word, value);
        return constant ? constant
                        : number(reader, node->first_word,
                                 *value == '\'' ? word_number(&(CodeWord){WORD_NUMBER, value, 0})
                                                : strtol(value, NULL, 0));
    }
    return node;
}

static int find_variable(const CodeReader *reader, int scope, const char *name) {
    Buffer key = {0};
    buffer_printf(&key, "%d %s", scope, name);
    const int index = interner_find(&reader->program->variable_names, key.data, key.length);
    buffer_free(&key);
    return index;
}

/* One that the files do not declare, or a member such as state->depth, may be set elsewhere. */
static CodeNode *outside_variable(CodeReader *reader, int first) {
    CodeNode *node = new_code(reader, CODE_VARIABLE, first, NULL, NULL);
    Buffer name = {0};
    code_spell(reader->program, node, &name);
    node->value = declare_variable(reader, GLOBAL_SCOPE, buffer_text(&name),
                                   (CodeVariable){.is_lasting = true});
    buffer_free(&name);
    return node;
}

/* After the opening bracket. */
static CodeNode *read_arguments(CodeReader *reader, int first) {
    CodeNode *call = new_code(reader, CODE_UNKNOWN, first, NULL, NULL), **end = &call->child;
    for (bool goes_on = !word_is_in(peek_word(reader, 0), " ) } "); goes_on;
         goes_on = accept_word(reader, ",")) {
        *end = read_value(reader);
        end = &(*end)->next;
    }
    reader->has_failed |= !accept_word(reader, ")") && !accept_word(reader, "}");
    call->end_word = reader->at;
    return call;
}

static void call_function(CodeReader *reader, CodeNode *call, int index) {
    read_function(reader, index);
    const CodeFunction *function = &reader->program->functions.items[index];
    call->kind = CODE_CALL;
    call->value = index;
    int count = 0;
    for (CodeNode **argument = &call->child; *argument && count < function->parameter_count;
         argument = &(*argument)->next) {
        CodeNode *value = *argument, *next = value->next;
        value->next = NULL;
        *argument = with_value(new_code(reader, CODE_ASSIGN, value->first_word, value, NULL),
                               function->first_parameter + count++);
        (*argument)->next = next;
    }
}

static int builtin_of(const CodeWord *name) {
    for (int i = 0; i < COUNT_OF(BUILTINS); i++)
        if (word_is_in(name, BUILTINS[i].names))
            return (int)BUILTINS[i].builtin;
    return -1;
}

static CodeNode *read_call(CodeReader *reader, int first, CodeWord name) {
    const Program *program = reader->program;
    CodeNode *call = read_arguments(reader, first);
    const int function = interner_find(&program->function_names, name.text, strlen(name.text));
    const SymbolId made = strncmp(name.text, "make_", 5) == 0
                              ? program_token(program->grammar, name.text + 5)
                              : NO_SYMBOL;
    if (made != NO_SYMBOL) {
        call->kind = CODE_TOKEN;
        call->value = program->grammar->symbols[made].code;
    } else if (function >= 0) {
        call_function(reader, call, function);
    } else if (builtin_of(&name) >= 0) {
        call->kind = CODE_BUILTIN;
        call->value = builtin_of(&name);
        call->text = name.text;
    } else if (call->child &&
               (word_is_in(&name, INTEGER_TYPES) ||
                word_is_in(&name, " static_cast symbol_type token_type token_kind_type move "))) {
        call->kind = CODE_UNARY;
        call->text = "+";
    }
    return call;
}

static CodeNode *read_name(CodeReader *reader) {
    const int first = reader->at, span = name_span(reader, 0);
    CodeWord name = *peek_word(reader, 0);
    for (int i = 0; i < span && !word_is(peek_word(reader, i), "<"); i++)
        name = *peek_word(reader, i);
    reader->has_failed |= span == 0;
    reader->at += span;
    if (accept_word(reader, "(") ||
        (name.kind == WORD_NAME && span > 1 && accept_word(reader, "{")))
        return read_call(reader, first, name);
    int variable =
        reader->scope == GLOBAL_SCOPE ? -1 : find_variable(reader, reader->scope, name.text);
    if (variable < 0 && reader->is_action)
        variable = find_variable(reader, ENTRY_SCOPE, name.text);
    if (variable >= 0)
        return with_value(new_code(reader, CODE_VARIABLE, first, NULL, NULL), variable);
    const char *prefix = reader->program->file->prefix;
    if (prefix && strncmp(name.text, prefix, strlen(prefix)) == 0) {
        const char *rest = name.text + strlen(prefix);
        name.text = strcmp(rest, "text") == 0   ? "yytext"
                    : strcmp(rest, "leng") == 0 ? "yyleng"
                                                : name.text;
    }
    if (word_is_in(&name, " yytext yyleng YY_START YYSTATE REJECT "))
        return with_value(new_code(reader, CODE_BUILTIN, first, NULL, NULL), builtin_of(&name));
    CodeNode *constant = named_constant(reader, first, name.text);
    return constant ? constant : outside_variable(reader, first);
}

static CodeNode *read_string(CodeReader *reader) {
    const int first = reader->at;
    Buffer text = {0};
    for (const CodeWord *word; (word = peek_word(reader, 0))->kind == WORD_STRING; reader->at++)
        literal_decode(word->text + 1, (int)strlen(word->text) - 2, &text);
    CodeNode *node =
        with_text(new_code(reader, CODE_STRING, first, NULL, NULL),
                  arena_string(&reader->program->arena, buffer_text(&text), text.length));
    buffer_free(&text);
    return node;
}

static CodeNode *read_primary(CodeReader *reader) {
    const CodeWord *word = peek_word(reader, 0);
    const int first = reader->at;
    if (word->kind == WORD_STRING)
        return read_string(reader);
    if (word->kind == WORD_NUMBER) {
        reader->at++;
        return *word->text != '\'' && strchr(word->text, '.')
                   ? new_code(reader, CODE_UNKNOWN, first, NULL, NULL)
                   : number(reader, first, word_number(word));
    }
    if (!accept_word(reader, "("))
        return read_name(reader);
    CodeNode *inner = read_expression(reader);
    expect_word(reader, ")");
    return with_text(new_code(reader, CODE_UNARY, first, inner, NULL), "+");
}

/* A store through a pointer is not followed. `operator` is that of x += y, or NULL. */
static CodeNode *assignment(CodeReader *reader, CodeNode *target, const char *operator,
                            CodeNode * value) {
    const int first = target->first_word;
    while (target->kind == CODE_UNARY && *target->text == '+')
        target = target->child;
    if (target->kind != CODE_VARIABLE)
        return new_code(reader, CODE_UNKNOWN, first, target, value);
    reader->program->variables.items[target->value].is_assigned = true;
    if (operator)
        value = with_text(new_code(reader, CODE_BINARY, first, target, value), operator);
    return with_value(new_code(reader, CODE_ASSIGN, first, value, NULL), target->value);
}

static CodeNode *read_postfix(CodeReader *reader) {
    const int first = reader->at, depth = reader->depth;
    CodeNode *node = read_primary(reader);
    for (; !(reader->has_failed |= reader->depth++ > DEEPEST_CODE);) {
        const char *sign = peek_word(reader, 0)->text;
        node = assumed_value(reader, node);
        if (accept_word(reader, "[")) {
            CodeNode *index = read_expression(reader);
            expect_word(reader, "]");
            CodeNode *sum = with_text(new_code(reader, CODE_BINARY, first, node, index), "+");
            node = with_text(new_code(reader, CODE_UNARY, first, sum, NULL), "*");
        } else if (accept_word(reader, ".") || accept_word(reader, "->")) {
            reader->has_failed |= name_span(reader, 0) == 0;
            reader->at += name_span(reader, 0);
            node = outside_variable(reader, first);
        } else if (accept_word(reader, "(")) {
            node = read_arguments(reader, first);
        } else if (accept_word(reader, "++") || accept_word(reader, "--")) {
            node = with_text(
                assignment(reader, node, *sign == '+' ? "+" : "-", number(reader, first, 1)), sign);
        } else {
            break;
        }
    }
    reader->depth = depth;
    return node;
}

/* The number of words of a cast that starts here, or 0. (x) - 1 is taken for one only if x is
 * plainly a type. */
static int cast_span(const CodeReader *reader) {
    int length = 1, parts = 0;
    if (!word_is(peek_word(reader, 0), "(") || name_span(reader, 1) == 0)
        return 0;
    for (; parts < DEEPEST_CODE && name_span(reader, length) > 0; parts++)
        length += name_span(reader, length);
    for (; parts < DEEPEST_CODE && word_is_in(peek_word(reader, length), " * & "); parts++)
        length++;
    const CodeWord *after = peek_word(reader, length + 1);
    const bool is_type = parts > 1 || word_is_in(peek_word(reader, 1), INTEGER_TYPES "void ");
    return word_is(peek_word(reader, length), ")") &&
                   (is_type || (after->kind != WORD_SIGN && after->kind != WORD_END) ||
                    word_is(after, "("))
               ? length + 1
               : 0;
}

static CodeNode *read_prefixed(CodeReader *reader) {
    const CodeWord word = *peek_word(reader, 0);
    const int first = reader->at, cast = cast_span(reader);
    if (!cast && !word_is_in(&word, " BEGIN throw sizeof new delete ++ -- - + ! ~ * & "))
        return read_postfix(reader);
    const bool makes_byte =
        cast &&
        (word_is_in(peek_word(reader, 1), " uint8_t u_char ") ||
         (word_is(peek_word(reader, 1), "unsigned") && word_is(peek_word(reader, 2), "char"))) &&
        !word_is(peek_word(reader, cast - 2), "*");
    reader->at += cast ? cast : 1;
    reader->has_failed |= ++reader->depth > DEEPEST_CODE;
    CodeNode *operand = reader->has_failed ? number(reader, first, 0) : read_prefixed(reader);
    reader->depth--;
    if (word_is_in(&word, " BEGIN throw "))
        return with_value(new_code(reader, CODE_BUILTIN, first, operand, NULL),
                          *word.text == 'B' ? BUILTIN_BEGIN : BUILTIN_DIE);
    if (word_is_in(&word, " ++ -- "))
        return assignment(reader, operand, *word.text == '+' ? "+" : "-", number(reader, first, 1));
    /* Whatever gets its address may change it. */
    if (word_is(&word, "&"))
        return assignment(reader, operand, NULL, new_code(reader, CODE_UNKNOWN, first, NULL, NULL));
    if (word.kind == WORD_NAME)
        return new_code(reader, CODE_UNKNOWN, first, NULL, NULL);
    return with_text(new_code(reader, CODE_UNARY, first, operand, NULL), makes_byte ? "byte"
                                                                         : cast     ? "+"
                                                                                    : word.text);
}

/* Higher binds tighter; 0 if it is no binary operator. */
static int level_of(const CodeWord *word) {
    static const char *const levels[] = {" || ",    " && ",        " | ",     " ^ ",   " & ",
                                         " == != ", " < > <= >= ", " << >> ", " + - ", " * / % "};
    for (int i = 0; i < COUNT_OF(levels) && word->kind == WORD_SIGN; i++)
        if (word_is_in(word, levels[i]))
            return i + 1;
    return 0;
}

static CodeNode *read_binary(CodeReader *reader, int least) {
    const int first = reader->at, depth = reader->depth;
    CodeNode *node = read_prefixed(reader);
    for (int level; !(reader->has_failed |= reader->depth++ > DEEPEST_CODE) &&
                    (level = level_of(peek_word(reader, 0))) >= least;) {
        const char *sign = peek_word(reader, 0)->text;
        reader->at++;
        CodeNode *right = read_binary(reader, level + 1);
        node = assumed_value(reader,
                             with_text(new_code(reader, CODE_BINARY, first, node, right), sign));
    }
    reader->depth = depth;
    return assumed_value(reader, node);
}

static CodeNode *read_assignment(CodeReader *reader) {
    const int first = reader->at;
    if ((reader->has_failed |= ++reader->depth > DEEPEST_CODE))
        return number(reader, first, reader->depth--);
    CodeNode *node = read_binary(reader, 1);
    const char *sign = peek_word(reader, 0)->text;
    if (accept_word(reader, "?")) {
        CodeNode *then = read_expression(reader);
        expect_word(reader, ":");
        CodeNode *otherwise = read_assignment(reader);
        adopt_code(node = new_code(reader, CODE_CHOICE, first, node, then), otherwise);
    } else if (word_is_in(peek_word(reader, 0), " = += -= *= /= %= &= |= ^= <<= >>= ")) {
        reader->at++;
        node = assignment(reader, node,
                          sign[1] ? arena_string(&reader->program->arena, sign, strlen(sign) - 1)
                                  : NULL,
                          read_assignment(reader));
    }
    reader->depth--;
    return node;
}

CodeNode *read_value(CodeReader *reader) {
    const int first = reader->at;
    const bool had_failed = reader->has_failed;
    CodeNode *node = read_assignment(reader);
    if (!had_failed && reader->depth < DEEPEST_CODE / 2 &&
        (reader->has_failed || !word_is_in(peek_word(reader, 0), " , ; ) } "))) {
        reader->at = first;
        reader->has_failed = false;
        skip_to_word(reader, " , ; ");
        node = assumed_value(reader, new_code(reader, CODE_UNKNOWN, first, NULL, NULL));
    }
    return node;
}

CodeNode *read_expression(CodeReader *reader) {
    const int first = reader->at, depth = reader->depth;
    CodeNode *node = read_assignment(reader);
    for (; !reader->has_failed && accept_word(reader, ","); reader->depth++) {
        CodeNode *right = read_assignment(reader);
        node = with_text(new_code(reader, CODE_BINARY, first, node, right), ",");
    }
    reader->depth = depth;
    return node;
}
