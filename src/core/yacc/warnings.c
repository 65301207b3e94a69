#include "core/yacc/warnings.h"

#include <string.h>

static const struct {
    const char *name;
    bool in_all;
} CATEGORIES[] = {
    {"conflicts-sr", true}, {"conflicts-rr", true},    {"counterexamples", false},
    {"cex", false},         {"dangling-alias", false}, {"deprecated", true},
    {"empty-rule", true},   {"midrule-values", true},  {"precedence", true},
    {"yacc", false},        {"other", true},           {"hazards", false},
};

/* 0 if the word names none. */
static unsigned categories_named(const char *word) {
    unsigned set = 0;
    for (int i = 0; i < COUNT_OF(CATEGORIES); i++)
        if (strcmp(word, CATEGORIES[i].name) == 0 || strcmp(word, "everything") == 0 ||
            (CATEGORIES[i].in_all && strcmp(word, "all") == 0))
            set |= 1U << i;
    return set;
}

/* The only category that starts with the word; else the word. */
static const char *completed(const char *word) {
    const char *found = word;
    int count = 0;
    for (int i = 0; i < COUNT_OF(CATEGORIES); i++) {
        if (strncmp(CATEGORIES[i].name, word, strlen(word)) == 0) {
            found = CATEGORIES[i].name;
            count++;
        }
    }
    return count == 1 ? found : word;
}

static bool skip(const char **word, const char *start) {
    bool starts_so = strncmp(*word, start, strlen(start)) == 0;
    *word += starts_so ? strlen(start) : 0;
    return starts_so;
}

static void move(unsigned set, unsigned *to, unsigned *from) {
    *to |= set;
    *from &= ~set;
}

bool warnings_configure(WarningLevels *levels, const char *word, Buffer *problem) {
    bool negated = skip(&word, "no-");
    if (strcmp(word, "error") == 0) {
        levels->all_fatal = !negated;
        return true;
    }
    bool about_errors = skip(&word, "error=");
    if (strcmp(word, "none") == 0) {
        word = "everything";
        negated = !negated;
    }
    word = completed(word);
    unsigned set = categories_named(strcmp(word, "cex") == 0 ? "counterexamples" : word);
    if (!set) {
        buffer_printf(problem, "unknown category of warning \"%s\"; choose from all, none, error",
                      word);
        for (int i = 0; i < COUNT_OF(CATEGORIES); i++)
            buffer_printf(problem, ", %s", CATEGORIES[i].name);
        return false;
    }
    if (strcmp(word, "all") == 0 && (!about_errors || !negated))
        levels->asks_for_all = !negated;
    if (!negated)
        move(set, &levels->on, &levels->off);
    if (about_errors && !negated)
        move(set, &levels->fatal, &levels->harmless);
    else if (about_errors)
        move(set, &levels->harmless, &levels->fatal);
    else if (negated)
        move(set, &levels->off, &levels->on);
    return true;
}

/* Bison has no hazards. So that no build fails which passes there, -Wall shows them only where they
 * would not be errors. */
bool warnings_show(const WarningLevels *levels, const char *category) {
    unsigned set = categories_named(category);
    const bool unless_named = strcmp(category, "hazards") == 0
                                  ? levels->asks_for_all && !levels->all_fatal
                                  : warning_is_on_by_default(category);
    return !(levels->off & set) && (levels->on & set || unless_named);
}

static bool is_fatal(const WarningLevels *levels, const char *category) {
    unsigned set = categories_named(category);
    return !(levels->harmless & set) && (levels->fatal & set || levels->all_fatal);
}

bool warnings_format(const WarningLevels *levels, const Diagnostics *diagnostics,
                     const Source *source, Buffer *out) {
    bool clean = true, shown = true; /* a note is shown if what it adds to is */
    for (int i = 0; i < diagnostics->list.count; i++) {
        Diagnostic diagnostic = diagnostics->list.items[i];
        if (diagnostic.severity != SEVERITY_NOTE)
            shown =
                diagnostic.severity == SEVERITY_ERROR || warnings_show(levels, diagnostic.category);
        if (!shown)
            continue;
        if (diagnostic.severity == SEVERITY_WARNING && is_fatal(levels, diagnostic.category))
            diagnostic.severity = SEVERITY_ERROR;
        clean &= diagnostic.severity != SEVERITY_ERROR;
        diagnostic_format(&diagnostic, source, out);
    }
    return clean;
}
