#include "render/splits/reasons.h"

static void say_following(Passage *passage, SymbolId token, const char *can, RuleId rule) {
    passage_symbol(passage, token);
    passage_say(passage, " %s follow ", can);
    passage_symbol(passage, passage->machine->grammar->rules[rule].lhs);
}

void passage_reason(Passage *passage, const Way *way, SymbolId token) {
    if (way->action.kind == ACTION_SHIFT) {
        passage_symbol(passage, token);
        passage_say(passage, " continues ");
    } else {
        say_following(passage, token, "can", way->action.target);
        passage_say(passage, ", in ");
    }
    passage_item(passage, way->reason);
}

/* The other action, if it is possible in the way's state too, and loses there. */
static const Contender *loser_of(const Machine *machine, const Way *way, SymbolId token,
                                 Action other) {
    const Decision *decision = machine_decision(machine, way->state, token);
    const Action lost = other.kind == ACTION_FORBID ? (Action){ACTION_SHIFT, 0} : other;
    for (int i = 0; decision && i < decision->contender_count; i++)
        if (action_alike(decision->contenders[i].action, lost) &&
            decision->contenders[i].fate != FATE_WON)
            return &decision->contenders[i];
    return NULL;
}

bool way_rules_out(const Machine *machine, const Way *way, SymbolId token, Action other) {
    return other.kind == ACTION_REDUCE || loser_of(machine, way, token, other);
}

static void say_loss(Passage *passage, const Way *way, const Contender *loser) {
    const char *action = loser->action.kind == ACTION_SHIFT  ? "shift"
                         : way->action.kind == ACTION_REDUCE ? "other reduction"
                                                             : "reduction";
    if (loser->fate == FATE_FORBIDDEN)
        passage_say(passage, "%%nonassoc forbids the %s", action);
    else if (loser->fate == FATE_LOST_BY_DEFAULT)
        passage_say(passage, "the %s, though possible, loses by default", action);
    else if (loser->fate == FATE_OVERRULED)
        passage_say(passage, "the parser generator's own rule removes the %s", action);
    else
        passage_say(passage, "precedence rules out the %s", action);
}

void passage_why_not(Passage *passage, const Way *way, SymbolId token, Action other) {
    const Grammar *grammar = passage->machine->grammar;
    const Contender *loser = loser_of(passage->machine, way, token, other);
    if (loser) {
        say_loss(passage, way, loser);
        return;
    }
    const ItemId around = way->action.kind == ACTION_SHIFT
                              ? way_enclosing(grammar, way, grammar->rules[other.target].length)
                              : NO_ITEM;
    if (way_has_reason(way)) {
        passage_say(passage, "it cannot follow ");
        passage_symbol(passage, grammar->rules[other.target].lhs);
    } else {
        say_following(passage, token, "cannot", other.target);
    }
    passage_say(passage, around == NO_ITEM ? " here" : " here, inside ");
    if (around != NO_ITEM)
        passage_item(passage, around);
}
