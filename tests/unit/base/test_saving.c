#include "core/base/saving/subsequence.h"
#include "core/base/source.h"
#include "fixtures.h"
#include "harness.h"

enum { LONGEST = 14 };

static int common_length(const int *a, int a_count, const int *b, int b_count) {
    int best[LONGEST + 1][LONGEST + 1] = {{0}};
    for (int i = 0; i < a_count; i++)
        for (int j = 0; j < b_count; j++)
            best[i + 1][j + 1] =
                a[i] == b[j] ? best[i][j] + 1 : int_max(best[i][j + 1], best[i + 1][j]);
    return best[a_count][b_count];
}

TEST(the_common_subsequence_is_a_longest_one) {
    uint64_t random = 1;
    for (int round = 0; round < 20000; round++) {
        int a[LONGEST], b[LONGEST];
        for (int i = 0; i < LONGEST; i++) {
            a[i] = draw_below(&random, 2 + round % 7);
            b[i] = draw_below(&random, 2 + round % 7);
        }
        const int a_count = draw_below(&random, LONGEST + 1);
        const int b_count = draw_below(&random, LONGEST + 1);
        int *match = subsequence_match(a, a_count, b, b_count);
        int length = 0;
        for (int i = 0, last = -1; i < b_count; i++)
            if (match[i] >= 0) {
                CU_ASSERT(match[i] > last && match[i] < a_count && a[match[i]] == b[i]);
                last = match[i];
                length++;
            }
        ASSERT_INT(length, common_length(a, a_count, b, b_count));
        free(match);
    }
}

static bool saves_as(const char *file, size_t size, const char *text, const char *expected,
                     size_t expected_size) {
    Buffer problem = {0}, saved = {0};
    Source *source = source_from_bytes("g.y", file, size, &problem);
    source_encode(source, text, strlen(text), &saved);
    const bool same =
        saved.length == expected_size && memcmp(saved.data, expected, expected_size) == 0;
    buffer_free(&saved);
    source_free(source);
    return same;
}

#define ASSERT_SAVED(file, text, expected)                                                         \
    CU_ASSERT(saves_as(file, sizeof(file) - 1, text, expected, sizeof(expected) - 1))

TEST(an_edit_keeps_the_ends_of_other_lines) {
    ASSERT_SAVED("a\r\nb\nc\r\nd\n", "x\na\nb\nc\ny\nd\nz\n", "x\r\na\r\nb\nc\r\ny\r\nd\nz\n");
    ASSERT_SAVED("a\r\nb\nc\r\nd\n", "A\nb\nc\nD\n", "A\r\nb\nc\r\nD\n");
    ASSERT_SAVED("a\r\nb\nc\r\nd\n", "a\nB\nC\nd\n", "a\r\nB\nC\r\nd\n");
    ASSERT_SAVED("a\r\nb\nc\r\nd\n", "b\nd\n", "b\nd\n");
    ASSERT_SAVED("a\rb\r", "a\nx\nb\n", "a\rx\rb\r");
    ASSERT_SAVED("a\rb\r\r\nc\n", "a\rb\r\nx\n", "a\rb\r\r\nx\n");
    ASSERT_SAVED("\n\r\n", "x\n\n\ny\n", "x\n\n\r\ny\r\n");
}

TEST(an_edit_at_a_last_line_without_an_end) {
    ASSERT_SAVED("a\r\nb", "a\nb\nc", "a\r\nb\r\nc");
    ASSERT_SAVED("a", "a\nb\n", "a\nb\n");
    ASSERT_SAVED("", "a\n", "a\n");
}

TEST(an_edit_keeps_marks_and_what_decoding_loses) {
    ASSERT_SAVED("\xEF\xBB\xBFq\r\n\x1A", "x\nq\ny\n", "\xEF\xBB\xBFx\r\nq\r\ny\r\n\x1A");
    ASSERT_SAVED("\xE9\n", "\xE9\n\xE9s\n", "\xE9\n\xE9s\n");
    /* UTF-16: with a surrogate pair; then with an odd byte at the end. */
    ASSERT_SAVED("\xFF\xFEq\0\r\0\n\0", "q\n\xF0\x9F\x98\x80\n",
                 "\xFF\xFEq\0\r\0\n\0\x3D\xD8\0\xDE\r\0\n\0");
    ASSERT_SAVED("\xFE\xFF\0y\0\n!", "x\ny\n", "\xFE\xFF\0x\0\n\0y\0\n!");
}
