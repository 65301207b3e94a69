/* The order of fixes, on fixes made up for it. */
#include "harness.h"

#include "core/fix/merit.h"

static const Edit small[] = {{{0, 1}, "a"}}, large[] = {{{0, 1}, "abc"}};

#define SOME                                                                                       \
    { NULL, 1 }

/* Whichever of two comes first, sorting gives the order of the list. */
static void expect_order(const Fix *list, int count, bool is_harmless) {
    for (int better = 0; better < count; better++)
        for (int worse = better + 1; worse < count; worse++)
            for (int turned = 0; turned < 2; turned++) {
                Fixes fixes = {0};
                VECTOR_PUSH(&fixes.list, list[turned ? worse : better]);
                VECTOR_PUSH(&fixes.list, list[turned ? better : worse]);
                fixes_sort(&fixes, is_harmless);
                ASSERT_STRING(fixes.list.items[0].title, list[better].title);
                VECTOR_FREE(&fixes.list);
            }
}

TEST(fixes_go_by_merit) {
    const Fix list[] = {
        {FIX_RULES, .title = "uses levels", .uses_levels = true},
        {FIX_ALGORITHM, .title = "splits", .consequences.restored = SOME},
        {FIX_RULES, .title = "restores", .consequences.restored = SOME, .edits = small,
         .edit_count = 1},
        {FIX_RULES, .title = "at length", .consequences.restored = SOME, .edits = large,
         .edit_count = 1},
        {FIX_RULES, .title = "keeps the language"},
        {FIX_LOOKAHEAD, .title = "looks further", .consequences.restored = SOME},
        {FIX_PRECEDENCE, .title = "restores, unproved", .consequences.restored = SOME},
        {FIX_RULES, .title = "other actions", .changes_actions = true},
        {FIX_PRECEDENCE, .title = "precedence"},
        {FIX_LANGUAGE, .title = "unproved"},
        {FIX_RULES, .title = "advice", .obstacle = "why"},
        {FIX_LANGUAGE, .title = "gains", .consequences.gained = SOME},
        {FIX_SCANNER, .title = "a second token", .obstacle = "why"},
        {FIX_PRECEDENCE, .title = "loses", .consequences.lost = SOME},
        {FIX_RULES, .title = "gives up", .consequences.gives_it_up = true},
        {FIX_ALGORITHM, .title = "hides", .consequences.hides_loss = true},
        {FIX_PRECEDENCE, .title = "regroups to rescue",
         .consequences = {.restored = SOME, .regrouped = SOME}},
        {FIX_RULES, .title = "harmful", .is_harmful = true}};
    expect_order(list, COUNT_OF(list), false);
}

TEST(precedence_comes_early_where_nothing_is_lost) {
    const Fix list[] = {{FIX_RULES, .title = "uses levels", .uses_levels = true},
                        {FIX_PRECEDENCE, .title = "precedence"},
                        {FIX_RULES, .title = "keeps the language"},
                        {FIX_PRECEDENCE, .title = "loses", .consequences.lost = SOME}};
    expect_order(list, COUNT_OF(list), true);
}

TEST(sorting_leaves_alone_equals_and_edits_of_precedence) {
    const Fix list[] = {{FIX_RULES, .title = "one", .edits = small, .edit_count = 1},
                        {FIX_RULES, .title = "its equal", .edits = small, .edit_count = 1},
                        {FIX_PRECEDENCE, .title = "large", .edits = large, .edit_count = 1},
                        {FIX_PRECEDENCE, .title = "small", .edits = small, .edit_count = 1}};
    Fixes fixes = {0};
    for (int i = 0; i < COUNT_OF(list); i++)
        VECTOR_PUSH(&fixes.list, list[i]);
    fixes_sort(&fixes, false);
    for (int i = 0; i < COUNT_OF(list); i++)
        ASSERT_STRING(fixes.list.items[i].title, list[i].title);
    VECTOR_FREE(&fixes.list);
}

TEST(fixes_are_equal_only_with_the_same_edits_and_options) {
    static const Edit moved[] = {{{1, 1}, "a"}}, longer[] = {{{0, 2}, "a"}};
    static const Edit two[] = {{{0, 1}, "a"}, {{4, 1}, "a"}};
    static const Edit other_two[] = {{{0, 1}, "a"}, {{4, 1}, "b"}};
    const Fix list[] = {{.edits = small, .edit_count = 1},
                        {.edits = large, .edit_count = 1},
                        {.edits = moved, .edit_count = 1},
                        {.edits = longer, .edit_count = 1},
                        {.edits = two, .edit_count = 2},
                        {.edits = other_two, .edit_count = 2},
                        {.edits = small, .edit_count = 1, .algorithm = ALGORITHM_CANONICAL},
                        {.edits = small, .edit_count = 1, .lookahead = 2}};
    for (int i = 0; i < COUNT_OF(list); i++)
        for (int j = 0; j < COUNT_OF(list); j++)
            ASSERT_INT(fix_equal(&list[i], &list[j]), i == j);
}
