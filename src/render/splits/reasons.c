#include "render/splits/reasons.h"

#include "core/splits/role.h"
#include "render/losses/sentence.h"
#include "render/settling.h"

void passage_reason(Passage *passage, const Way *way, SymbolId token, bool is_brief) {
    if (!way_has_reason(way))
        return;
    const Grammar *grammar = passage->machine->grammar;
    const Role role = way_role(grammar, way);
    const SymbolId begun = grammar->items[role.item].next;
    const bool shifts = way->action.kind == ACTION_SHIFT;
    passage_start(passage);
    if (token == SYMBOL_END) {
        passage_say(passage, "The input ends here.");
        return;
    }
    passage_say(passage, "The phrase in ");
    passage_brackets(passage);
    passage_say(passage, shifts ? " goes on" : role.start == role.end ? " is empty" : " ends");
    passage_say(passage, is_brief ? " at the •." : ": ");
    if (is_brief)
        return;
    passage_symbol(passage, token);
    if (begun == token) {
        passage_say(passage, shifts ? " is in its rule " : " is in the outer rule ");
        passage_item(passage, role.item);
        passage_say(passage, ".");
        return;
    }
    if (role.alias != NO_SYMBOL && role.alias != begun) {
        passage_say(passage, " (as ");
        passage_symbol(passage, role.alias);
        passage_say(passage, ")");
    }
    passage_say(passage, " starts the ");
    passage_symbol(passage, begun);
    passage_say(passage, shifts ? " inside it." : " after it.");
}

const Contender *way_loser(const Machine *machine, const Way *way, SymbolId token, Action other) {
    const Decision *decision = machine_decision(machine, way->state, token);
    const Action lost = other.kind == ACTION_FORBID ? (Action){ACTION_SHIFT, 0} : other;
    for (int i = 0; decision && i < decision->contender_count; i++)
        if (action_alike(decision->contenders[i].action, lost) &&
            decision->contenders[i].fate != FATE_WON)
            return &decision->contenders[i];
    return NULL;
}

/* "%left '+' (line 3)" */
static void say_declaration(Passage *passage, SymbolId token, Precedence precedence) {
    const Grammar *grammar = passage->machine->grammar;
    const int line = source_line_of(grammar->source, precedence.location.offset);
    text_directive(&passage->words, grammar, precedence.level);
    passage_say(passage, " ");
    passage_name(passage, token);
    passage_say(passage, " (");
    text_link(&passage->words, STYLE_STATE, (Link){LINK_LINE, line}, "line %d", line);
    passage_say(passage, ")");
}

static void say_levels(Passage *passage, const Way *way, SymbolId token, const Contender *loser) {
    const Grammar *grammar = passage->machine->grammar;
    const bool is_shift = loser->action.kind == ACTION_SHIFT;
    const Precedence own = grammar->symbols[token].precedence;
    const RuleId id = is_shift ? loser->rival : loser->action.target;
    /* A generic token may have its levels from its subtokens. */
    if (grammar->extensions || id == NO_RULE || !own.level) {
        passage_say(passage, "precedence rules out the %s", is_shift ? "shift" : "reduction");
        return;
    }
    if (loser->fate == FATE_FORBIDDEN) {
        say_declaration(passage, token, own);
        passage_say(passage, " makes the token an error here");
        return;
    }
    const Rule *rule = &grammar->rules[id];
    passage_say(passage, "%s rule has the ",
                is_shift && id != way->action.target ? "another" : "the");
    if (loser->fate == FATE_LOST_TO_ASSOCIATIVITY) {
        passage_say(passage, "same precedence as the token, and ");
        say_declaration(passage, token, own);
        passage_say(passage, is_shift ? " means reduce" : " means shift");
        return;
    }
    passage_say(passage, "precedence of ");
    say_declaration(passage, rule->precedence_token, rule->precedence);
    passage_say(passage, is_shift ? ", higher than " : ", lower than ");
    say_declaration(passage, token, own);
}

void passage_why_lost(Passage *passage, const Way *way, SymbolId token, const Contender *loser) {
    const Machine *machine = passage->machine;
    if (loser->fate == FATE_LOST_BY_DEFAULT)
        passage_say(
            passage, "%s wins by default",
            default_winner_words(machine_decision(machine, way->state, token), &loser->action));
    else if (loser->fate == FATE_OVERRULED && loser->action.kind == ACTION_REDUCE)
        text_why_overruled(&passage->words, machine->grammar, loser);
    else if (loser->fate == FATE_OVERRULED)
        passage_say(passage, "the parser generator's own rule removes the shift");
    else if (loser->fate == FATE_DEFERRED)
        passage_say(passage, "the choice is left until the parser runs");
    else
        say_levels(passage, way, token, loser);
}

/* The best known to the reader is one that the input has further on. */
static SymbolId pick_follower(const Grammar *grammar, const Way *way, const Word *followers) {
    IntVector tokens = {0};
    postfix_tokens(&way->moves, &tokens);
    int at = way_has_reason(way) ? way_role(grammar, way).end : tokens.count;
    while (at < tokens.count && !bitset_has(followers, tokens.items[at]))
        at++;
    const SymbolId token =
        at < tokens.count ? tokens.items[at] : bitset_next(followers, grammar->set_words, 0);
    VECTOR_FREE(&tokens);
    return token;
}

static void say_follower(Passage *passage, SymbolId token) {
    if (token == SYMBOL_END)
        passage_say(passage, "the end of input");
    else
        passage_symbol(passage, token);
}

/* Returns false, and says nothing, if the token can follow the rule. */
static bool say_followers(Passage *passage, const Way *way, SymbolId token, RuleId rule) {
    const Grammar *grammar = passage->machine->grammar;
    Word *tokens = way_followers(passage->machine, way, rule);
    const bool fails = !bitset_has(tokens, token);
    if (fails) {
        const SymbolId first = pick_follower(grammar, way, tokens);
        bitset_remove(tokens, first);
        const int others = bitset_count(tokens, grammar->set_words);
        passage_start(passage);
        passage_say(passage, "Reducing to ");
        passage_symbol(passage, grammar->rules[rule].lhs);
        passage_say(passage, " would fail: ");
        say_follower(passage, token);
        passage_say(passage, " cannot follow it here, only ");
        say_follower(passage, first);
        passage_say(passage, "%s", others ? " or " : "");
        if (others == 1)
            say_follower(passage, bitset_next(tokens, grammar->set_words, 0));
        else if (others)
            passage_say(passage, "%d other tokens", others);
        passage_say(passage, ".");
    }
    free(tokens);
    return fails;
}

void passage_why_not(Passage *passage, const Way *way, SymbolId token, Action other) {
    const bool reduces = other.kind == ACTION_REDUCE;
    if (reduces && way_has_input(way) && say_followers(passage, way, token, other.target))
        return;
    const Contender *loser = way_loser(passage->machine, way, token, other);
    if (loser) {
        passage_start(passage);
        passage_say(passage, "%s is possible too, but ",
                    !reduces                            ? "A shift"
                    : way->action.kind == ACTION_REDUCE ? "The other reduction"
                                                        : "The reduction");
        passage_why_lost(passage, way, token, loser);
        passage_say(passage, ".");
    } else if (reduces) {
        passage_start(passage);
        passage_say(passage, "Here ");
        passage_symbol(passage, token);
        passage_say(passage, " cannot follow ");
        passage_symbol(passage, passage->machine->grammar->rules[other.target].lhs);
        passage_say(passage, ".");
    }
}
