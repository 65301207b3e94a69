#include "render/operators/operators.h"

#include "render/example.h"
#include "render/names.h"

enum { SIGNS_COLUMN = 11, WIDEST_SIGNS = 24, MOST_SIGNS_SHOWN = 3 };

/* Without a scanner, operands that would go by a token's name are shown as letters. */
static bool needs_letters(const Example *example, SymbolId operand) {
    return !example->is_text && !example->grammar->shows_tokens && operand != NO_SYMBOL &&
           operand != example->filled[0] && operand != example->filled[1];
}

void text_operator_run(Text *text, const Machine *machine, const OperatorRun *run,
                       bool in_sentence) {
    Example example = example_open(machine, &run->tokens);
    const Extent shown = in_sentence ? (Extent){0, example.count} : run->expression;
    if (!in_sentence && needs_letters(&example, run->operand))
        example.filled[0] = run->operand;
    /* Letters start from a within what is shown. */
    const int skipped = example.is_text ? 0 : shown.start;
    example.tokens += skipped;
    /* The last phrase is the whole expression. */
    const int phrases = run->phrases.count - !in_sentence;
    for (int at = shown.start; at < shown.end; at++) {
        if (at > shown.start)
            text_example_gap(text, &example, at - skipped);
        for (int i = 0; i < phrases; i++)
            if (run->phrases.items[i].start == at)
                text_bracket(text, &example, true);
        text_example_token(text, &example, at - skipped);
        for (int i = 0; i < phrases; i++)
            if (run->phrases.items[i].end == at + 1)
                text_bracket(text, &example, false);
    }
    example_free(&example);
}

static void text_outcome(Text *text, const Machine *machine, const OperatorRun *run,
                         bool in_sentence) {
    text_operator_run(text, machine, run, in_sentence);
    if (run->grouping == GROUPS_REJECTED)
        text_add(text, STYLE_DIM, " is an error");
    text_newline(text);
}

/* As the scanner spells it, or else without its quotes. */
static void text_sign(Text *text, const Machine *machine, SymbolId token) {
    const Grammar *grammar = machine->grammar;
    const char *name = grammar->symbols[token].name;
    const Link link = {LINK_SYMBOL, token};
    Wording wording = {0};
    if (grammar->scanner && !grammar->shows_tokens &&
        wording_find(grammar->scanner, &token, 1, &wording) && wording.places.items[0].length > 0)
        text_bytes(text, STYLE_TOKEN, link, buffer_text(&wording.text), wording.places.items[0]);
    else if (*name == '\'' || *name == '"')
        text_link(text, STYLE_TOKEN, link, "%.*s", (int)strlen(name) - 2, name + 1);
    else
        text_symbol(text, grammar, token);
    wording_free(&wording);
}

static bool is_in_rule(const Rule *rule, SymbolId token) {
    for (int i = 0; i < rule->length; i++)
        if (rule->rhs[i] == token)
            return true;
    return false;
}

/* What only fills a nonterminal of the rule is left out, as in `?…:`. */
static void text_operator(Text *text, const Machine *machine, const Operator *op) {
    const Rule *rule = &machine->grammar->rules[op->rule];
    bool follows_gap = false;
    text_sign(text, machine, op->signs[0]);
    for (int i = 1, shown = 1; i < op->sign_count; i++) {
        const bool is_shown = shown < MOST_SIGNS_SHOWN && is_in_rule(rule, op->signs[i]);
        if (!follows_gap)
            text_add(text, STYLE_DIM, is_shown ? " " : "…");
        if (is_shown)
            text_sign(text, machine, op->signs[i]);
        shown += is_shown;
        follows_gap = !is_shown;
    }
}

/* One a line, and each spelling once. */
static void list_operators(Text *names, const Machine *machine, const Operators *operators,
                           const IntVector *members) {
    Interner seen = {0};
    Text name = {0};
    for (int i = 0; i < (members ? members->count : operators->count); i++) {
        bool is_new = false;
        text_clear(&name);
        text_operator(&name, machine, &operators->items[members ? members->items[i] : i]);
        interner_add(&seen, name.bytes.data, name.bytes.length, &is_new);
        if (is_new) {
            text_append_line(names, &name, 0);
            text_newline(names);
        }
    }
    text_free(&name);
    interner_free(&seen);
}

static const char *row_word(const OperatorRow *row) {
    static const char *const words[] = {"infix", "left", "right", "nonassoc"};
    return row->fixity == FIXITY_INFIX    ? words[row->grouping]
           : row->fixity == FIXITY_PREFIX ? "prefix"
                                          : "postfix";
}

/* Signs that do not fit before the example's column go on further lines, and so does an example
 * that does not fit after it. */
static void text_row(Text *text, const Machine *machine, const OperatorRow *row, const Text *names,
                     int column, int width) {
    Text example = {0};
    text_outcome(&example, machine, &row->example, false);
    const bool is_beside =
        width <= 0 || int_max(column, SIGNS_COLUMN + names->lines.items[0].width + 2) +
                              example.lines.items[0].width <=
                          width;
    const int end = is_beside ? column - 2 : width;
    text_add(text, STYLE_PLAIN, "  %s", row_word(row));
    for (int i = 0; i < names->lines.count;) {
        const bool is_first_line = i == 0;
        text_pad(text, SIGNS_COLUMN);
        text_append_line(text, names, i++);
        for (; i < names->lines.count && text_column(text) + 2 + names->lines.items[i].width <= end;
             i++) {
            text_add(text, STYLE_PLAIN, "  ");
            text_append_line(text, names, i);
        }
        if (is_first_line && is_beside) {
            text_pad(text, int_max(column, text_column(text) + 2));
            text_append_line(text, &example, 0);
        }
        text_newline(text);
    }
    if (!is_beside) {
        text_pad(text, SIGNS_COLUMN + 4);
        text_append_line(text, &example, 0);
        text_newline(text);
    }
    text_free(&example);
}

static void text_rows(Text *text, const Machine *machine, const OperatorTable *table, int width) {
    const int count = table->rows.count - table->shared_rows;
    Text *names = NEW(Text, count);
    int widest = 0;
    for (int i = 0; i < count; i++) {
        list_operators(&names[i], machine, &table->operators, &table->rows.items[i].members);
        int total = 0;
        for (int j = 0; j < names[i].lines.count; j++)
            total += names[i].lines.items[j].width + 2;
        widest = int_max(widest, total);
    }
    for (int i = 0; i < count; i++) {
        text_row(text, machine, &table->rows.items[i], &names[i],
                 SIGNS_COLUMN + int_min(widest + 2, WIDEST_SIGNS + 2), width);
        text_free(&names[i]);
    }
    free(names);
    if (table->shared_rows > 0) {
        text_add(text, STYLE_DIM, "  and then the last %d rows of ", table->shared_rows);
        text_symbol(text, machine->grammar, table->sharer);
        text_newline(text);
    }
}

static void start_note(Text *text, const char *words) {
    text_add(text, STYLE_DIM, "  %s", words);
    text_hang(text);
}

static void text_table(Text *text, const Machine *machine, const OperatorTable *table, int width) {
    const OperatorRun *first = &table->rows.items[0].example;
    text_add(text, STYLE_HEADING, "Operators in the rules for ");
    text_symbol(text, machine->grammar, table->head);
    text_add(text, STYLE_HEADING, ", from loosest to tightest\n");
    text_rows(text, machine, table, width);
    for (const OperatorRow *row = table->rows.items; row < table->rows.items + table->rows.count;
         row++) {
        if (!row->takes_nearest)
            continue;
        start_note(text, "");
        text_operator(text, machine, &table->operators.items[row->members.items[0]]);
        text_add(text, STYLE_PLAIN, " binds tighter on its left side than its row says: ");
        text_outcome(text, machine, &row->nearest, false);
    }
    Example example = example_open(machine, &first->tokens);
    if (needs_letters(&example, first->operand)) {
        start_note(text, "Letters stand for: ");
        text_symbol(text, machine->grammar, first->operand);
        text_newline(text);
    }
    if (first->expression.end - first->expression.start < first->tokens.count) {
        start_note(text, "Examples were parsed at the dot in: ");
        text_example(text, &example, 0, first->expression.start, first->expression.start);
        if (first->expression.end < example.count)
            text_add(text, STYLE_PLAIN, " ");
        text_example(text, &example, first->expression.end, NO_MARK, example.count);
        text_newline(text);
    }
    example_free(&example);
    if (table->copies.count > 0) {
        start_note(text, "They group the same in: ");
        text_symbols(text, machine->grammar, table->copies.items, table->copies.count);
        text_newline(text);
    }
    Text names = {0};
    list_operators(&names, machine, &table->untried, NULL);
    for (int i = 0; i < names.lines.count; i++) {
        if (i == 0)
            start_note(text, "Left out, as no test input used their rules: ");
        text_append_line(text, &names, i);
        text_add(text, STYLE_PLAIN, i + 1 < names.lines.count ? "  " : "\n");
    }
    text_free(&names);
    text_newline(text);
}

static void text_slip(Text *text, const Machine *machine, const OperatorSlip *slip) {
    static const struct {
        const char *before, *between, *after;
    } words[] = {
        [OPERATOR_LEANS_RIGHT] = {"The operator “", NULL, "” groups to the right."},
        [OPERATOR_TAKES_SUM] = {"The prefix “", NULL,
                                "” applies to a whole sum, not just to its first operand."},
        [OPERATOR_BEFORE_PRODUCT] = {"“", "” is applied before “", "”."},
        [OPERATOR_HAS_NO_LEVEL] =
            {"“", "” and “",
             "” are in different rows, yet which binds tighter depends on which comes first."},
        [OPERATOR_VARIES] = {"How “", "” and “", "” group depends on what surrounds them."},
    };
    text_add(text, STYLE_PLAIN, "  ");
    text_rule_place(text, machine->grammar, slip->first.rule);
    text_add(text, STYLE_WARNING, ": %s", words[slip->kind].before);
    text_operator(text, machine, &slip->first);
    if (words[slip->kind].between) {
        text_add(text, STYLE_WARNING, "%s", words[slip->kind].between);
        text_operator(text, machine, &slip->second);
    }
    text_add(text, STYLE_WARNING, "%s\n", words[slip->kind].after);
    for (int i = 0; i < slip->run_count; i++) {
        text_add(text, STYLE_PLAIN, "      ");
        text_outcome(text, machine, &slip->runs[i], slip->kind == OPERATOR_VARIES);
    }
}

void render_operators(Text *text, const OperatorReport *report, int width) {
    const Machine *machine = report->machine;
    if (report->slips.count > 0) {
        text_add(text, STYLE_HEADING, "%d likely mistake%s\n", report->slips.count,
                 plural(report->slips.count));
        for (int i = 0; i < report->slips.count; i++)
            text_slip(text, machine, &report->slips.items[i]);
        text_newline(text);
    }
    for (int i = 0; i < report->tables.count; i++)
        text_table(text, machine, &report->tables.items[i], width);
    if (report->unreached.count > 0) {
        text_add(text, STYLE_PLAIN, "No test input reached the operators of ");
        text_symbols(text, machine->grammar, report->unreached.items, report->unreached.count);
        text_add(text, STYLE_PLAIN, ".\n");
    }
    if (report->tables.count > 0)
        text_add(text, STYLE_PLAIN, "Brackets show how the parser grouped each example.%s\n",
                 report->slips.count > 0 ? "" : " Nothing looks like a mistake.");
    else if (report->unreached.count == 0)
        text_add(text, STYLE_PLAIN, "No rules look like those of infix operators.\n");
}
