#include "core/grammar/token_names.h"

#include <strings.h>

static bool is_among(const char *word, size_t length, const char *spellings) {
    while (*spellings) {
        const size_t other = strcspn(spellings, " ");
        if (other == length && strncasecmp(word, spellings, length) == 0)
            return true;
        spellings += other + strspn(spellings + other, " ");
    }
    return false;
}

bool token_is_quoted(const Symbol *token) {
    return token->name[0] == '\'' || token->name[0] == '"';
}

bool token_is_spelt(const Symbol *token, int way, const char *spellings) {
    const char *name = token->identifier ? token->identifier : "", *last = strrchr(name, '_');
    return way == 0 ? token_is_quoted(token) &&
                          is_among(token->name + 1, strlen(token->name) - 2, spellings)
           : way == 1 ? last && is_among(last + 1, strlen(last + 1), spellings)
                      : is_among(name, strcspn(name, "_"), spellings);
}

bool token_is_called(const Symbol *token, const char *words) {
    static const char marks[] = "t tk tok token k kw op sym symbol";
    if (token_is_quoted(token))
        return token_is_spelt(token, 0, words);
    const char *name = token->name, *last = strrchr(name, '_');
    if (!last)
        return is_among(name, strlen(name), words) ||
               ((*name == 'T' || *name == 't') && is_among(name + 1, strlen(name + 1), words));
    const size_t stem = (size_t)(last - name), rest = strlen(last + 1);
    return (is_among(name, stem, marks) && is_among(last + 1, rest, words)) ||
           (is_among(name, stem, words) && is_among(last + 1, rest, marks));
}
