#include "core/run/repairs.h"

#include "core/derive/postfix.h"
#include "core/grammar/literal.h"
#include "core/grammar/suggestion.h"

enum { LOOK_AHEAD = 250, LONGEST_WORD = 40 };

static const char *keyword_of(const Grammar *grammar, SymbolId token) {
    const char *text = !grammar->scanner ? grammar->symbols[token].alias
                       : grammar->scanner->texts[token].count
                           ? grammar->scanner->texts[token].texts[0]
                           : NULL;
    return text && is_letter(*text) && token_sort(grammar, token) == SORT_OTHER ? text : NULL;
}

/* The keyword that a name is nearly, or NO_SYMBOL. */
static SymbolId keyword_near(const Grammar *grammar, InputText text, int position) {
    const Lexeme *lexeme = text.kind >= TEXT_GIVEN ? input_lexeme(text, position) : NULL;
    if (!lexeme || lexeme->text.length < 2 || lexeme->text.length > LONGEST_WORD ||
        lexeme->text.offset + lexeme->text.length > text.source->length ||
        !is_letter(text.source->text[lexeme->text.offset]) || keyword_of(grammar, lexeme->token))
        return NO_SYMBOL;
    char word[LONGEST_WORD + 1] = {0};
    memcpy(word, text.source->text + lexeme->text.offset, (size_t)lexeme->text.length);
    Suggester suggester = suggester_for(word);
    SymbolId best = NO_SYMBOL;
    for (SymbolId token = SYMBOL_UNDEFINED + 1; token < grammar->token_count; token++)
        if (keyword_of(grammar, token) && suggester_offer(&suggester, keyword_of(grammar, token)))
            best = token;
    return best;
}

bool hunk_mends_spelling(const Grammar *grammar, InputText text, Hunk hunk) {
    return hunk.edit_count == 2 && hunk.deleted_count == 1 && hunk.edits[0].inserted != NO_SYMBOL &&
           hunk.edits[0].inserted == keyword_near(grammar, text, hunk.position);
}

/* Of a token that the scanner returns for ever, only the first counts. */
static int count_tokens(const Grammar *grammar, const SymbolId *tokens, int count) {
    return grammar->scanner && scanner_is_past_the_end(grammar->scanner, tokens, count - 1)
               ? count - ENDLESS_COPIES
               : count;
}

bool repair_propose(Repairer *repairer, Breakdown breakdown, InputText text, TokenEdits *edits) {
    const Grammar *grammar = repairer->engine.machine->grammar;
    const int count = count_tokens(grammar, breakdown.tokens, breakdown.end);
    if (breakdown.at >= count)
        return false;
    breakdown.last = count < breakdown.end ? breakdown.tokens[count - 1] : SYMBOL_END;
    for (int position = breakdown.at; position >= breakdown.first; position--) {
        const SymbolId keyword = keyword_near(grammar, text, position);
        if (keyword != NO_SYMBOL && breakdown.tokens[position] != SYMBOL_END)
            VECTOR_PUSH(&breakdown.likely, (TokenEdit){position, keyword});
    }
    breakdown.end = int_min(count, breakdown.at + LOOK_AHEAD);
    const bool is_found = repair_find(repairer, &breakdown, edits);
    VECTOR_FREE(&breakdown.likely);
    return is_found;
}

/* The stack after the token, which stands before `position`; else NO_STACK. */
static StackId shift(Engine *engine, StackId stack, const IntVector *tokens, SymbolId token,
                     int position) {
    const Upcoming upcoming = {{token, NO_SUBTOKEN}, upcoming_of_ints, tokens, position - 1};
    return engine_shift(engine, stack, &upcoming);
}

/* Goes from the first edit to just past the last. */
static StackId make_edits(Engine *engine, StackId stack, const IntVector *tokens,
                          const TokenEdit *edits, int count, int *position) {
    *position = edits[0].position;
    for (int i = 0; i < count && stack != NO_STACK; i++) {
        for (; *position < edits[i].position && stack != NO_STACK; ++*position)
            stack = shift(engine, stack, tokens, tokens->items[*position], *position + 1);
        if (edits[i].inserted == NO_SYMBOL)
            ++*position;
        else if (stack != NO_STACK)
            stack = shift(engine, stack, tokens, edits[i].inserted, *position);
    }
    return stack;
}

Repairs repairs_find(const Machine *machine, const IntVector *tokens, InputText text) {
    Repairs repairs = {0};
    Engine engine = {.machine = machine};
    Repairer repairer = repairer_open(machine, false);
    StackId *stacks = NEW(StackId, tokens->count + 1); /* by position, since the last edit */
    StackId stack = engine_push(&engine, NO_STACK, 0, NO_SUBTOKEN);
    int position = 0, settled = 0;
    const int count = count_tokens(machine->grammar, tokens->items, tokens->count);
    while (stack != NO_STACK && position < count) {
        stacks[position] = stack;
        stack = shift(&engine, stack, tokens, tokens->items[position], position + 1);
        if (stack != NO_STACK) {
            position++;
            continue;
        }
        const int first = int_max(settled, position - REPAIR_LOOK_BACK),
                  known = repairs.edits.count;
        const Breakdown breakdown = {&engine,  tokens->items, first,
                                     position, tokens->count, .stacks = stacks + first};
        const bool is_found = repairs.errors.count < ERROR_LIMIT &&
                              repair_propose(&repairer, breakdown, text, &repairs.edits);
        VECTOR_PUSH(&repairs.errors, (RepairedError){position, known, repairs.edits.count - known});
        if (is_found) {
            const TokenEdit *edits = repairs.edits.items + known;
            stack = make_edits(&engine, stacks[edits[0].position], tokens, edits,
                               repairs.edits.count - known, &position);
            settled = position;
        }
    }
    repairs.is_whole = stack != NO_STACK;
    free(stacks);
    repairer_free(&repairer);
    engine_free(&engine);
    return repairs;
}

void repairs_free(Repairs *repairs) {
    VECTOR_FREE(&repairs->edits);
    VECTOR_FREE(&repairs->errors);
}

void repair_apply(const TokenEdits *edits, const IntVector *tokens, IntVector *edited) {
    int position = 0;
    for (int i = 0; i < edits->count; i++) {
        ints_append(edited, tokens, position, edits->items[i].position);
        position = edits->items[i].position + (edits->items[i].inserted == NO_SYMBOL);
        if (edits->items[i].inserted != NO_SYMBOL)
            VECTOR_PUSH(edited, edits->items[i].inserted);
    }
    ints_append(edited, tokens, position, tokens->count);
}
