#include "core/scan/scanning.h"

enum { MOST_IDLE_MATCHES = 10000, PRECEDENT_COUNT = 2048, SHORTEST_WITH_PRECEDENTS = 24 };

void scanning_start(Scanning *scanning, const char *bytes, int size) {
    *scanning = (Scanning){scanning->scanner, scanning->follower,
                           .precedents = scanning->precedents, .detour_offset = -1};
    if (!scanning->precedents && size >= SHORTEST_WITH_PRECEDENTS)
        scanning->precedents = NEW(Precedent, PRECEDENT_COUNT);
    scanning->follower.program = &scanning->scanner->program;
    follower_start(&scanning->follower, bytes, size);
}

void scanning_free(Scanning *scanning) {
    follower_free(&scanning->follower);
    free(scanning->precedents);
}

/* The key of an action on the text, and its place in the cache. */
static inline Precedent *precedent_for(const Scanning *scanning, Precedent *key, int rule,
                                       const char *text, int length) {
    key->rule = rule + 1;
    key->byte = length == 1 ? (unsigned char)*text : -1;
    return &scanning->precedents[(unsigned)(key->byte + 131 * key->condition + 257 * rule) %
                                 PRECEDENT_COUNT];
}

static ActionEnding fail(Scanning *scanning, Lexeme *lexeme, const char *failure, int line) {
    scanning->failure = failure;
    scanning->failed_line = line;
    lexeme->token = SYMBOL_UNDEFINED;
    return ACTION_FAILS;
}

static ActionEnding follow(Scanning *scanning, const CodeNode *action, Lexeme *lexeme) {
    const Scanner *scanner = scanning->scanner;
    const ScanPlace *place = &scanning->follower.place;
    const int condition = place->condition;
    const ActionResult result = follow_action(&scanning->follower, action);
    if (result.guess.node && (!scanning->guess.node || !result.value.is_known))
        scanning->guess = result.guess;
    if (result.ending == ACTION_FAILS)
        return fail(scanning, lexeme, result.failure,
                    result.node && !result.node->is_in_grammar
                        ? code_line(&scanner->program, result.node)
                        : lexeme->rule_line);
    if (result.ending != ACTION_RETURNS)
        return result.ending;
    lexeme->code = (int)result.value.number;
    if (result.value.is_known || result.value.number > 0) {
        lexeme->token = scanner_token_of_code(scanner, result.value.number);
        if (scanning->precedents && result.is_repeatable &&
            (place->length == 1 || !result.reads_text) && lexeme->rule != NO_SCANNER_RULE &&
            action == scanner->program.actions[lexeme->rule]) {
            Precedent made = {.condition = condition,
                              .token = lexeme->token,
                              .code = lexeme->code,
                              .steering = result.steering,
                              .target = place->condition};
            Precedent *slot = precedent_for(scanning, &made, lexeme->rule,
                                            scanning->follower.bytes + place->start, place->length);
            *slot = made;
        }
    } else {
        lexeme->token =
            scanner_guess_token(scanner, scanning->follower.bytes + place->start, place->length);
        scanning->guess = (Guess){result.node, scanner->grammar->symbols[lexeme->token].code, true};
    }
    return ACTION_RETURNS;
}

static ActionEnding act(Scanning *scanning, int rule, Lexeme *lexeme) {
    const Scanner *scanner = scanning->scanner;
    const int plan = scanner->plans[rule];
    lexeme->rule = rule;
    lexeme->rule_line = scanner->file.rules.items[rule].line;
    if (lexeme->rule_line == 0 && scanner->file.has_no_default)
        return fail(scanning, lexeme, "has no rule for this, and is jammed", 0);
    const ActionEnding before = scanner->program.each_match && scanning->follower.place.length > 0
                                    ? follow(scanning, scanner->program.each_match, lexeme)
                                    : ACTION_GOES_ON;
    if (before != ACTION_GOES_ON || plan == RULE_SKIPS)
        return before;
    lexeme->token = plan;
    return plan == RULE_IS_FOLLOWED ? follow(scanning, scanner->program.actions[rule], lexeme)
                                    : ACTION_RETURNS;
}

static ActionEnding end_input(Scanning *scanning, Lexeme *lexeme) {
    ScanPlace *place = &scanning->follower.place;
    const int rule = scanning->scanner->file.end_rules[place->condition];
    place->start = place->position;
    place->length = 0;
    *lexeme = (Lexeme){SYMBOL_END, .rule = NO_SCANNER_RULE};
    return rule < 0 ? ACTION_RETURNS : act(scanning, rule, lexeme);
}

static ActionEnding match_and_act(Scanning *scanning, Lexeme *lexeme) {
    const Matcher *matcher = &scanning->scanner->matcher;
    ActionFollower *follower = &scanning->follower;
    ScanPlace *place = &follower->place;
    const int from = place->position,
              start = matcher->starts.items[2 * place->condition + place->is_at_line_start];
    /* After yymore, flex takes yyleng bytes from just before the match. */
    const int kept = place->wants_more ? int_min(place->length, int_max(from, 0)) : 0;
    ActionEnding ending = ACTION_REJECTS;
    for (int rank = from == scanning->detour_offset ? scanning->detour_rank : 0;
         ending == ACTION_REJECTS; rank++) {
        const Match match =
            matcher_match(matcher, start, follower->bytes + from, follower->size - from, rank);
        place->start = from - kept;
        place->length = kept + match.length;
        place->position = from + match.length;
        place->wants_more = false;
        if (place->length > 0)
            place->is_at_line_start = follower->bytes[place->position - 1] == '\n';
        if ((follower->steps_left -= match.work) < 0 || match.rule == NO_MATCH)
            return fail(scanning, lexeme,
                        match.rule == NO_MATCH ? "has no rule left after REJECT" : TOO_MANY_STEPS,
                        0);
        ending = act(scanning, match.rule, lexeme);
    }
    return ending;
}

static ActionEnding enter(Scanning *scanning, Lexeme *lexeme) {
    const Scanner *scanner = scanning->scanner;
    const bool has_first = scanner->first_token != NO_SYMBOL;
    if (scanning->failure || (scanning->calls++ == 0 && has_first)) {
        lexeme->token = scanning->failure ? SYMBOL_END : scanner->first_token;
        return ACTION_RETURNS;
    }
    if (scanning->calls == 1 + has_first && scanner->program.first_call)
        follow(scanning, scanner->program.first_call, lexeme);
    return scanner->program.each_call ? follow(scanning, scanner->program.each_call, lexeme)
                                      : ACTION_GOES_ON;
}

/* Does again what the rule's action has done before, and returns its token; else RULE_IS_SLOW. */
static int follow_precedent(Scanning *scanning, int rule, const char *text, int length) {
    ActionFollower *follower = &scanning->follower;
    Precedent key = {.condition = follower->place.condition};
    const Precedent *known =
        scanning->precedents ? precedent_for(scanning, &key, rule, text, length) : NULL;
    if (!known || known->rule != key.rule || known->condition != key.condition ||
        known->byte != key.byte || (known->steering == BUILTIN_POP && follower->place.pushed < 0))
        return RULE_IS_SLOW;
    if (known->steering)
        follower_steer(follower, known->steering, known->target);
    scanning->quick_code = known->code;
    return known->token;
}

SymbolId scanning_next_quickly(Scanning *scanning) {
    const Scanner *scanner = scanning->scanner;
    const Matcher *matcher = &scanner->matcher;
    ScanPlace *place = &scanning->follower.place;
    const char *bytes = scanning->follower.bytes;
    const int size = scanning->follower.size,
              *starts = matcher->starts.items + 2 * (ptrdiff_t)place->condition;
    if (scanning->calls < 2 || scanning->failure || scanning->guess.node || scanning->detour_rank ||
        place->wants_more || scanning->follower.steps_left < 0)
        return NO_SYMBOL;
    for (int start = place->position, end; start < size; start = end) {
        int state = starts[place->is_at_line_start];
        end = start;
        for (int next;
             end < size && (next = matcher_step(matcher, state, bytes[end])) != DEAD_STATE; end++)
            state = next;
        int plan = end > start ? scanner->quick_plans[state] : RULE_IS_SLOW;
        scanning->quick_rule = matcher->winners.items[state];
        scanning->quick_code = 0;
        if (plan == RULE_IS_FOLLOWED)
            plan = follow_precedent(scanning, scanning->quick_rule, bytes + start, end - start);
        if (plan == RULE_IS_SLOW)
            break;
        scanning->follower.steps_left -= end - start;
        place->start = start;
        place->length = end - start;
        place->position = end;
        place->is_at_line_start = bytes[end - 1] == '\n';

        if (plan != RULE_SKIPS)
            return plan;
    }
    return NO_SYMBOL;
}

Lexeme scanning_quick_lexeme(const Scanning *scanning, SymbolId token) {
    const ScanPlace *place = &scanning->follower.place;
    const int rule = scanning->quick_rule;
    return (Lexeme){token,
                    rule,
                    scanning->scanner->file.rules.items[rule].line,
                    scanning->quick_code,
                    {place->start, place->length},
                    .extent = {int_max(place->start, 0),
                               int_max(place->position - int_max(place->start, 0), 0)}};
}

Lexeme scanning_next(Scanning *scanning) {
    const SymbolId quick = scanning_next_quickly(scanning);
    if (quick != NO_SYMBOL)
        return scanning_quick_lexeme(scanning, quick);
    ScanPlace *place = &scanning->follower.place;
    Lexeme lexeme = {.rule = NO_SCANNER_RULE};
    if (!place->wants_more) {
        place->start = place->position;
        place->length = 0;
    }
    /* A token such as a string can start where a rule has left the start condition `home`. */
    int home = -1, opened = 0, before = -1, furthest = place->position;
    ActionEnding ending = enter(scanning, &lexeme);
    for (int idle = 0; ending == ACTION_GOES_ON || ending == ACTION_REJECTS; idle++) {
        before = place->condition;
        ending = place->position >= scanning->follower.size ? end_input(scanning, &lexeme)
                                                            : match_and_act(scanning, &lexeme);
        if (ending == ACTION_GOES_ON && before != place->condition &&
            (home < 0 || home == place->condition)) {
            home = home < 0 && place->position > place->start ? before : -1;
            opened = place->start;
        }
        idle = place->position > furthest ? 0 : idle;
        furthest = int_max(furthest, place->position);
        if (idle == MOST_IDLE_MATCHES)
            ending = fail(scanning, &lexeme, "goes round without reading on", lexeme.rule_line);
    }
    const int start =
        int_max(home == place->condition && before != home ? opened : place->start, 0);
    lexeme.text = (Location){place->start, place->length};
    lexeme.extent =
        (Location){start, int_max((start < place->start
                                       ? place->position
                                       : int_max(place->position, place->start + place->length)) -
                                      start,
                                  0)};
    lexeme.guess = scanning->guess;
    scanning->guess.node = NULL;
    if (lexeme.token == scanning->scanner->endless_token &&
        lexeme.text.offset >= scanning->follower.size && ++scanning->endless_count > ENDLESS_COPIES)
        lexeme.token = SYMBOL_END;
    /* A scanner that returns tokens without reading would never come to the end. */
    if (!scanning->failure && (scanning->follower.steps_left -= SCAN_STEPS_PER_BYTE / 4) < 0)
        fail(scanning, &lexeme, TOO_MANY_STEPS, lexeme.rule_line);
    return lexeme;
}

void scanning_steer(Scanning *scanning, RuleId rule) {
    const Program *program = &scanning->scanner->program;
    const ActionResult result = follow_action(&scanning->follower, program->steering[rule]);
    if (result.guess.node)
        scanning->guess = result.guess;
}
