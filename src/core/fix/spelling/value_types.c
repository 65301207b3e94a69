#include "core/fix/spelling/spelling.h"
#include "core/grammar/actions/code.h"
#include "core/grammar/declarations.h"
#include "core/grammar/literal.h"

bool grammar_is_cxx(const Grammar *grammar) {
    const Setting *language = grammar_setting(grammar, "%language");
    const Setting *skeleton = grammar_setting(grammar, "%skeleton");
    return grammar_has_variants(grammar) || (language && strstr(language->value, "++")) ||
           (skeleton && strstr(skeleton->value, ".cc"));
}

static bool is_plain_type(const char *type) {
    for (const char *at = type; *at; at++)
        if (!is_letter(*at) && !is_digit(*at) && !strchr(" \t*:<>", *at))
            return false;
    return *type != '\0';
}

static const char *with_single_blanks(const char *text, size_t length, Arena *arena) {
    char *copy = arena_string(arena, text, length), *end = copy;
    for (const char *at = copy; *at; at++)
        if (!strchr(" \t", *at) || !strchr(" \t", at[1]))
            *end++ = *at == '\t' ? ' ' : *at;
    *end = '\0';
    return copy;
}

/* Only from a declaration of that member alone, such as `struct node *tag;`. */
static const char *member_type(const char *members, const char *tag, Arena *arena) {
    char *bare = code_bare(members);
    const char *type = NULL;
    int depth = 0;
    for (char *start = bare, *end; !type && (end = strchr(start, ';')); start = end + 1) {
        for (const char *at = start; at < end; at++)
            depth += (*at == '{') - (*at == '}');
        const char *whole = trimmed(arena, arena_string(arena, start, (size_t)(end - start)));
        const ptrdiff_t length = (ptrdiff_t)strlen(whole) - (ptrdiff_t)strlen(tag);
        if (depth == 0 && length > 0 && strcmp(whole + length, tag) == 0 &&
            strchr(" \t*", whole[length - 1]))
            type = with_single_blanks(whole, (size_t)length, arena);
    }
    free(bare);
    return type && is_plain_type(type) ? type : NULL;
}

const char *value_type(const Grammar *grammar, const char *tag, Arena *arena) {
    const Declarations *declarations = grammar->declarations;
    const Setting *setting = grammar_setting(grammar, "api.value.type");
    if (!tag)
        return setting && setting->form == VALUE_BRACED &&
                       is_plain_type(trimmed(arena, setting->value))
                   ? trimmed(arena, setting->value)
                   : NULL;
    if (setting && setting->form == VALUE_KEYWORD && strcmp(setting->value, "union-directive") != 0)
        return tag;
    for (int i = 0; i < declarations->block_count; i++) {
        const char *type = declarations->blocks[i].kind == BLOCK_UNION
                               ? member_type(declarations->blocks[i].code.text, tag, arena)
                               : NULL;
        if (type)
            return type;
    }
    return NULL;
}
