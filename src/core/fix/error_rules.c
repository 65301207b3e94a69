#include "core/fix/error_rules.h"

#include "core/grammar/actions/code.h"
#include "core/grammar/declarations.h"
#include "core/lr/edition.h"
#include "core/run/repairs.h"

#include <limits.h>

enum { MOST_TRIED = 10, MOST_OFFERED = 4 };

typedef struct {
    const Grammar *grammar;
    const RecoveryMeasure *now;
    RecoveryOffers offers;
    Interner titles;
} Proposer;

static void offer_free(RecoveryOffer *offer) {
    buffer_free(&offer->title);
    buffer_free(&offer->concern);
    edits_free(&offer->edits);
}

static bool is_one_of(const Grammar *grammar, SymbolId symbol, const char *const *texts) {
    for (; *texts && grammar_is_token(grammar, symbol); texts++)
        if (token_is_written(grammar, symbol, *texts))
            return true;
    return false;
}

/* Adds an alternative after the rule, laid out as that is. */
static void propose(Proposer *proposer, RuleId after, const SymbolId *symbols, int count,
                    SymbolId blamed) {
    const Grammar *grammar = proposer->grammar;
    const Rule *rule = &grammar->rules[after];
    const Source *source = grammar->visible;
    RecoveryOffer offer = {.edits.source = source, .promise = proposer->now->harm_under[blamed]};
    Buffer body = {0};
    for (int i = 0; i < count; i++)
        buffer_printf(&body, " %s", grammar->symbols[symbols[i]].name);
    buffer_printf(&offer.title, "Add `%s:%s`", grammar->symbols[rule->lhs].name,
                  buffer_text(&body));
    const bool hands_on = symbols[0] == rule->lhs && grammar->symbols[rule->lhs].type;
    const char *value = !hands_on                       ? ""
                        : grammar_has_variants(grammar) ? " $$ = std::move($1);"
                                                        : " $$ = $1;";
    if (symbols[count - 1] != SYMBOL_ERROR || hands_on)
        buffer_printf(&body, " {%s%s }", value,
                      symbols[count - 1] == SYMBOL_ERROR ? "" : " yyerrok;");
    const int opener = rule_opener(grammar, after), start = line_start(source, opener);
    if (starts_its_line(source, opener))
        edits_replace(&offer.edits, (Location){location_end(rule->location), 0}, "\n%.*s|%s",
                      opener - start, source->text + start, buffer_text(&body));
    else
        edits_replace(&offer.edits, (Location){location_end(rule->location), 0}, " |%s",
                      buffer_text(&body));
    buffer_string(&offer.concern, "Your actions then go on running after an error, and yyparse "
                                  "returns 0. To learn whether there were errors, check yynerrs.");
    bool is_new = true;
    interner_add(&proposer->titles, offer.title.data, offer.title.length, &is_new);
    if (is_new)
        VECTOR_PUSH(&proposer->offers, offer);
    else
        offer_free(&offer);
    buffer_free(&body);
}

/* The tokens that phrases of the symbol end in. */
static void find_last_tokens(const Grammar *grammar, SymbolId root, Interner *seen) {
    interner_add(seen, &root, sizeof root, NULL);
    for (int i = 0; i < seen->keys.count; i++) {
        const Symbol *symbol = &grammar->symbols[*(const SymbolId *)seen->keys.items[i].bytes];
        for (int j = 0; j < symbol->rule_count; j++) {
            const Rule *rule = &grammar->rules[symbol->rules[j]];
            for (int k = rule->length - 1; k >= 0;
                 k = grammar->symbols[rule->rhs[k]].nullable ? k - 1 : -1)
                interner_add(seen, &rule->rhs[k], sizeof *rule->rhs, NULL);
        }
    }
}

static void propose_for_list(Proposer *proposer, RuleId id) {
    static const char *const ends[] = {";", "\n", ".", "}", NULL}, *const separators[] = {
                                                                       ",", ";", "\n", NULL};
    const Grammar *grammar = proposer->grammar;
    const Rule *rule = &grammar->rules[id];
    if (rule->length == 3 && is_one_of(grammar, rule->rhs[1], separators)) {
        propose(proposer, id, (SymbolId[]){rule->lhs, rule->rhs[1], SYMBOL_ERROR}, 3, rule->lhs);
    } else if (rule->length <= 3 && !grammar_is_token(grammar, rule->rhs[1])) {
        Interner last = {0};
        find_last_tokens(grammar, rule->rhs[rule->length - 1], &last);
        for (int i = 0; i < last.keys.count; i++) {
            const SymbolId token = *(const SymbolId *)last.keys.items[i].bytes;
            if (is_one_of(grammar, token, ends))
                propose(proposer, id, (SymbolId[]){rule->lhs, SYMBOL_ERROR, token}, 3, rule->lhs);
        }
        interner_free(&last);
    }
}

/* A rule in brackets has no value to hand on, so it gets one only if none is wanted. */
static void propose_rules(Proposer *proposer) {
    static const char *const openers[] = {"(", "[", "{", NULL};
    const Grammar *grammar = proposer->grammar;
    for (RuleId id = 1; id < grammar->rule_count; id++) {
        const Rule *rule = &grammar->rules[id];
        if (rule->length < 2 || rule->is_expanded || rule_has_error(grammar, id))
            continue;
        if (rule->rhs[0] == rule->lhs)
            propose_for_list(proposer, id);
        else if (rule->length == 3 && is_one_of(grammar, rule->rhs[0], openers) &&
                 grammar_is_token(grammar, rule->rhs[2]) && !grammar->symbols[rule->lhs].type &&
                 !symbol_value_is_read(grammar, rule->lhs))
            propose(proposer, id, (SymbolId[]){rule->rhs[0], SYMBOL_ERROR, rule->rhs[2]}, 3,
                    rule->rhs[0]);
    }
}

static void propose_repair(Proposer *proposer) {
    RecoveryOffer offer = {.edits.source = proposer->grammar->visible, .promise = LONG_MAX};
    edits_insert_above(&offer.edits, proposer->grammar->declarations->separator.offset,
                       "%define parse.recovery repair");
    buffer_string(&offer.title, "Let the parser repair its input");
    buffer_string(&offer.concern,
                  "Only ltyacc, Lanetrace's own yacc, can do this. After an error it reads tokens "
                  "ahead, which can go wrong if your actions change the scanner's state.");
    VECTOR_PUSH(&proposer->offers, offer);
}

static bool is_better(RecoveryOffer *offer, const Machine *machine, const BuildOptions *options,
                      const BrokenInputs *broken, const RecoveryScore *now) {
    const Grammar *grammar = machine->grammar;
    Buffer text = {0}, problem = {0};
    edits_apply(offer->edits.list.items, offer->edits.list.count, grammar->source,
                (Location){0, grammar->source->length}, &text);
    Edition edition = edition_open(grammar, buffer_text(&text), options, &problem);
    const bool works = edition.machine && edition.machine->shift_reduce <= machine->shift_reduce &&
                       edition.machine->reduce_reduce <= machine->reduce_reduce;
    if (works) {
        RecoveryMeasure measure = recovery_measure(edition.machine, grammar, broken);
        offer->score = measure.total;
        recovery_measure_free(&measure);
    }
    edition_free(&edition);
    buffer_free(&text);
    buffer_free(&problem);
    return works && offer->score.clean >= now->clean &&
           score_harm(&offer->score) < score_harm(now) - score_harm(now) / 20;
}

static int by_promise(const void *a, const void *b) {
    const RecoveryOffer *one = a, *other = b;
    return one->promise != other->promise ? (one->promise < other->promise ? 1 : -1)
                                          : strcmp(one->title.data, other->title.data);
}

RecoveryOffers recovery_offers_find(const Machine *machine, const BuildOptions *options,
                                    const BrokenInputs *broken, const RecoveryMeasure *now) {
    Proposer proposer = {machine->grammar, .now = now};
    if (machine->grammar->syntax != SYNTAX_YACC || !can_repair(machine->grammar) ||
        grammar_repair_window(machine->grammar))
        return proposer.offers;
    BuildOptions build = *options;
    build.algorithm = machine->algorithm;
    build.units = UNITS_KEEP;
    propose_rules(&proposer);
    interner_free(&proposer.titles);
    if (machine->lookahead <= 1 && !grammar_define(machine->grammar, "parse.recovery"))
        propose_repair(&proposer);
    RecoveryOffers *offers = &proposer.offers;
    if (offers->count == 0)
        return *offers;
    qsort(offers->items, (size_t)offers->count, sizeof *offers->items, by_promise);
    int kept = 0;
    for (int i = 0; i < offers->count; i++) {
        RecoveryOffer offer = offers->items[i];
        if (i < MOST_TRIED && offer.promise > 0 &&
            is_better(&offer, machine, &build, broken, &now->total)) {
            offer.promise = -score_harm(&offer.score);
            offers->items[kept++] = offer;
        } else {
            offer_free(&offer);
        }
    }
    qsort(offers->items, (size_t)kept, sizeof *offers->items, by_promise);
    for (offers->count = kept; offers->count > MOST_OFFERED;)
        offer_free(&offers->items[--offers->count]);
    return *offers;
}

void recovery_offers_free(RecoveryOffers *offers) {
    for (int i = 0; i < offers->count; i++)
        offer_free(&offers->items[i]);
    VECTOR_FREE(offers);
}
