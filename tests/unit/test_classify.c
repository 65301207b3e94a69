#include "core/compare/classify.h"
#include "fixtures.h"
#include "harness.h"

static void assert_class(const Grammar *grammar, const char *name, bool needs_precedence) {
    GrammarClass found;
    CU_ASSERT(grammar_classify(grammar, &(BuildOptions){0}, &found));
    Buffer text = {0};
    grammar_class_name(&found, &text);
    ASSERT_STRING(buffer_text(&text), name);
    ASSERT_INT(found.needs_precedence, needs_precedence);
    buffer_free(&text);
}

TEST(the_textbook_grammars_get_their_classes) {
    assert_class(fixture_grammar("%%\nS: '(' S ')' | 'x' ;"), "LR(0)", false);
    assert_class(fixture_grammar("%%\nE: E '+' T | T ; T: T '*' 'x' | 'x' ;"), "SLR(1)", false);
    assert_class(fixture_grammar("%%\nS: L '=' R | R ; L: '*' R | 'x' ; R: L ;"), "LALR(1)", false);
    assert_class(fixture_grammar("%%\nS: A 'a' A 'b' | B 'b' B 'a' ; A: ; B: ;"), "LALR(1)", false);
    assert_class(fixture_file("mysterious-reduce-reduce.y"), "LR(1)", false);
    assert_class(fixture_file("entries-without-terminator.y"), "LR(2)", false);
    assert_class(fixture_file("plain-then-labelled-items.y"), "LR(3)", false);
    assert_class(fixture_grammar("%%\nE: E '+' E | 'x' ;"), "ambiguous", false);
    assert_class(fixture_grammar("%%\nP: 'a' P 'a' | 'b' P 'b' | ;"), "undecided", false);
}

TEST(precedence_counts_toward_the_class) {
    assert_class(fixture_grammar("%left '+'\n%%\nE: E '+' E | 'x' ;"), "SLR(1)", true);
    /* LALR(1) reports no conflict here, yet parses another language. */
    assert_class(fixture_file("merge-spreads-precedence.y"), "LR(1)", true);
}
