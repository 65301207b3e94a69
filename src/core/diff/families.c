/* Which changed sentences show the same change, so that one of each comes before a second of any.
 */
#include "core/diff/difference.h"

enum { MOST_FAMILIES = 500 };

/* With every token alike. */
static void add_outline(const Grammar *grammar, RuleId id, IntVector *family) {
    const Rule *rule = id == NO_RULE ? &(Rule){.lhs = NO_SYMBOL} : &grammar->rules[id];
    VECTOR_PUSH(family, rule->lhs);
    VECTOR_PUSH(family, rule->length);
    for (int i = 0; i < rule->length; i++)
        VECTOR_PUSH(family, grammar_is_token(grammar, rule->rhs[i]) ? NO_SYMBOL : rule->rhs[i]);
}

/* A sentence that only one version's rules derive is put down to the first rule of its own that
 * ends once the parsers have parted. Any other goes by each parser's next rule from there: a
 * shift's token would tell too many apart. */
void change_way(const Correspondence *correspondence, ChangeKind kind,
                const Postfix parses[VERSION_COUNT], RuleId way[WAY_LENGTH], IntVector *family) {
    const int parting = change_parting(correspondence, parses);
    const Version own = change_version(kind);
    way[VERSION_OLD] = way[VERSION_NEW] = way[VERSION_COUNT] = NO_RULE;
    for (Version version = VERSION_OLD; version < VERSION_COUNT; version++)
        for (int at = parses[version].count - 1; at >= parting; at--) {
            const PostfixMove move = parses[version].items[at];
            if (move_shifts(move))
                continue;
            way[version] = move;
            if (version == own && (kind == CHANGE_ADDED || kind == CHANGE_REMOVED) &&
                !rule_is_in_both(correspondence, version, move))
                way[VERSION_COUNT] = move;
        }
    family->count = 0;
    if (way[VERSION_COUNT] != NO_RULE)
        add_outline(correspondence->grammars[own], way[VERSION_COUNT], family);
    for (Version version = VERSION_OLD; version < VERSION_COUNT && way[VERSION_COUNT] == NO_RULE;
         version++)
        add_outline(correspondence->grammars[version], way[version], family);
}

static int compare_changes(const void *first, const void *second) {
    const Change *one = first, *other = second;
    const IntVector *a = &one->tokens, *b = &other->tokens;
    if (one->rank != other->rank)
        return one->rank - other->rank;
    if (a->count != b->count)
        return a->count - b->count;
    const int common = postfix_common(a, b);
    return common == a->count ? 0 : a->items[common] - b->items[common];
}

static void change_free(Change *change) {
    VECTOR_FREE(&change->tokens);
    VECTOR_FREE(&change->parses[VERSION_OLD]);
    VECTOR_FREE(&change->parses[VERSION_NEW]);
}

void changes_keep_best(Changes *changes, int most) {
    VECTOR_RESERVE(changes, 1);
    int family_count = 0, kept = 0;
    for (int i = 0; i < changes->count; i++) {
        changes->items[i].rank = 0;
        family_count = int_max(family_count, changes->items[i].family + 1);
    }
    qsort(changes->items, (size_t)changes->count, sizeof(Change), compare_changes);
    for (int i = 0; i < changes->count; i++)
        if (kept == 0 || compare_changes(&changes->items[kept - 1], &changes->items[i]) != 0)
            changes->items[kept++] = changes->items[i];
        else
            change_free(&changes->items[i]);
    int *members = NEW(int, family_count);
    for (int i = 0; i < kept; i++)
        changes->items[i].rank = members[changes->items[i].family]++;
    free(members);
    qsort(changes->items, (size_t)kept, sizeof(Change), compare_changes);
    for (changes->count = kept;
         changes->count > most &&
         (most == 0 || VECTOR_LAST(changes).rank > 0 || changes->count > MOST_FAMILIES);)
        change_free(&VECTOR_POP(changes));
}
