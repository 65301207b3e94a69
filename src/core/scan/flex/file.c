#include "core/scan/flex/file.h"

#include "core/grammar/actions/lexer.h"
#include "core/grammar/literal.h"

#include <ctype.h>

#define BLANKS " \t\r\f\v"

typedef struct {
    FlexFile *file;
    Diagnostics *diagnostics;
    const char *at;
    int words; /* in a set of conditions */
    Word inclusive[CONDITION_LIMIT / (8 * sizeof(Word)) + 1];
    VECTOR(const Word *) scopes; /* the conditions of each open <A>{ */
    int sharing;                 /* how many rules wait for an action */
} FileReader;

static Location between(const FileReader *reader, const char *start, const char *end) {
    return (Location){(int)(start - reader->file->source->text), (int)(end - start)};
}

static const char *line_end(const char *at) {
    return at + strcspn(at, "\n");
}

static const char *next_line(const char *at) {
    return *(at = line_end(at)) ? at + 1 : at;
}

static bool starts(const char *at, const char *word) {
    return strncmp(at, word, strlen(word)) == 0;
}

static size_t name_length(const char *at) {
    size_t length = 0;
    while (is_letter(at[length]) || (length > 0 && (is_digit(at[length]) || at[length] == '-')))
        length++;
    return length;
}

/* Reading ends at the first error. */
static void refuse(FileReader *reader, const char *place, const char *message) {
    diagnose_error(reader->diagnostics, between(reader, place, place + 1), "%s", message);
    reader->at = strchr(place, '\0');
}

/* After %{, up to the %} that starts a line or, in an action, up to any. */
static Location read_block(FileReader *reader, bool is_action) {
    const char *start = reader->at + 2, *end = is_action ? strstr(start, "%}") : next_line(start);
    while (end && !is_action && !starts(end + strspn(end, BLANKS), "%}"))
        end = *end ? next_line(end) : NULL;
    if (end)
        reader->at = next_line(end);
    else
        refuse(reader, reader->at, "this %{ lacks its %}");
    return between(reader, start, end ? end : start);
}

/* Up to the first end of a line outside braces, strings and comments. */
static Location read_code(FileReader *reader) {
    const char *start = reader->at, *at = start;
    int depth = 0;
    while (at && *at && (*at != '\n' || depth > 0)) {
        depth += (*at == '{') - (*at == '}');
        const char *next = at == reader->file->source->text ? at + 1 : code_past_opaque(at);
        at = next || *at == '/' ? next : at + 1;
    }
    if (!at || depth > 0)
        refuse(reader, start, at ? "this code lacks a }" : "a comment in this code never ends");
    else
        reader->at = next_line(at);
    return between(reader, start, at ? at : start);
}

static void add_code(Locations *list, Location code) {
    if (list->count > 0 && VECTOR_LAST(list).offset + VECTOR_LAST(list).length == code.offset)
        VECTOR_LAST(list).length += code.length;
    else
        VECTOR_PUSH(list, code);
}

static void declare_conditions(FileReader *reader, bool are_inclusive) {
    const char *at = reader->at + strcspn(reader->at, BLANKS "\n");
    for (size_t length; (length = name_length(at += strspn(at, BLANKS ","))) > 0; at += length) {
        const int condition = interner_add(&reader->file->conditions, at, length, NULL);
        if (condition >= CONDITION_LIMIT) {
            refuse(reader, at, "the start conditions are past the limit of 1,000");
            return;
        }
        if (are_inclusive)
            bitset_add(reader->inclusive, condition);
    }
    reader->at = next_line(at);
}

static void set_option(FlexFile *file, const char *name) {
    bool is_on = true;
    for (; starts(name, "no"); name += 2)
        is_on = !is_on;
    if (strcmp(name, "caseless") == 0 || strcmp(name, "case-insensitive") == 0)
        file->patterns.ignores_case = is_on;
    else if (strcmp(name, "caseful") == 0 || strcmp(name, "case-sensitive") == 0)
        file->patterns.ignores_case = !is_on;
    else if (strcmp(name, "default") == 0)
        file->has_no_default = !is_on;
    else if (strcmp(name, "lex-compat") == 0)
        file->patterns.repeats_sequences = file->patterns.pastes_definitions = is_on;
    else if (strcmp(name, "posix") == 0 || strcmp(name, "posix-compat") == 0)
        file->patterns.repeats_sequences = is_on;
}

/* The other options do not change the tokens. */
static void read_options(FileReader *reader) {
    const char *end = line_end(reader->at);
    for (const char *at = reader->at + strlen("%option"); at < end;) {
        const size_t length = *at == '"' ? 2 + strcspn(at + 1, "\"\n") : name_length(at);
        set_option(reader->file, arena_string(&reader->file->arena, at, *at == '"' ? 0 : length));
        const char *value = at + length + strspn(at + length, BLANKS "=\"");
        if (starts(at, "prefix") && length == strlen("prefix"))
            reader->file->prefix = arena_string(&reader->file->arena, value, name_length(value));
        at += length ? length : 1;
    }
    reader->at = next_line(end);
}

static void read_definition(FileReader *reader) {
    Patterns *patterns = &reader->file->patterns;
    const char *name = reader->at, *end = line_end(name);
    const size_t length = name_length(name);
    const char *body = name + length + strspn(name + length, BLANKS);
    while (end > body && isspace((unsigned char)end[-1]))
        end--;
    reader->at = next_line(end);
    if (length == 0 || end == body)
        refuse(reader, name,
               "expected a definition, which is a name and a pattern; or %% before the rules");
    else if (interner_add(&patterns->names, name, length, NULL) < patterns->definitions.count)
        refuse(reader, name, "this name is defined twice");
    else
        VECTOR_PUSH(&patterns->definitions, between(reader, body, end));
}

static void skip_comment(FileReader *reader) {
    const char *end = strstr(reader->at + 2, "*/");
    if (end)
        reader->at = end + 2 + strspn(end + 2, BLANKS);
    else
        refuse(reader, reader->at, "this comment never ends");
}

static void read_head(FileReader *reader) {
    Locations *code = &reader->file->head;
    while (*reader->at && !starts(reader->at, "%%")) {
        const char *at = reader->at;
        if (starts(at, "%{")) {
            add_code(code, read_block(reader, false));
        } else if (starts(at, "%top")) {
            reader->at += strlen("%top");
            const Location top = read_code(reader);
            add_code(code, top);
        } else if (starts(at, "%option")) {
            read_options(reader);
        } else if (*at == '%' && at[1] && strchr("sSxX", at[1])) {
            declare_conditions(reader, tolower(at[1]) == 's');
        } else if (starts(at, "/*")) {
            skip_comment(reader);
        } else if (*at == '%' || *at == '#' || isspace((unsigned char)*at)) {
            reader->at = next_line(at);
            if (isspace((unsigned char)*at))
                add_code(code, between(reader, at, reader->at));
        } else {
            read_definition(reader);
        }
    }
}

/* With those of the open scopes. NULL if there are none. */
static const Word *read_conditions(FileReader *reader) {
    const Word *outer = reader->scopes.count > 0 ? VECTOR_LAST(&reader->scopes) : NULL;
    if (*reader->at != '<' || starts(reader->at, "<<EOF>>"))
        return outer;
    const Interner *known = &reader->file->conditions;
    Word *set = ARENA_NEW(&reader->file->arena, Word, reader->words);
    if (outer)
        bitset_copy(set, outer, reader->words);
    do {
        const char *name = ++reader->at;
        const size_t length = *name == '*' ? 1 : name_length(name);
        const int found = interner_find(known, name, length);
        for (int condition = 0; condition < known->keys.count; condition++)
            if (*name == '*' || condition == found)
                bitset_add(set, condition);
        reader->at += length;
        if (found < 0 && *name != '*')
            refuse(reader, name, "no start condition has this name; declare it with %s or %x");
        else if (*reader->at != ',' && *reader->at != '>')
            refuse(reader, reader->at, "expected a comma or > after a start condition");
    } while (*reader->at == ',');
    reader->at += *reader->at == '>';
    return set;
}

static void read_action(FileReader *reader, FlexRule *rule) {
    const char *at = reader->at += strspn(reader->at, BLANKS);
    if (*at == '|') {
        reader->at = next_line(at);
        reader->sharing++;
        return;
    }
    const Location action = starts(at, "%{") ? read_block(reader, true) : read_code(reader);
    for (reader->sharing++; reader->sharing > 0;)
        rule[1 - reader->sharing--].action = action;
}

static void read_rule(FileReader *reader, const Word *conditions) {
    FlexFile *file = reader->file;
    const char *start = reader->at, *text = file->source->text;
    FlexRule rule = {source_line_of(file->source, (int)(start - text)), .pattern = NO_PATTERN,
                     .conditions =
                         conditions ? conditions
                                    : ARENA_COPY(&file->arena, reader->inclusive, reader->words)};
    if (starts(start, "<<EOF>>")) {
        reader->at += strlen("<<EOF>>");
        for (int condition = 0; condition < file->conditions.keys.count; condition++)
            if ((!conditions || bitset_has(conditions, condition)) &&
                file->end_rules[condition] < 0)
                file->end_rules[condition] = file->rules.count;
    } else {
        const int end = patterns_read(&file->patterns, (int)(start - text));
        reader->at = end < 0 ? strchr(start, '\0') : text + end;
        rule.pattern = file->rule_of_pattern.count;
        VECTOR_PUSH(&file->rule_of_pattern, file->rules.count);
    }
    rule.written = between(reader, start, reader->at);
    VECTOR_PUSH(&file->rules, rule);
    read_action(reader, &VECTOR_LAST(&file->rules));
}

static bool ends_line(const char *at) {
    at += strspn(at, BLANKS);
    return !*at || *at == '\n' || starts(at, "/*");
}

/* Within a scope, rules may be indented. Elsewhere an indented line is code. */
static void read_rule_line(FileReader *reader) {
    FlexFile *file = reader->file;
    const char *line = reader->at;
    const bool is_indented = strchr(BLANKS, *line) != NULL;
    reader->at += strspn(line, BLANKS);
    if (*reader->at == '\n' || starts(line, "#line ")) {
        reader->at = next_line(line);
    } else if (starts(reader->at, "/*") && (is_indented || reader->scopes.count > 0)) {
        skip_comment(reader);
        reader->at = next_line(reader->at);
    } else if (starts(reader->at, "%{")) {
        const Location code = read_block(reader, false);
        if (file->rules.count == 0)
            add_code(&file->entry, code);
    } else if (is_indented && file->rules.count == 0 && reader->scopes.count == 0) {
        reader->at = next_line(line);
        add_code(&file->entry, between(reader, line, reader->at));
    } else if (*reader->at == '}' && reader->scopes.count > 0) {
        reader->scopes.count--;
        reader->at = next_line(line);
    } else {
        const bool has_own = *reader->at == '<';
        const Word *conditions = read_conditions(reader);
        const char *next = reader->at + strspn(reader->at, has_own ? BLANKS "\n" : "");
        if (has_own && conditions && *next == '{' &&
            (ends_line(next + 1) || isblank((unsigned char)next[1]))) {
            VECTOR_PUSH(&reader->scopes, conditions);
            reader->at = next + 1;
        } else if (*reader->at) {
            reader->at = next;
            read_rule(reader, conditions);
        }
    }
}

static void add_default_rule(FileReader *reader) {
    FlexFile *file = reader->file;
    Word *all = ARENA_NEW(&file->arena, Word, reader->words);
    for (int condition = 0; condition < file->conditions.keys.count; condition++)
        bitset_add(all, condition);
    patterns_add_default(&file->patterns);
    VECTOR_PUSH(&file->rule_of_pattern, file->rules.count);
    VECTOR_PUSH(&file->rules,
                (FlexRule){.pattern = file->rule_of_pattern.count - 1, .conditions = all});
}

bool flex_read(FlexFile *file, const Source *source, Diagnostics *diagnostics) {
    *file = (FlexFile){source, .patterns = {source, diagnostics}};
    FileReader reader = {file, diagnostics, source->text, .inclusive = {1}};
    const int errors = diagnostics->error_count;
    interner_add(&file->conditions, "INITIAL", strlen("INITIAL"), NULL);
    read_head(&reader);
    if (!*reader.at && diagnostics->error_count == errors)
        diagnose_error(diagnostics, NOWHERE, "this is no lex or flex file: it has no line %%%%");
    const int count = file->conditions.keys.count;
    reader.words = bitset_words(int_min(count, CONDITION_LIMIT));
    file->end_rules =
        memset(ARENA_NEW(&file->arena, int, count), 0xFF, (size_t)count * sizeof(int));
    for (reader.at = next_line(reader.at); *reader.at && !starts(reader.at, "%%");)
        read_rule_line(&reader);
    if (reader.scopes.count > 0 && diagnostics->error_count == errors)
        refuse(&reader, reader.at - 1, "a scope of start conditions lacks its }");
    add_code(&file->tail, between(&reader, next_line(reader.at), source->text + source->length));
    VECTOR_FREE(&reader.scopes);
    if (diagnostics->error_count == errors)
        add_default_rule(&reader);
    return diagnostics->error_count == errors;
}

void flex_free(FlexFile *file) {
    patterns_free(&file->patterns);
    interner_free(&file->conditions);
    VECTOR_FREE(&file->rules);
    VECTOR_FREE(&file->rule_of_pattern);
    VECTOR_FREE(&file->head);
    VECTOR_FREE(&file->tail);
    VECTOR_FREE(&file->entry);
    arena_free(&file->arena);
}
