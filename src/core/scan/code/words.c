#include "core/scan/code/words.h"

#include "core/grammar/actions/lexer.h"
#include "core/grammar/literal.h"

#include <ctype.h>

enum { DEEPEST_MACRO = 64, MOST_WORDS = 2000000 };

/* What an open #if does with its present part. */
enum { PART_SHOWN, PART_HIDDEN, PART_DONE };

typedef struct CodeMacro {
    bool takes_arguments, is_variadic, is_busy;
    int parameter_count, length;
    const CodeWord *words; /* the parameters, and then the body */
} CodeMacro;

bool word_is_in(const CodeWord *word, const char *list) {
    const size_t length = strlen(word->text);
    for (const char *at = list; length > 0 && (at = strstr(at + 1, word->text));)
        if (at[-1] == ' ' && at[length] == ' ')
            return true;
    return false;
}

long word_number(const CodeWord *word) {
    if (*word->text != '\'')
        return (long)strtoul(word->text, NULL, 0);
    Buffer decoded = {0};
    literal_decode(word->text + 1, int_max((int)strlen(word->text) - 2, 0), &decoded);
    const long value = (signed char)*buffer_text(&decoded); /* NOLINT(*signed-char*): as C has it */
    buffer_free(&decoded);
    return value;
}

static int text_id(Preprocessor *preprocessor, const char *text, size_t length) {
    Buffer key = {0};
    buffer_append(&key, text, length);
    const int id = interner_add(&preprocessor->texts, key.data, length + 1, NULL);
    if (id == preprocessor->macros.count)
        VECTOR_PUSH(&preprocessor->macros, NULL);
    buffer_free(&key);
    return id;
}

static CodeWord make_word(Preprocessor *preprocessor, const char *text, size_t length, int line) {
    const int id = text_id(preprocessor, text, length);
    const WordKind kind = is_letter(*text) || *text == '$' || *text == '@'   ? WORD_NAME
                          : is_digit(*text) || (*text == '\'' && length > 2) ? WORD_NUMBER
                          : *text == '"' && length > 1                       ? WORD_STRING
                                                                             : WORD_SIGN;
    return (CodeWord){kind, preprocessor->texts.keys.items[id].bytes, line};
}

static CodeMacro **macro_of(Preprocessor *preprocessor, const char *name) {
    const int id = text_id(preprocessor, name, strlen(name));
    return &preprocessor->macros.items[id];
}

static const char *word_end(const char *at) {
    static const char *const signs[] = {"<<=", ">>=", "...", "->", "++", "--", "<<", ">>",
                                        "<=",  ">=",  "==",  "!=", "&&", "||", "+=", "-=",
                                        "*=",  "/=",  "%=",  "&=", "|=", "^=", "::", "##"};
    const char *end = at;
    while (is_letter(*end) || is_digit(*end) || *end == '$' || *end == '@' ||
           (is_digit(*at) && *end == '.'))
        end++;
    for (int i = 0; i < COUNT_OF(signs) && end == at; i++)
        if (*at == *signs[i] && strncmp(at, signs[i], strlen(signs[i])) == 0)
            end += strlen(signs[i]);
    if (end > at)
        return end;
    return (end = code_past_opaque(at)) ? end : at + 1;
}

typedef struct {
    const Source *source;
    const char *at, *end;
} Cursor;

/* Appends the words up to the end of the line, which a backslash or a comment can put off. */
static void read_line(Preprocessor *preprocessor, Cursor *cursor, CodeWords *out) {
    while (cursor->at < cursor->end && *cursor->at != '\n') {
        const char *at = cursor->at;
        const bool splices = *at == '\\' && at[1] == '\n';
        cursor->at = splices ? at + 2 : isspace((unsigned char)*at) ? at + 1 : word_end(at);
        if (!splices && !isspace((unsigned char)*at) &&
            !(*at == '/' && (at[1] == '*' || at[1] == '/')))
            VECTOR_PUSH(
                out, make_word(preprocessor, at, (size_t)(cursor->at - at),
                               source_line_of(cursor->source, (int)(at - cursor->source->text))));
    }
    cursor->at++;
}

static void define(Preprocessor *preprocessor, const CodeWords *line, bool takes_arguments) {
    CodeMacro *macro = ARENA_NEW(&preprocessor->arena, CodeMacro, 1);
    CodeWord *words = ARENA_NEW(&preprocessor->arena, CodeWord, line->count);
    int at = 3 + takes_arguments;
    for (; takes_arguments && at < line->count && !word_is(&line->items[at - 1], ")"); at++) {
        const CodeWord *word = &line->items[at];
        macro->is_variadic |= word_is(word, "...");
        if (word->kind == WORD_NAME)
            words[macro->length++] = *word;
        else if (word_is(word, "...") && word[-1].kind != WORD_NAME)
            words[macro->length++] =
                make_word(preprocessor, "__VA_ARGS__", strlen("__VA_ARGS__"), 0);
    }
    macro->parameter_count = macro->length;
    while (at < line->count)
        words[macro->length++] = line->items[at++];
    macro->words = words;
    macro->takes_arguments = takes_arguments;
    *macro_of(preprocessor, line->items[2].text) = macro;
}

/* Knows !, defined, numbers, && and ||. Any other term counts as false, as an unknown name does. */
static bool condition_holds(Preprocessor *preprocessor, const CodeWords *line) {
    bool any = false, all = true, negates = word_is(&line->items[1], "ifndef");
    bool asks = negates || word_is(&line->items[1], "ifdef");
    for (const CodeWord *word = line->items + 2; word < line->items + line->count; word++) {
        const CodeMacro *macro =
            word->kind == WORD_NAME ? *macro_of(preprocessor, word->text) : NULL;
        const CodeWord *value = macro && macro->length == 1 ? macro->words : word;
        if (word_is(word, "||")) {
            any |= all;
            all = true;
        } else if (word->kind == WORD_SIGN || word_is(word, "defined")) {
            negates ^= word_is(word, "!");
            asks |= word->kind == WORD_NAME;
        } else {
            all &= (asks ? macro != NULL : value->kind == WORD_NUMBER && word_number(value) != 0) !=
                   negates;
            negates = asks = false;
        }
    }
    return any || all;
}

static bool is_shown(const Preprocessor *preprocessor) {
    return preprocessor->conditions.count == 0 ||
           VECTOR_LAST(&preprocessor->conditions) == PART_SHOWN;
}

static void obey(Preprocessor *preprocessor, const CodeWords *line, const char *text) {
    IntVector *open = &preprocessor->conditions;
    const CodeWord *directive = &line->items[1];
    if (word_is_in(directive, " if ifdef ifndef ")) {
        const int part = !is_shown(preprocessor)               ? PART_DONE
                         : condition_holds(preprocessor, line) ? PART_SHOWN
                                                               : PART_HIDDEN;
        VECTOR_PUSH(open, part);
    } else if (open->count > 0 && word_is_in(directive, " else elif ")) {
        VECTOR_LAST(open) = VECTOR_LAST(open) != PART_HIDDEN      ? PART_DONE
                            : condition_holds(preprocessor, line) ? PART_SHOWN
                                                                  : PART_HIDDEN;
    } else if (open->count > 0 && word_is(directive, "endif")) {
        open->count--;
    } else if (is_shown(preprocessor) && line->count > 2 && word_is(directive, "undef")) {
        *macro_of(preprocessor, line->items[2].text) = NULL;
    } else if (is_shown(preprocessor) && line->count > 2 && word_is(directive, "define")) {
        const char *keyword = strstr(text, "define"),
                   *name = keyword ? strstr(keyword + strlen("define"), line->items[2].text) : NULL;
        define(preprocessor, line, name && name[strlen(line->items[2].text)] == '(');
    }
}

/* `starts` gets where each argument starts, and one past the closing bracket. Returns false if
 * there is no whole call. */
static bool find_arguments(const CodeMacro *macro, const CodeWord *words, int count,
                           IntVector *starts) {
    for (int at = 1, depth = 0; at < count && word_is(&words[1], "("); at++) {
        const int before = depth;
        depth += word_is(&words[at], "(") - word_is(&words[at], ")");
        if (before == 0 || depth == 0 ||
            (depth == 1 && word_is(&words[at], ",") && starts->count < macro->parameter_count))
            VECTOR_PUSH(starts, at + 1);
        if (depth == 0)
            return true;
    }
    return false;
}

static void append_word(Preprocessor *preprocessor, CodeWords *body, CodeWord word, bool pastes) {
    if (pastes && body->count > 0 && !word_is(&VECTOR_LAST(body), ",")) {
        const char *text =
            arena_printf(&preprocessor->arena, "%s%s", VECTOR_POP(body).text, word.text);
        word = make_word(preprocessor, text, strlen(text), word.line);
    }
    VECTOR_PUSH(body, word);
}

static CodeWords substitute(Preprocessor *preprocessor, const CodeMacro *macro,
                            const CodeWord *call, const IntVector *starts) {
    CodeWords body = {0};
    for (int i = macro->parameter_count; i < macro->length && body.count < MOST_WORDS; i++) {
        CodeWord word = macro->words[i];
        const bool pastes = i > macro->parameter_count && word_is(&macro->words[i - 1], "##");
        int parameter = 0;
        while (parameter < macro->parameter_count && macro->words[parameter].text != word.text)
            parameter++;
        word.line = call->line;
        if (parameter == macro->parameter_count && !word_is(&word, "##"))
            append_word(preprocessor, &body, word, pastes);
        for (int at = 0; parameter < macro->parameter_count && parameter + 1 < starts->count &&
                         starts->items[parameter] + at < starts->items[parameter + 1] - 1;
             at++)
            append_word(preprocessor, &body, call[starts->items[parameter] + at],
                        pastes && at == 0);
    }
    return body;
}

static void expand(Preprocessor *preprocessor, const CodeWord *words, int count, int depth) {
    for (int at = 0; at < count && preprocessor->words.count < MOST_WORDS; at++) {
        CodeMacro *macro = words[at].kind == WORD_NAME && depth < DEEPEST_MACRO
                               ? *macro_of(preprocessor, words[at].text)
                               : NULL;
        IntVector starts = {0};
        if (!macro || macro->is_busy ||
            (macro->takes_arguments && !find_arguments(macro, &words[at], count - at, &starts))) {
            VECTOR_PUSH(&preprocessor->words, words[at]);
        } else {
            CodeWords body = substitute(preprocessor, macro, &words[at], &starts);
            macro->is_busy = true;
            /* A macro that comes to nothing must cost something too. */
            if (preprocessor->expansions++ < MOST_WORDS)
                expand(preprocessor, body.items, body.count, depth + 1);
            macro->is_busy = false;
            at += starts.count > 0 ? VECTOR_LAST(&starts) - 1 : 0;
            VECTOR_FREE(&body);
        }
        VECTOR_FREE(&starts);
    }
}

int preprocess(Preprocessor *preprocessor, const Source *source, Location code) {
    const int first = preprocessor->words.count;
    Cursor cursor = {source, source->text + code.offset, source->text + code.offset + code.length};
    CodeWords waiting = {0}, line = {0};
    while (cursor.at < cursor.end) {
        const char *text = cursor.at;
        line.count = 0;
        read_line(preprocessor, &cursor, &line);
        if (line.count > 1 && word_is(line.items, "#")) {
            expand(preprocessor, waiting.items, waiting.count, 0);
            waiting.count = 0;
            obey(preprocessor, &line, text);
            continue;
        }
        for (int i = 0; i < line.count && is_shown(preprocessor); i++)
            VECTOR_PUSH(&waiting, line.items[i]);
    }
    expand(preprocessor, waiting.items, waiting.count, 0);
    VECTOR_PUSH(&preprocessor->words, (CodeWord){WORD_END, "", 0});
    VECTOR_FREE(&waiting);
    VECTOR_FREE(&line);
    return first;
}

int preprocess_macro(Preprocessor *preprocessor, const char *name) {
    const int first = preprocessor->words.count;
    const CodeMacro *macro = *macro_of(preprocessor, name);
    if (macro)
        expand(preprocessor, macro->words, macro->length, 0);
    VECTOR_PUSH(&preprocessor->words, (CodeWord){WORD_END, "", 0});
    return first;
}

void preprocessor_free(Preprocessor *preprocessor) {
    VECTOR_FREE(&preprocessor->words);
    VECTOR_FREE(&preprocessor->macros);
    VECTOR_FREE(&preprocessor->conditions);
    interner_free(&preprocessor->texts);
    arena_free(&preprocessor->arena);
}
