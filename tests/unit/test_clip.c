#include "fixtures.h"
#include "harness.h"
#include "render/clip.h"

#include <string.h>

/* Styled as a picture's items are. The words end with NULL. */
static Text item_of(const char *const *words) {
    Text text = {0};
    text_add(&text, STYLE_NONTERMINAL, "%s", *words);
    text_add(&text, STYLE_PLAIN, ":");
    while (*++words) {
        bool is_dot = strcmp(*words, "•") == 0, is_gap = strcmp(*words, "…") == 0;
        text_add(&text, is_dot ? STYLE_MARK : STYLE_PLAIN, " ");
        text_add(&text, is_dot ? STYLE_MARK : is_gap ? STYLE_PLAIN : STYLE_TOKEN, "%s", *words);
    }
    return text;
}

static void assert_item(const char *const *words, int room, const char *wanted) {
    Text item = item_of(words), out = {0};
    clip_item(&out, &item, 0, room);
    ASSERT_STRING(buffer_text(&out.bytes), wanted);
    for (int any = 1; any <= text_column(&item); any++) {
        text_clear(&out);
        clip_item(&out, &item, 0, any);
        CU_ASSERT(text_column(&out) <= any);
    }
    text_free(&item);
    text_free(&out);
}

TEST(clipped_items_keep_whole_symbols_around_the_dot) {
    const char *save[] = {"statement", "SAVE", "•", "table", "INTO", "file", NULL};
    assert_item(save, 33, "statement: SAVE • table INTO file");
    assert_item(save, 28, "… SAVE • table INTO file");
    assert_item(save, 16, "… SAVE • table …");
    assert_item(save, 12, "… • table …");
    const char *done[] = {"e", "…", "e", "interval", "\"日本 語\"", "•", NULL};
    assert_item(done, 18, "e: … \"日本 語\" •");
    assert_item(done, 10, "… \"日本… •");
    const char *cut[] = {"s", "a", "•", "b", "cccccccc", "…", NULL};
    assert_item(cut, 14, "s: a • b …");
}

static void assert_string(const char *string, int room, const char *wanted) {
    Text out = {0};
    clip_string(&out, STYLE_PLAIN, string, room);
    ASSERT_STRING(buffer_text(&out.bytes), wanted);
    text_free(&out);
}

TEST(clipped_lines_end_at_a_word_unless_it_is_long) {
    assert_string("one two three four", 18, "one two three four");
    assert_string("one two three four", 17, "one two three …");
    assert_string("after opt_rvalue_system_variable_type", 24, "after opt_rva…iable_type");
    assert_string("decl_spec_list_opt_semi and more", 20, "decl_spec…opt_semi …");
    assert_string("日本語日本語日本語", 11, "日本…日本語");
    assert_string("f(alpha,beta)*g(gamma)", 12, "f(alpha,bet…");
    assert_string("日本語", 4, "日…");
    assert_string("abc", 0, "");
}

TEST(an_item_that_can_wrap_keeps_its_left_side_and_whole_names) {
    const char *words[] = {"decl_spec_list_common", "a", "type_spec", "•",
                           "decl_spec_list_opt",    "b", NULL};
    Text item = item_of(words), out = {0};
    clip_item_softly(&out, &item, 0, 20);
    ASSERT_STRING(buffer_text(&out.bytes),
                  "decl_spec_list_common: … type_spec • decl_spec_list_opt …");
    text_free(&item);
    text_free(&out);
}

TEST(clipped_symbols_keep_the_part_that_differs) {
    const Grammar *grammar = fixture_grammar(
        "%token DECL_SPEC_LIST_A_WITHOUT_ATTRIBUTES DECL_SPEC_LIST_B_WITHOUT_ATTRIBUTES\n"
        "%token THE_SAME_FOR_A_LONG_WHILE_ONE THE_SAME_FOR_A_LONG_WHILE_TWO\n%%\ns: %empty ;");
    for (int room = 18; room < 40; room++) {
        Interner seen = {0};
        for (SymbolId symbol = 0; symbol < grammar->symbol_count; symbol++) {
            Text out = {0};
            clip_symbol(&out, grammar, symbol, STYLE_TOKEN, room);
            CU_ASSERT(text_column(&out) <= room);
            interner_add(&seen, out.bytes.data, out.bytes.length, NULL);
            text_free(&out);
        }
        ASSERT_INT(seen.keys.count, grammar->symbol_count);
        interner_free(&seen);
    }
}
