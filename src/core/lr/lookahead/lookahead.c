#include "core/lr/lookahead/lookahead.h"

#include "core/lr/lookahead/search.h"

#include <assert.h>
#include <limits.h>

enum { TABLE_BYTES_KEPT = 32 << 20, STEPS_PER_STRING = 64 };

struct Lookahead {
    EdgePusher pusher;
};

/* The work on one conflict. */
typedef struct {
    EdgePusher *pusher;
    const Grammar *grammar;
    StateId state;
    SymbolId token;
    LookaheadLimits limits;
    Window window;
    VECTOR(Extension) extensions;
    LookaheadResult result;
    Arena *arena;
} Question;

Lookahead *lookahead_open(const Machine *machine) {
    Lookahead *lookahead = NEW(Lookahead, 1);
    lookahead->pusher = edge_pusher_start(machine);
    return lookahead;
}

void lookahead_free(Lookahead *lookahead) {
    if (lookahead)
        edge_pusher_free(&lookahead->pusher);
    free(lookahead);
}

static void list_actions(Question *question) {
    const Decision *decision =
        machine_decision(question->pusher->machine, question->state, question->token);
    Action *actions = ARENA_NEW(question->arena, Action, decision->contender_count);
    for (int i = 0; i < decision->contender_count; i++) {
        const Fate fate = decision->contenders[i].fate;
        if (fate == FATE_WON || fate == FATE_LOST_BY_DEFAULT || fate == FATE_DEFERRED)
            actions[question->result.action_count++] = decision->contenders[i].action;
    }
    question->result.actions = actions;
}

static LaneSearch start_search(Question *question) {
    const SymbolId only = question->window.length == 0 ? question->token : NO_SYMBOL;
    return lane_search_start(question->pusher, &question->window, only);
}

/* The window's string, followed by `token` unless that is NO_SYMBOL. */
static TokenString copy_window(const Question *question, SymbolId token) {
    const int length = question->window.length;
    SymbolId *tokens = ARENA_NEW(question->arena, SymbolId, length + 1);
    memcpy(tokens, question->window.tokens, (size_t)length * sizeof *tokens);
    tokens[length] = token;
    return (TokenString){tokens, length + (token != NO_SYMBOL)};
}

/* Goes depth first, so that a conflict which no k decides shows it after k searches, each cut short
 * at its first find. Recurs at most LOOKAHEAD_MOST deep. */
static LookaheadOutcome lengthen(Question *question) {
    EdgePusher *pusher = question->pusher;
    LookaheadResult *result = &question->result;
    const int length = question->window.length;
    Word *contested = ARENA_NEW(question->arena, Word, question->grammar->set_words);
    VECTOR_PUSH(&question->extensions,
                (Extension){.string = copy_window(question, NO_SYMBOL), .contested = contested});

    LaneSearch search = start_search(question);
    for (int i = 0; i < result->action_count && pusher->steps <= question->limits.steps; i++)
        for (int j = 0; j < i; j++)
            lane_search_add_pair(&search, question->state, result->actions[j], result->actions[i]);

    LookaheadOutcome outcome = LOOKAHEAD_DECIDES;
    while (outcome == LOOKAHEAD_DECIDES) {
        const SymbolId token = lane_search_next(&search, question->limits.steps);
        if (token == NO_SYMBOL) {
            if (pusher->steps > question->limits.steps)
                outcome = LOOKAHEAD_OUT_OF_STEPS;
            break;
        }
        bitset_add(contested, token);
        if (length >= result->contested.length || token == SYMBOL_END)
            result->contested = copy_window(question, token);
        if (token == SYMBOL_END || length + 1 == question->limits.tokens) {
            outcome = LOOKAHEAD_TOO_SHORT;
        } else if (budget_cancelled(question->limits.budget)) {
            outcome = LOOKAHEAD_OUT_OF_STEPS;
        } else {
            pusher->steps +=
                STEPS_PER_STRING + window_push(&pusher->tables, &question->window, token);
            outcome = lengthen(question);
            question->window.length = length;
        }
    }
    lane_search_free(&search);
    return outcome;
}

static LaneCourse keep_course(const Question *question, const LaneVisits *visits) {
    const int words = question->grammar->set_words;
    LaneVisit *kept = ARENA_COPY(question->arena, visits->items, visits->count);
    for (int i = 0; i < visits->count; i++)
        kept[i].supplies = ARENA_COPY(question->arena, kept[i].supplies, words);
    return (LaneCourse){kept, visits->count};
}

/* What can follow the window's string under one action. `course` may be NULL. */
static const Word *next_tokens(Question *question, Action action, LaneCourse *course) {
    Word *next = ARENA_NEW(question->arena, Word, question->grammar->set_words);
    LaneVisits visits = {0};
    LaneSearch search = start_search(question);
    search.visits = course ? &visits : NULL;
    lane_search_add_single(&search, question->state, action);
    for (SymbolId token; (token = lane_search_next(&search, LONG_MAX)) != NO_SYMBOL;)
        bitset_add(next, token);
    if (course)
        *course = keep_course(question, &visits);
    lane_search_free(&search);
    VECTOR_FREE(&visits);
    return next;
}

static void complete_extensions(Question *question, bool with_courses) {
    LookaheadResult *result = &question->result;
    Word *clashing = ARENA_NEW(question->arena, Word, question->grammar->set_words);
    for (int e = 0; e < question->extensions.count; e++) {
        Extension *extension = &question->extensions.items[e];
        const Word **next = ARENA_NEW(question->arena, const Word *, result->action_count);
        LaneCourse *courses =
            with_courses ? ARENA_NEW(question->arena, LaneCourse, result->action_count) : NULL;
        window_set(&question->pusher->tables, &question->window, extension->string);
        for (int i = 0; i < result->action_count; i++)
            next[i] = next_tokens(question, result->actions[i], courses ? &courses[i] : NULL);
        extension->next = next;
        extension->courses = courses;
        if (result->outcome == LOOKAHEAD_DECIDES &&
            extension_clashing(question->grammar, extension, result->action_count, clashing))
            result->needs_left_context = true;
    }
    result->extension_count = question->extensions.count;
    result->extensions =
        ARENA_COPY(question->arena, question->extensions.items, result->extension_count);
}

/* Replaces the extensions by those that lead to the longest contested string. */
static void keep_contested_chain(Question *question) {
    const TokenString string = question->result.contested;
    question->extensions.count = 0;
    for (int length = 0; length < string.length; length++) {
        Word *contested = ARENA_NEW(question->arena, Word, question->grammar->set_words);
        bitset_add(contested, string.tokens[length]);
        VECTOR_PUSH(&question->extensions,
                    (Extension){.string = {string.tokens, length}, .contested = contested});
    }
}

static LookaheadResult answer(EdgePusher *pusher, StateId state, SymbolId token,
                              LookaheadLimits limits, Arena *arena, bool with_courses) {
    limits.tokens = limits.tokens > 0 ? int_min(limits.tokens, LOOKAHEAD_MOST) : LOOKAHEAD_DEFAULT;
    limits.steps = limits.steps > 0 ? limits.steps : LOOKAHEAD_DEFAULT_STEPS;
    if (pusher->tables.arena.total > TABLE_BYTES_KEPT)
        string_tables_clear(&pusher->tables);
    pusher->steps = 0;

    Question question = {pusher, pusher->machine->grammar, state, token, limits, .arena = arena};
    LookaheadResult *result = &question.result;
    list_actions(&question);
    result->outcome = lengthen(&question);
    result->steps = pusher->steps;
    if (result->outcome == LOOKAHEAD_DECIDES) {
        result->k = result->contested.length + 1;
        complete_extensions(&question, with_courses);
    } else if (with_courses) {
        keep_contested_chain(&question);
        complete_extensions(&question, true);
    }
    VECTOR_FREE(&question.extensions);
    return *result;
}

LookaheadResult lookahead_decide(Lookahead *lookahead, StateId state, SymbolId token,
                                 LookaheadLimits limits, Arena *arena) {
    return answer(&lookahead->pusher, state, token, limits, arena, false);
}

LookaheadResult lookahead_trace(Lookahead *lookahead, StateId state, SymbolId token,
                                LookaheadLimits limits, Arena *arena) {
    return answer(&lookahead->pusher, state, token, limits, arena, true);
}

LookaheadResult lookahead_sample(Lookahead *lookahead, StateId state, TokenString longest,
                                 Arena *arena) {
    assert(longest.length > 0 && longest.length < LOOKAHEAD_MOST);
    EdgePusher *pusher = &lookahead->pusher;
    const Grammar *grammar = pusher->machine->grammar;
    longest.tokens = ARENA_COPY(arena, longest.tokens, longest.length);
    Question question = {pusher, grammar, state, longest.tokens[0], .arena = arena};
    question.result = (LookaheadResult){.outcome = LOOKAHEAD_DECIDES,
                                        .k = longest.length + 1,
                                        .contested = longest,
                                        .is_sample = true};
    list_actions(&question);
    VECTOR_PUSH(
        &question.extensions,
        (Extension){.string = longest, .contested = ARENA_NEW(arena, Word, grammar->set_words)});
    complete_extensions(&question, false);
    VECTOR_FREE(&question.extensions);
    return question.result;
}

bool extension_deciding(const Grammar *grammar, const Extension *extension, int action,
                        Word *tokens) {
    bitset_copy(tokens, extension->next[action], grammar->set_words);
    bitset_subtract(tokens, extension->contested, grammar->set_words);
    return !bitset_empty(tokens, grammar->set_words);
}

bool extension_clashing(const Grammar *grammar, const Extension *extension, int action_count,
                        Word *tokens) {
    for (int word = 0; word < grammar->set_words; word++) {
        Word once = 0, twice = 0;
        for (int i = 0; i < action_count; i++) {
            twice |= once & extension->next[i][word];
            once |= extension->next[i][word];
        }
        tokens[word] = twice & ~extension->contested[word];
    }
    return !bitset_empty(tokens, grammar->set_words);
}
