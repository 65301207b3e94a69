#include "core/scan/code/reader.h"

const CodeWord *peek_word(const CodeReader *reader, int ahead) {
    const CodeWord *word = &reader->program->preprocessor.words.items[reader->at];
    for (; ahead > 0 && word->kind != WORD_END; ahead--)
        word++;
    return word;
}

bool accept_word(CodeReader *reader, const char *text) {
    const bool is_there = word_is(peek_word(reader, 0), text);
    reader->at += is_there;
    return is_there;
}

void expect_word(CodeReader *reader, const char *text) {
    reader->has_failed |= !accept_word(reader, text);
}

void skip_to_word(CodeReader *reader, const char *list) {
    for (int depth = 0; peek_word(reader, 0)->kind != WORD_END; reader->at++) {
        const CodeWord *word = peek_word(reader, 0);
        if (word->kind != WORD_SIGN)
            continue;
        const int change =
            (strchr("([{", *word->text) != NULL) - (strchr(")]}", *word->text) != NULL);
        if (depth == 0 && (change < 0 || word_is_in(word, list)))
            return;
        depth += change;
    }
}

CodeNode *new_code(CodeReader *reader, CodeKind kind, int first, CodeNode *child,
                   CodeNode *second) {
    CodeNode *node = ARENA_NEW(&reader->program->arena, CodeNode, 1);
    *node = (CodeNode){kind, .first_word = first, .end_word = reader->at,
                       .is_in_grammar = reader->is_in_grammar};
    adopt_code(node, child);
    adopt_code(node, second);
    return node;
}

void adopt_code(CodeNode *parent, CodeNode *child) {
    CodeNode **end = &parent->child;
    while (*end)
        end = &(*end)->next;
    *end = child;
}

int declare_variable(CodeReader *reader, int scope, const char *name, CodeVariable fresh) {
    Program *program = reader->program;
    const char *key = arena_printf(&program->arena, "%d %s", scope, name);
    const int index = interner_add(&program->variable_names, key, strlen(key), NULL);
    if (index == program->variables.count)
        VECTOR_PUSH(&program->variables, fresh);
    return index;
}

/* Tells <int, T *> from a comparison by what lies between, and what follows. */
static int template_span(const CodeReader *reader, int ahead) {
    enum { LONGEST = 40 };
    for (int length = 0, depth = 0;
         length < LONGEST && (length > 0 || word_is(peek_word(reader, ahead), "<"));) {
        const CodeWord *word = peek_word(reader, ahead + length++);
        depth += word_is(word, "<") - word_is(word, ">") - 2 * word_is(word, ">>");
        if (depth <= 0)
            return word[1].kind == WORD_NAME || word_is_in(&word[1], " ( { :: & * ") ? length : 0;
        if (word->kind != WORD_NAME && word->kind != WORD_NUMBER &&
            !word_is_in(word, " < > >> :: * & , [ ] "))
            break;
    }
    return 0;
}

int name_span(const CodeReader *reader, int ahead) {
    enum { LONGEST = 100 };
    int length = word_is(peek_word(reader, ahead), "::");
    while (length < LONGEST && peek_word(reader, ahead + length)->kind == WORD_NAME) {
        length += 1 + template_span(reader, ahead + length + 1);
        if (!word_is(peek_word(reader, ahead + length), "::"))
            return length;
        length++;
    }
    return 0;
}
