#include "core/run/trace/homonyms.h"

#include "core/run/trace/builder.h"

/* What is left of the token's alias after the name and " (", or NULL if it does not start so. */
static const char *alias_after(const Symbol *token, const char *name) {
    const size_t length = strlen(name);
    const bool goes_on = token->alias && strncmp(token->alias, name, length) == 0 &&
                         strncmp(token->alias + length, " (", 2) == 0;
    return goes_on ? token->alias + length + 2 : NULL;
}

bool token_is_read_as(const Symbol *token, const char *name) {
    return strcmp(token->name, name) == 0 || (token->alias && strcmp(token->alias, name) == 0) ||
           alias_after(token, name);
}

static size_t excess(const Grammar *grammar, SymbolId token, const char *name) {
    const char *rest = alias_after(&grammar->symbols[token], name);
    return rest ? strlen(rest) + 1 : 0;
}

void homonyms_find(const Grammar *grammar, const char *name, IntVector *homonyms) {
    for (SymbolId token = 0; token < grammar->token_count; token++) {
        if (!token_is_read_as(&grammar->symbols[token], name))
            continue;
        VECTOR_PUSH(homonyms, token);
        int at = homonyms->count - 1;
        for (; at > 0 &&
               excess(grammar, homonyms->items[at - 1], name) < excess(grammar, token, name);
             at--)
            homonyms->items[at] = homonyms->items[at - 1];
        homonyms->items[at] = token;
    }
}

/* Makes `token` the homonym, unless the rest of its line rules that out. The end of a longer alias
 * was taken for the start of the value. */
static bool read_as(const Grammar *grammar, SymbolId homonym, const char *name, InputToken *token) {
    const char *rest = alias_after(&grammar->symbols[homonym], name);
    if (rest) {
        const char *text = token->text ? token->text : "";
        Scan value = {text, text + strlen(text)};
        if (!scan_take(&value, rest) || !scan_take(&value, " ("))
            return false;
        bison_take_place(&value, &token->place);
        token->text = scan_left(&value) ? value.at : NULL;
    }
    token->token = homonym;
    return true;
}

/* It counts most that the machine takes the token just if the recording did. The state that the
 * recording shifted to tells more, provided that it has the numbers of our LALR(1) machine. */
static int fitness(const Driver *driver, SymbolId token, const Event *event) {
    bool is_refused = false;
    for (; !step_is_last(event->kind) && event->kind != STEP_SHIFT && event->kind != STEP_DISCARD &&
           event->kind != STEP_CLEAR;
         event++)
        is_refused |= event->kind == STEP_ERROR;
    const Machine *lalr = driver->machine->lalr;
    const bool enters_its_state = event->kind == STEP_SHIFT && event->value < lalr->state_count &&
                                  lalr->states[event->value].symbol == token;
    const bool is_taken = driver_would_shift(driver, (Terminal){token, NO_SUBTOKEN});
    return 2 * (is_taken != is_refused) + enters_its_state;
}

void homonyms_choose(const IntVector *homonyms, const char *name, Driver *driver,
                     const Event *event) {
    InputToken *token = &driver->run->input.items[driver->next.position];
    const InputToken recorded = *token;
    int best = -1;
    for (int i = 0; i < homonyms->count; i++) {
        InputToken candidate = recorded;
        if (!read_as(driver->machine->grammar, homonyms->items[i], name, &candidate))
            continue;
        /* A line that spells out a longer alias leaves no doubt. */
        if (best >= 0 && excess(driver->machine->grammar, token->token, name) >
                             excess(driver->machine->grammar, candidate.token, name))
            break;
        const int fit = homonyms->count > 1 ? fitness(driver, candidate.token, event) : 0;
        if (fit > best) {
            best = fit;
            *token = candidate;
        }
    }
}
