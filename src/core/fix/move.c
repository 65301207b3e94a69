/* A mid-rule action makes the parser choose its alternative there and then. Further to the right
 * it can wait for the token that tells the alternatives apart. */
#include "core/fix/foreign.h"
#include "core/fix/values.h"

enum { FURTHEST_MOVE = 6 };

/* Actions keep their order. At the very end one would become the rule's own, and give its value. */
static int room_to_move(const Grammar *grammar, const Rule *action) {
    const Rule *holder = &grammar->rules[action->holder];
    int last = action->holder_position;
    while (last + 1 < holder->length && !grammar->symbols[holder->rhs[last + 1]].is_midrule)
        last++;
    bool gives_value = grammar->symbols[holder->lhs].type != NULL;
    for (int i = 0; i < action->action.reference_count; i++)
        gives_value |= action->action.references[i].is_result;
    const bool would_end = last + 1 == holder->length && !holder->action.text;
    return last - action->holder_position - (would_end && gives_value);
}

static void check_values(const Grammar *grammar, const Rule *action, int distance,
                         const int *reach_below, Candidate *candidate) {
    const int from = action->holder_position, length = grammar->rules[action->holder].length;
    Placement *placements = NEW(Placement, length);
    for (int i = 0; i < length; i++)
        placements[i] = (Placement){i + 1 - (i > from && i <= from + distance), true, true};
    placements[from].position += distance;
    values_check(grammar, action->holder, placements, reach_below, &candidate->edits,
                 &candidate->obstacle);
    free(placements);
}

static bool runs_code(const Grammar *grammar, SymbolId root) {
    Interner symbols = {0};
    interner_add(&symbols, &root, sizeof root, NULL);
    bool runs = false;
    for (int next = 0; next < symbols.keys.count && !runs; next++) {
        const Symbol *symbol = &grammar->symbols[*(const SymbolId *)symbols.keys.items[next].bytes];
        for (int r = 0; r < symbol->rule_count; r++) {
            const Rule *rule = &grammar->rules[symbol->rules[r]];
            runs |= rule_has_effect(grammar, symbol->rules[r]);
            for (int i = 0; i < rule->length; i++)
                interner_add(&symbols, &rule->rhs[i], sizeof root, NULL);
        }
    }
    interner_free(&symbols);
    return runs;
}

/* An action before a nonterminal usually prepares for the actions within it. */
static void check_order(const Grammar *grammar, RuleId id, int distance, Buffer *obstacle) {
    const Rule *action = &grammar->rules[id];
    const SymbolId *passed = grammar->rules[action->holder].rhs + action->holder_position + 1;
    for (int i = 0; i < distance && !obstacle->length && rule_has_effect(grammar, id); i++)
        if (runs_code(grammar, passed[i]))
            buffer_printf(obstacle,
                          "it would run after the actions within %s, which may depend on it",
                          grammar->symbols[passed[i]].name);
}

/* An action on lines of its own gets lines of its own again. */
static void move_text(const Source *source, const Rule *holder, int from, int distance,
                      Edits *edits) {
    const Location action = mention_extent(source, &holder->mentions[from]);
    const Location passed = mention_extent(source, &holder->mentions[from + distance]);
    const int indent = starts_its_line(source, action.offset) &&
                               starts_its_line(source, holder->mentions[from + 1].location.offset)
                           ? action.offset - line_start(source, action.offset)
                           : 0;
    edits_remove(edits, action);
    edits_replace(edits, (Location){location_end(passed), 0}, "%c%.*s", indent ? '\n' : ' ',
                  indent + action.length, source->text + action.offset - indent);
}

static void describe_move(const Grammar *grammar, const IntVector *actions, int distance,
                          Candidate *candidate) {
    const Rule *first = &grammar->rules[actions->items[0]];
    const SymbolId *passed = grammar->rules[first->holder].rhs + first->holder_position + 1;
    Buffer symbols = {0};
    for (int i = 0; i < int_min(distance, room_to_move(grammar, first)); i++)
        buffer_printf(&symbols, " %s", grammar->symbols[passed[i]].name);
    const bool several = actions->count > 1;
    buffer_printf(&candidate->title, "Move the mid-rule action%s on line%s", several ? "s" : "",
                  several ? "s" : "");
    for (int i = 0; i < actions->count; i++)
        buffer_printf(&candidate->title, "%s %d", i ? "," : "",
                      rule_line(grammar, actions->items[i]));
    buffer_printf(&candidate->title, " past%s", symbols.data);
    buffer_printf(
        &candidate->effect,
        "The rules derive the same sentences. The action%s after%s is parsed, not before.",
        several ? "s run" : " runs", symbols.data);
    buffer_free(&symbols);
}

static bool try_move(FixSearch *search, const IntVector *actions, int distance,
                     const int *reach_below) {
    const Grammar *grammar = search->grammar;
    Candidate candidate = candidate_start(search, FIX_MOVE_ACTION);
    for (int i = 0; i < actions->count; i++) {
        const Rule *action = &grammar->rules[actions->items[i]];
        const int step = int_min(distance, room_to_move(grammar, action));
        move_text(grammar->visible, &grammar->rules[action->holder], action->holder_position, step,
                  &candidate.edits);
        check_values(grammar, action, step, reach_below, &candidate);
        check_order(grammar, actions->items[i], step, &candidate.obstacle);
    }
    if (is_foreign(grammar))
        foreign_leave_to_user(grammar, &candidate);
    Trial trial = trial_run(search, &candidate);
    const bool works = trial.works;
    if (works) {
        describe_move(grammar, actions, distance, &candidate);
        fix_offer(search, &candidate, &trial);
    }
    trial_free(&trial);
    candidate_free(&candidate);
    return works;
}

void propose_moving(FixSearch *search) {
    IntVector actions = {0};
    for (int i = 0; i < search->rules.count; i++) {
        const Rule *rule = &search->grammar->rules[search->rules.items[i]];
        const bool shares_holder =
            actions.count && search->grammar->rules[VECTOR_LAST(&actions)].holder == rule->holder;
        if (rule->holder != NO_RULE && !search->grammar->rules[rule->holder].is_expanded &&
            !shares_holder && room_to_move(search->grammar, rule) > 0)
            VECTOR_PUSH(&actions, search->rules.items[i]);
    }
    int *reach_below = values_reach_below(search->grammar);
    for (int distance = 1; actions.count && distance <= FURTHEST_MOVE; distance++)
        if (try_move(search, &actions, distance, reach_below))
            break;
    free(reach_below);
    VECTOR_FREE(&actions);
}
