#include "core/read/lemon/conditions.h"

#include "core/grammar/literal.h"

/* What stands between two parentheses. Lemon's && and || have one level and group to the right,
 * so the first operand that settles its operator settles all that follows. */
typedef struct {
    bool value, is_settled, negates;
} Clause;

typedef struct {
    Location opener;
    bool holds, is_within_hidden;
} Section;

static bool is_defined(const Draft *draft, const char *name, size_t length) {
    const ReadOptions *options = &draft->grammar->options;
    for (int i = 0; i < options->definition_count; i++)
        if (strcspn(options->definitions[i].text, "=") == length &&
            strncmp(options->definitions[i].text, name, length) == 0)
            return true;
    return false;
}

static void supply(Clause *clause, bool operand) {
    if (!clause->is_settled)
        clause->value = operand != clause->negates;
    clause->negates = false;
}

static bool evaluate(Draft *draft, const char *at) {
    VECTOR(Clause) clauses = {0};
    VECTOR_PUSH(&clauses, (Clause){0});
    bool wants_operand = true;
    for (; *(at += strspn(at, " \t\r")); at++) {
        Clause *clause = &VECTOR_LAST(&clauses);
        if (wants_operand && *at == '!') {
            clause->negates = !clause->negates;
        } else if (wants_operand && *at == '(') {
            VECTOR_PUSH(&clauses, (Clause){0});
        } else if (wants_operand && is_letter(*at)) {
            const char *name = at;
            while (is_letter(at[1]) || is_digit(at[1]))
                at++;
            supply(clause, is_defined(draft, name, (size_t)(at + 1 - name)));
            wants_operand = false;
        } else if (!wants_operand && *at == ')' && clauses.count > 1) {
            supply(clause - 1, VECTOR_POP(&clauses).value);
        } else if (!wants_operand && (*at == '&' || *at == '|') && at[1] == *at) {
            clause->is_settled |= clause->value == (*at++ == '|');
            wants_operand = true;
        } else {
            break;
        }
    }
    if (wants_operand || clauses.count > 1 || !strchr("\n/", *at)) {
        diagnose_error(draft->diagnostics, (Location){(int)(at - draft->text), 0},
                       "expected %s in this condition",
                       wants_operand       ? "a name"
                       : clauses.count > 1 ? "&&, || or )"
                                           : "&& or ||");
        draft->gave_up = true;
    }
    const bool value = clauses.items[0].value;
    VECTOR_FREE(&clauses);
    return value;
}

static bool is_word(const char *line, const char *word) {
    const size_t length = strlen(word);
    return strncmp(line, word, length) == 0 && strchr(" \t\r\n", line[length]);
}

static void refuse(Draft *draft, Location place, const char *missing) {
    diagnose_error(draft->diagnostics, place, "this line has no matching %s", missing);
    draft->gave_up = true;
}

void lemon_apply_conditions(Draft *draft) {
    const Source *source = draft->grammar->source;
    VECTOR(Section) open = {0};
    bool is_hidden = false;
    for (int number = 1; number <= source->line_count && !draft->gave_up; number++) {
        const Location line = source_line(source, number);
        const char *text = draft->text + line.offset + draft_margin(draft, number);
        if (is_word(text, "%if") || is_word(text, "%ifdef") || is_word(text, "%ifndef")) {
            const bool holds = !is_hidden && evaluate(draft, text + strcspn(text, " \t\n")) !=
                                                 is_word(text, "%ifndef");
            VECTOR_PUSH(&open, (Section){line, holds, is_hidden});
            draft->grammar->has_conditions = true;
        } else if (!is_word(text, "%else") && !is_word(text, "%endif")) {
            if (!is_hidden)
                continue;
        } else if (!open.count) {
            refuse(draft, line, "%if");
        } else if (is_word(text, "%else")) {
            VECTOR_LAST(&open).holds = !VECTOR_LAST(&open).holds;
        } else {
            open.count--;
        }
        draft_hide(draft, line);
        is_hidden =
            open.count && (!VECTOR_LAST(&open).holds || VECTOR_LAST(&open).is_within_hidden);
    }
    if (open.count && !draft->gave_up)
        refuse(draft, VECTOR_LAST(&open).opener, "%endif");
    VECTOR_FREE(&open);
}
