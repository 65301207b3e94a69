#include "core/scan/settings.h"

#include "core/grammar/literal.h"

#include <unistd.h>

enum { SETTINGS_SIZE_LIMIT = 1 << 20 };

#define BLANKS " \t"

/* Cuts off the first word, or the last. */
static char *take_word(char **line) {
    char *word = *line, *end = word + strcspn(word, BLANKS);
    *line = end + strspn(end, BLANKS);
    *end = '\0';
    return word;
}

static void trim(char *line) {
    for (size_t length = strlen(line); length > 0 && strchr(BLANKS, line[length - 1]);)
        line[--length] = '\0';
}

static char *take_last_word(char *line) {
    char *word = line + strlen(line);
    while (word > line && !strchr(BLANKS, word[-1]))
        word--;
    if (word > line)
        word[-1] = '\0';
    trim(line);
    return word;
}

static const char *unquoted(Settings *settings, const char *text) {
    const int length = (int)strlen(text);
    if (length < 2 || *text != '"' || text[length - 1] != '"')
        return text;
    Buffer decoded = {0};
    literal_decode(text + 1, length - 2, &decoded);
    text = arena_string(&settings->arena, buffer_text(&decoded), decoded.length);
    buffer_free(&decoded);
    return text;
}

static bool read_assumption(Settings *settings, char *line) {
    const char *value = take_last_word(line), *sign = take_last_word(line);
    char *end = line;
    if (sign == line || strcmp(sign, "=") != 0)
        return false;
    for (const char *at = line; *at; at++)
        if (!strchr(BLANKS, *at))
            *end++ = *at;
    *end = '\0';
    VECTOR_PUSH(&settings->assumptions, (Assumption){line, value});
    return true;
}

static bool read_return(Settings *settings, char *line, Location location) {
    const char *token = take_last_word(line), *verb = take_last_word(line);
    VECTOR_PUSH(&settings->returns,
                (TokenSetting){line, strcmp(token, "nothing") ? token : NULL, location});
    return verb != line && strcmp(verb, "returns") == 0;
}

static const char *from_here(Settings *settings, const char *path) {
    return arena_printf(&settings->arena, "%.*s%s",
                        *path == '/' ? 0 : folder_length(settings->path), settings->path, path);
}

/* Returns the form that the line should have had, or NULL if it is sound. */
static const char *read_setting(Settings *settings, char *line, Location location) {
    const char *key = take_word(&line);
    const bool has_more = *line != '\0';
    if (strcmp(key, "scanner") == 0) {
        settings->scanner = strcmp(line, "none") == 0 ? line : from_here(settings, line);
        return has_more ? NULL : "scanner FILE";
    }
    if (strcmp(key, "inputs") == 0 || strcmp(key, "invalid") == 0) {
        VECTOR_PUSH(strcmp(key, "inputs") == 0 ? &settings->inputs : &settings->invalid,
                    from_here(settings, line));
        return has_more ? NULL : "inputs PATH, or invalid PATH";
    }
    if (strcmp(key, "options") == 0) {
        while (*line)
            VECTOR_PUSH(&settings->options, take_word(&line));
        return NULL;
    }
    if (strcmp(key, "first") == 0) {
        settings->first = (TokenSetting){NULL, line, location};
        return has_more ? NULL : "first TOKEN";
    }
    if (strcmp(key, "spell") == 0) {
        const char *token = take_word(&line);
        VECTOR_PUSH(&settings->spellings,
                    (TokenSetting){unquoted(settings, line), token, location});
        return *VECTOR_LAST(&settings->spellings).text ? NULL : "spell TOKEN TEXT";
    }
    if (strcmp(key, "rule") == 0)
        return read_return(settings, line, location) ? NULL : "rule PATTERN returns TOKEN";
    if (strcmp(key, "assume") == 0)
        return read_assumption(settings, line) ? NULL : "assume EXPRESSION = VALUE";
    return "one that starts with scanner, options, inputs, invalid, first, assume, rule or spell";
}

static void read_settings(Settings *settings, Diagnostics *diagnostics) {
    const Source *source = settings->source;
    for (int number = 1, count = 0; number <= source->line_count; number++) {
        const Location location = source_line(source, number);
        char *line =
            arena_string(&settings->arena, source->text + location.offset, (size_t)location.length);
        trim(line += strspn(line, BLANKS));
        if (!*line || *line == '#')
            continue;
        if (count++ == 0 && strcmp(line, SETTINGS_HEADER) != 0) {
            diagnose_error(diagnostics, location,
                           "this release reads settings whose first line is: " SETTINGS_HEADER);
            return;
        }
        const char *form = count > 1 ? read_setting(settings, line, location) : NULL;
        if (form)
            diagnose_error(diagnostics, location, "this line should be %s", form);
    }
}

bool settings_load(Settings *settings, const char *grammar_path, Buffer *messages) {
    *settings = (Settings){0};
    if (strcmp(grammar_path, "-") == 0)
        return true;
    settings->path =
        arena_printf(&settings->arena, "%.*s.lanetrace", stem_length(grammar_path), grammar_path);
    if (access(settings->path, F_OK) != 0)
        return true;
    settings->source = source_load(settings->path, SETTINGS_SIZE_LIMIT, messages);
    if (!settings->source) {
        buffer_char(messages, '\n');
        return false;
    }
    Diagnostics diagnostics = {0};
    read_settings(settings, &diagnostics);
    diagnostics_format(&diagnostics, settings->source, messages);
    const bool is_sound = diagnostics.error_count == 0;
    diagnostics_free(&diagnostics);
    return is_sound;
}

void settings_free(Settings *settings) {
    source_free(settings->source);
    VECTOR_FREE(&settings->options);
    VECTOR_FREE(&settings->inputs);
    VECTOR_FREE(&settings->invalid);
    VECTOR_FREE(&settings->returns);
    VECTOR_FREE(&settings->spellings);
    VECTOR_FREE(&settings->assumptions);
    arena_free(&settings->arena);
}
