#include "core/fix/transforms/chart.h"

static Ends match(const Rewrite *rewrite, const Alternative *alternative, const Ends *chart,
                  int places, int from) {
    Ends ends = (Ends)1 << from;
    for (int i = 0; i < alternative->length && ends; i++) {
        if (is_midrule(rewrite, alternative->leaves[i].symbol))
            continue;
        Ends after = 0;
        for (; ends; ends &= ends - 1)
            after |= chart[alternative->leaves[i].symbol * places + __builtin_ctz(ends)];
        ends = after;
    }
    return ends;
}

Chart chart_open(const Rewrite *rewrite, int length) {
    return (Chart){NEW(Ends, rewrite->symbol_count * (length + 1)), length};
}

void chart_fill(Chart *chart, const Transforms *transforms, const Alternative *dropped) {
    const Rewrite *rewrite = transforms->from;
    const int places = chart->length + 1;
    for (int from = chart->length; from >= 0; from--)
        for (bool grew = true; grew; *transforms->steps -= rewrite->grammar->rule_count) {
            grew = false;
            for (SymbolId id = rewrite->symbol_count - 1; id >= rewrite->grammar->token_count;
                 id--) {
                const Entry *entry = &rewrite->entries[id];
                Ends *known = &chart->entries[id * places + from];
                for (int i = 0; i < entry->count; i++) {
                    const Alternative *alternative = &entry->alternatives[i];
                    const Ends ends = alternative == dropped ? 0
                                                             : match(rewrite, alternative,
                                                                     chart->entries, places, from);
                    grew |= (ends & ~*known) != 0;
                    *known |= ends;
                }
            }
        }
}

bool derives_without(const Transforms *transforms, const Alternative *dropped, SymbolId root,
                     const Phrase *phrase) {
    Chart chart = chart_open(transforms->from, phrase->length);
    for (int i = 0; i < phrase->length; i++)
        chart_seed(&chart, phrase->symbols[i], i);
    chart_fill(&chart, transforms, dropped);
    const bool derives = chart_derives(&chart, root);
    free(chart.entries);
    return derives;
}
