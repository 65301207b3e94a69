/* The settings of a draft, from whichever syntax they come. */
#include "core/read/draft.h"

#include "core/read/limits.h"

#include <strings.h>

const Setting *settings_find(const Draft *draft, const char *name) {
    return settings_search(draft->settings.items, draft->settings.count, name);
}

static bool is_forced(const Draft *draft, const char *name) {
    const size_t length = strlen(name);
    for (int i = 0; i < draft->grammar->options.definition_count; i++) {
        const Definition *definition = &draft->grammar->options.definitions[i];
        if (definition->force && strcspn(definition->text, "=") == length &&
            strncmp(definition->text, name, length) == 0)
            return true;
    }
    return false;
}

/* The language decides what is a comment or a string in the code that follows. */
static void choose_dialect(Draft *draft, const Setting *setting) {
    const bool is_language = strcmp(setting->name, "%language") == 0;
    if (!is_language && strcmp(setting->name, "%skeleton") != 0)
        return;
    const char *dot = strrchr(setting->value, '.');
    const char *word = is_language || !dot ? setting->value : dot + 1;
    if (strcasecmp(word, "python") == 0 || strcmp(word, "py") == 0)
        draft->grammar->dialect = DIALECT_PYTHON;
    else if (strcasecmp(word, "d") == 0)
        draft->grammar->dialect = DIALECT_D;
    else if (strcasecmp(word, "java") == 0)
        draft->grammar->dialect = DIALECT_JAVA;
}

void settings_add(Draft *draft, Setting setting) {
    const Setting *known = settings_find(draft, setting.name);
    if (known && setting.location.offset < 0) {
        draft->settings.items[known - draft->settings.items] = setting;
    } else if (!known) {
        if (draft_within_limit(draft, draft->settings.count + 1, SETTING_LIMIT, "settings"))
            VECTOR_PUSH(&draft->settings, setting);
        choose_dialect(draft, &setting);
    } else if (strcmp(known->value, setting.value) == 0 || is_forced(draft, setting.name)) {
        return;
    } else if (setting.name[0] == '%') {
        diagnose_warning(draft->diagnostics, "other", setting.location,
                         "%s is already \"%s\", so this one has no effect", setting.name,
                         known->value);
    } else {
        diagnose_error(draft->diagnostics, setting.location, "%s is already defined as \"%s\"%s",
                       setting.name, known->value,
                       known->location.offset < 0 ? " on the command line" : "");
        if (known->location.offset >= 0)
            diagnose_note(draft->diagnostics, known->location, "the earlier one is here");
    }
}
