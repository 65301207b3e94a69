#include "core/suite/recovery.h"

#include "core/base/random.h"
#include "core/diff/correspondence.h"
#include "core/run/interpret.h"
#include "core/run/stops.h"
#include "core/run/text/hints.h"
#include "core/suite/slips.h"

enum {
    LONGEST_MODEL = 2000,
    GENERATED_COUNT = 100,
    GENERATED_SIZE = 60,
    TOKENS_PER_INPUT = 250,
    TRIES = 10
};

/* A long input is cut, and completed. */
static Suite models_of(const Machine *machine, const UserInputs *inputs) {
    Suite models = {0};
    TableParse parse = {0};
    Repairer repairer = repairer_open(machine, false);
    for (int i = 0; i < inputs->list.count; i++) {
        const UserInput *input = &inputs->list.items[i];
        Sentence model = {0};
        if (input->problem || input->is_invalid || input->tokens.count < 2)
            continue;
        ints_append(&model.tokens, &input->tokens, 0, int_min(input->tokens.count, LONGEST_MODEL));
        if ((VECTOR_LAST(&model.tokens) == SYMBOL_END ||
             repair_complete(&repairer, &model.tokens)) &&
            table_parse(&parse, machine, &model.tokens) == PARSE_ACCEPTED)
            VECTOR_PUSH(&models.sentences, model);
        else
            sentence_free(&model);
    }
    repairer_free(&repairer);
    table_parse_free(&parse);
    return models;
}

static Suite generated_models(const Machine *machine, int seed) {
    Suite seeds = suite_covering(machine, NULL);
    const Suite models = suite_random(machine, &seeds, GENERATED_COUNT, GENERATED_SIZE, seed);
    suite_free(&seeds);
    return models;
}

BrokenInputs inputs_break(const Machine *machine, const UserInputs *inputs, int count, int seed) {
    BrokenInputs broken = {.is_generated = inputs->list.count == 0};
    Suite models =
        broken.is_generated ? generated_models(machine, seed) : models_of(machine, inputs);
    TableParse parse = {0};
    uint64_t random = (uint64_t)seed;
    long tokens_left = (long)count * TOKENS_PER_INPUT;
    broken.model_count = models.sentences.count;
    for (long tries = 0; broken.model_count > 0 && broken.list.count < count && tokens_left > 0 &&
                         tries < (long)TRIES * count;
         tries++) {
        BrokenInput input = {0};
        slip_make(machine->grammar, &models,
                  &models.sentences.items[random_below(&random, broken.model_count)].tokens,
                  &random, &input.tokens);
        if (table_parse(&parse, machine, &input.tokens) != PARSE_REJECTED) {
            VECTOR_FREE(&input.tokens);
            continue;
        }
        input.at = int_min(parse.shifted, input.tokens.count - 1);
        input.open = open_item_find(machine, &input.tokens, input.at);
        tokens_left -= input.tokens.count;
        VECTOR_PUSH(&broken.list, input);
    }
    table_parse_free(&parse);
    suite_free(&models);
    return broken;
}

void broken_inputs_free(BrokenInputs *broken) {
    for (int i = 0; i < broken->list.count; i++)
        VECTOR_FREE(&broken->list.items[i].tokens);
    VECTOR_FREE(&broken->list);
}

static void add_score(RecoveryScore *sum, const RecoveryScore *own, int index) {
    if (sum->count++ == 0 || score_harm(own) > sum->worst_harm) {
        sum->worst = index;
        sum->worst_harm = score_harm(own);
    }
    sum->finished += own->finished;
    sum->clean += own->clean;
    sum->false_messages += own->false_messages;
    sum->lost += own->lost;
}

static void blame_stack(RecoveryMeasure *measure, const Run *run, long harm, int *marks, int mark) {
    const int step = run_seek(run, -1, 1, STOP_AT_ERRORS, NULL);
    for (int cell = step == NO_STEP ? 0 : run->steps.items[step].top; cell > 0;
         cell = run_entry(run, cell).below) {
        const SymbolId symbol = run->cells.items[cell].symbol;
        measure->harm_under[symbol] += marks[symbol] == mark ? 0 : harm;
        marks[symbol] = mark;
    }
}

RecoveryMeasure recovery_measure(const Machine *machine, const Grammar *grammar,
                                 const BrokenInputs *broken) {
    RecoveryMeasure measure = {.of_symbols = NEW(RecoveryScore, grammar->symbol_count),
                               .harm_under = NEW(long, machine->grammar->symbol_count)};
    Correspondence correspondence = correspondence_find(grammar, machine->grammar);
    int *marks = NEW(int, machine->grammar->symbol_count);
    Repairer repairer = {0};
    IntVector tokens = {0};
    for (int i = 0; i < broken->list.count; i++) {
        const BrokenInput *input = &broken->list.items[i];
        translate_tokens(&correspondence, VERSION_OLD, &input->tokens, &tokens);
        Run *run = run_tokens_with(machine, &tokens, &repairer);
        const RecoveryResult result = recovery_result(run);
        const bool is_finished = result.ending == STEP_ACCEPT;
        const RecoveryScore own = {1, is_finished, is_finished && result.messages == 1,
                                   int_max(result.messages - 1, 0), .lost = result.lost};
        add_score(&measure.total, &own, i);
        add_score(
            &measure.of_symbols[input->open == NO_ITEM ? grammar->start
                                                       : item_rule(grammar, input->open)->lhs],
            &own, i);
        blame_stack(&measure, run, score_harm(&own), marks, i + 1);
        run_free(run);
    }
    VECTOR_FREE(&tokens);
    repairer_free(&repairer);
    free(marks);
    correspondence_free(&correspondence);
    return measure;
}

void recovery_measure_free(RecoveryMeasure *measure) {
    free(measure->of_symbols);
    free(measure->harm_under);
}
