#include "core/fix/last_check.h"

#include "core/derive/parsing/table_parse.h"
#include "core/derive/sampling/sampler.h"
#include "core/diff/difference.h"
#include "core/lr/edition.h"

static bool accepts_a_lost_sentence(const Machine *original, const Losses *losses) {
    Correspondence correspondence =
        correspondence_find(original->grammar, losses->machine->grammar);
    IntVector tokens = {0}, twins = {0};
    TableParse parse = {0};
    bool accepts = false;
    for (int i = 0; i < losses->sentences.count && !accepts; i++) {
        postfix_tokens(&losses->sentences.items[i].derivation, &tokens);
        translate_tokens(&correspondence, VERSION_NEW, &tokens, &twins);
        accepts = table_parse(&parse, original, &twins) == PARSE_ACCEPTED;
    }
    table_parse_free(&parse);
    VECTOR_FREE(&tokens);
    VECTOR_FREE(&twins);
    correspondence_free(&correspondence);
    return accepts;
}

/* Looks from the old grammar for what is lost, and from the new one for what only that derives. */
static bool differ_at_a_glance(const Machine *old, const Machine *edited,
                               const BuildOptions *options) {
    const Machine *const foremost[] = {machine_foremost(old, options),
                                       machine_foremost(edited, options)};
    Sampler *sampler = sampler_open(old->lalr);
    bool differ = false;
    for (int parser = 0; parser < 2; parser++) {
        Difference forward = difference_glance(parser ? old : foremost[VERSION_OLD],
                                               parser ? edited : foremost[VERSION_NEW], sampler, 0,
                                               NO_SYMBOL, options->budget);
        differ |= difference_has_loss(&forward);
        difference_free(&forward);
    }
    sampler_free(sampler);
    sampler = sampler_open(edited->lalr);
    Difference backward = difference_glance(foremost[VERSION_NEW], foremost[VERSION_OLD], sampler,
                                            0, NO_SYMBOL, options->budget);
    differ |= backward.changes[CHANGE_REMOVED].count > 0;
    difference_free(&backward);
    sampler_free(sampler);
    return differ;
}

static bool is_faulty(const Machine *original, const BuildOptions *options, const Machine *edited,
                      const Losses *losses) {
    return (losses && accepts_a_lost_sentence(machine_foremost(original, options), losses)) ||
           differ_at_a_glance(original, edited, options);
}

static bool text_is_faulty(const Machine *original, const BuildOptions *options, const char *text) {
    Buffer problem = {0};
    Edition edition = edition_open(original->grammar, text, options, &problem);
    const Machine *edited = edition.machine;
    Losses *losses =
        edited ? losses_of_machine(edited, machine_foremost(edited, options), options, 1, &problem)
               : NULL;
    const bool is = !edited || is_faulty(original, options, edited, losses);
    losses_free(losses);
    edition_free(&edition);
    buffer_free(&problem);
    return is;
}

int first_faulty_edit(const Machine *original, const BuildOptions *options,
                      const char *const *texts, int count, const Machine *last,
                      const Losses *losses) {
    if (count == 0 || !is_faulty(original, options, last, losses))
        return -1;
    int first = 0;
    while (first < count - 1 && !text_is_faulty(original, options, texts[first]))
        first++;
    return first;
}
