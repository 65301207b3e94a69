#include "core/fix/expectations.h"

#include "core/explain/hazards.h"
#include "core/fix/foreign.h"
#include "core/grammar/declarations.h"
#include "core/read/yacc/scanner.h"

static int count_for(ConflictCounts counts, bool is_rr) {
    return is_rr ? counts.reduce_reduce : counts.shift_reduce;
}

void update_expectations(Edits *edits, const Grammar *grammar, ConflictCounts before,
                         ConflictCounts after) {
    if (is_foreign(grammar)) {
        if (grammar->expected_shift_reduce == before.shift_reduce &&
            before.shift_reduce != after.shift_reduce)
            edits_replace(edits, grammar->declarations->expectation, "%d", after.shift_reduce);
        return;
    }
    const Source *source = edits->source;
    for (Lexeme next = lexeme_from(source, 0), previous = next;
         next.kind != LEXEME_END && next.kind != LEXEME_SEPARATOR;
         previous = next, next = lexeme_from(source, location_end(next.location))) {
        if (next.kind != LEXEME_NUMBER ||
            strncmp(source->text + previous.location.offset, "%expect", strlen("%expect")) != 0)
            continue;
        const bool is_rr = previous.location.length > (int)strlen("%expect");
        if (next.value == count_for(before, is_rr) && next.value != count_for(after, is_rr))
            edits_replace(edits, next.location, "%d", count_for(after, is_rr));
    }
}

static int compare_backward(const void *first, const void *second) {
    return ((const Edit *)second)->location.offset - ((const Edit *)first)->location.offset;
}

/* From the end of the file, so that the places of the other numbers stay as they are. */
void update_rule_expectations(Edits *edits, const Machine *before, const Machine *after) {
    Diagnostics ignored = {0};
    const bool were_right = check_rule_expectations(before, &ignored);
    diagnostics_free(&ignored);
    VECTOR(Edit) numbers = {0};
    VECTOR_RESERVE(&numbers, 1);
    for (RuleId id = 1; id < after->grammar->rule_count && were_right; id++)
        for (ActionKind kind = ACTION_SHIFT; kind <= ACTION_REDUCE; kind++) {
            const Rule *rule = &after->grammar->rules[id];
            const int expected = rule_expectation(rule, kind);
            const int found = expected < 0 ? expected : count_rivals(after, id, kind);
            if (found != expected)
                VECTOR_PUSH(&numbers, (Edit){rule->expectation_locations[kind == ACTION_REDUCE],
                                             arena_printf(&edits->arena, "%d", found)});
        }
    qsort(numbers.items, (size_t)numbers.count, sizeof(Edit), compare_backward);
    for (int i = 0; i < numbers.count; i++)
        edits_amend(edits, numbers.items[i].location, numbers.items[i].text);
    VECTOR_FREE(&numbers);
}
