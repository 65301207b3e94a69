/* Combining every chain in full makes the tables of a C grammar several times as large, since each
 * place where an expression can stand gets its own state for each level of precedence. The start of
 * a chain is common to many places and saves most of the reductions. */
#include "core/lr/units/chains.h"

#include <assert.h>

enum {
    ALWAYS_ALLOWED = 2000, /* entries that may be added to the tables, however small they are */
    PRICE_UNIT = 64        /* a price is the number of sources needed for this many entries */
};

/* A chain is worth a state if it has enough sources for its size, or if all that use its parent go
 * on to it, so that it merely takes the parent's place. Returns the entries that this adds. */
static int64_t stop_at_price(Chains *chains, int64_t price) {
    Chain *list = chains->list.items;
    bool *is_made = NEW(bool, chains->list.count);
    int64_t added = 0;
    for (ChainId id = 0; id < chains->list.count; id++) {
        Chain *chain = &list[id];
        chain->stop = id;
        if (chain->parent == NO_CHAIN)
            continue;
        assert(chain->parent < id); /* so its stop is settled */
        const Chain *parent = &list[chain->parent];
        bool replaces = chain->sources == parent->sources && chain->entries <= 2 * LONG_ROW;
        bool pays = (int64_t)chain->sources * PRICE_UNIT >= price * chain->entries;
        if (parent->stop != chain->parent || !(replaces || pays))
            chain->stop = parent->stop;
        if (chain->is_end && list[chain->stop].length > 1 && !is_made[chain->stop]) {
            is_made[chain->stop] = true;
            added += list[chain->stop].entries;
        }
    }
    free(is_made);
    return added;
}

void chains_choose_stops(Chains *chains) {
    int64_t allowed = ALWAYS_ALLOWED;
    for (StateId id = 0; id < chains->plain->state_count; id++)
        if (chains->row_of[id] == id)
            allowed += chains->plain->states[id].shift_count;
    int64_t price = 0;
    while (stop_at_price(chains, price) > allowed && price < INT32_MAX)
        price += 1 + price / 2;
}
