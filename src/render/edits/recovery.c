#include "render/edits/recovery.h"

#include "render/clip.h"
#include "render/edits/hunks.h"
#include "render/example.h"
#include "render/json.h"
#include "render/names.h"

enum { MOST_CONSTRUCTS = 5, TOKENS_BEFORE = 6, TOKENS_AFTER = 4 };

RecoveryReport recovery_report_make(const Machine *machine, const BuildOptions *options,
                                    const UserInputs *inputs, int count, int seed) {
    RecoveryReport report = {machine_foremost(machine, options), .offers = {0}};
    report.broken = inputs_break(report.machine, inputs, count, seed);
    report.measure = recovery_measure(report.machine, machine->grammar, &report.broken);
    report.offers = recovery_offers_find(report.machine, options, &report.broken, &report.measure);
    return report;
}

void recovery_report_free(RecoveryReport *report) {
    broken_inputs_free(&report->broken);
    recovery_measure_free(&report->measure);
    recovery_offers_free(&report->offers);
}

static double mean(long sum, const RecoveryScore *score) {
    return (double)sum / int_max(score->count, 1);
}

static IntVector worst_constructs(const RecoveryReport *report) {
    const RecoveryScore *scores = report->measure.of_symbols;
    IntVector worst = {0};
    for (SymbolId symbol = 0; symbol < report->machine->grammar->symbol_count; symbol++) {
        if (score_harm(&scores[symbol]) <= scores[symbol].count)
            continue;
        int place = worst.count;
        VECTOR_PUSH(&worst, symbol);
        for (;
             place > 0 && score_harm(&scores[worst.items[place - 1]]) < score_harm(&scores[symbol]);
             place--)
            worst.items[place] = worst.items[place - 1];
        worst.items[place] = symbol;
        worst.count = int_min(worst.count, MOST_CONSTRUCTS);
    }
    return worst;
}

static void render_construct(Text *text, const RecoveryReport *report, SymbolId symbol, int width) {
    const RecoveryScore *score = &report->measure.of_symbols[symbol];
    const BrokenInput *input = &report->broken.list.items[score->worst];
    Example example = example_open(report->machine, &input->tokens);
    Text line = {0};
    text_add(text, STYLE_PLAIN, "  ");
    text_symbol(text, report->machine->grammar, symbol);
    text_add(text, STYLE_PLAIN,
             ": of %d error%s, %.0f%% recover well; %.1f tokens skipped on average\n", score->count,
             plural(score->count), 100 * mean(score->clean, score), mean(score->lost, score));
    text_add(&line, STYLE_DIM, "      such as  %s", input->at > TOKENS_BEFORE ? "… " : "");
    text_example(&line, &example, int_max(input->at - TOKENS_BEFORE, 0), input->at,
                 int_min(input->at + TOKENS_AFTER, example.count));
    text_add(&line, STYLE_DIM, "%s", input->at + TOKENS_AFTER < example.count ? " …" : "");
    clip_line(text, &line, 0, width);
    text_newline(text);
    text_free(&line);
    example_free(&example);
}

static void render_offer(Text *text, const RecoveryReport *report, int index) {
    const RecoveryOffer *offer = &report->offers.items[index];
    const RecoveryScore *now = &report->measure.total, *then = &offer->score;
    text_add(text, STYLE_HEADING, "\n%d. %s\n", index + 1, buffer_text(&offer->title));
    text_add(text, STYLE_PLAIN,
             "   Recover well    %.0f%% now, %.0f%% with this edit\n   Tokens skipped  %.1f now, "
             "%.1f with this edit\n",
             100 * mean(now->clean, now), 100 * mean(then->clean, then), mean(now->lost, now),
             mean(then->lost, then));
    text_add(text, STYLE_WARNING, "   Take care       ");
    text_hang(text);
    text_add(text, STYLE_PLAIN, "%s\n", buffer_text(&offer->concern));
    render_diff(text, report->machine->grammar->source, offer->edits.list.items,
                offer->edits.list.count, 3);
}

void render_recovery(Text *text, const RecoveryReport *report, int width) {
    const RecoveryScore *total = &report->measure.total;
    text_add(text, STYLE_HEADING,
             "Error recovery on %d inputs with one wrong token each, made from %d %s:\n",
             total->count, report->broken.model_count,
             report->broken.is_generated ? "generated inputs" : "of your inputs");
    text_add(text, STYLE_PLAIN,
             "  %5.1f%%  recover well: they get one message, and are parsed to the end\n",
             100 * mean(total->clean, total));
    text_add(text, STYLE_PLAIN, "  %5.1f%%  are parsed to the end, but get extra, false messages\n",
             100 * mean(total->finished - total->clean, total));
    text_add(text, STYLE_PLAIN, "  %5.1f%%  make the parser give up\n",
             100 * mean(total->count - total->finished, total));
    text_add(text, STYLE_PLAIN, "On average, an error causes %.2f false messages, ",
             mean(total->false_messages, total));
    text_add(
        text, STYLE_PLAIN,
        "and %.1f tokens are skipped; fewer is better. Giving up counts as skipping them all.\n",
        mean(total->lost, total));
    IntVector worst = worst_constructs(report);
    text_add(text, STYLE_HEADING, "%s",
             worst.count
                 ? "\nRecovery is worst inside these nonterminals (• marks the wrong token):\n"
                 : "");
    for (int i = 0; i < worst.count; i++)
        render_construct(text, report, worst.items[i], width);
    VECTOR_FREE(&worst);
    text_add(
        text, STYLE_PLAIN, "%s",
        report->offers.count
            ? "\nEach of these edits recovers better on the same inputs, and adds no conflict.\n"
            : "\nNo edit was found that recovers better.\n");
    for (int i = 0; i < report->offers.count; i++)
        render_offer(text, report, i);
}

static json_t *score_json(const RecoveryScore *score, const char *key, json_t *name) {
    return json_pack("{so* si si si si sI}", key, name, "inputs", score->count, "finished",
                     score->finished, "one_message", score->clean, "false_messages",
                     score->false_messages, "lost_tokens", (json_int_t)score->lost);
}

void write_recovery_json(Buffer *out, const RecoveryReport *report) {
    const Grammar *grammar = report->machine->grammar;
    IntVector worst = worst_constructs(report);
    open_json_report(out);
    put_json_members(out, score_json(&report->measure.total, "title", NULL));
    open_json(out, "worst", '[');
    for (int i = 0; i < worst.count; i++)
        put_json(out, score_json(&report->measure.of_symbols[worst.items[i]], "symbol",
                                 symbol_json(grammar, worst.items[i])));
    close_json(out, ']');
    open_json(out, "edits", '[');
    for (int i = 0; i < report->offers.count; i++) {
        const RecoveryOffer *offer = &report->offers.items[i];
        Buffer edited = {0};
        json_t *entry = score_json(&offer->score, "title", text_json(buffer_text(&offer->title)));
        edits_apply(offer->edits.list.items, offer->edits.list.count, grammar->source,
                    (Location){0, grammar->source->length}, &edited);
        json_object_set_new(entry, "text", text_json(buffer_text(&edited)));
        put_json(out, entry);
        buffer_free(&edited);
    }
    close_json(out, ']');
    close_json_report(out);
    VECTOR_FREE(&worst);
}
