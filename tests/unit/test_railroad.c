/* Folded rules, against the words that the rules themselves derive. */
#include "core/railroad/fold.h"
#include "core/railroad/marks.h"
#include "fixtures.h"
#include "harness.h"

/* A word is a number whose digits are letters, of which there are three symbols and one mark. A 1
 * stands before them, so its size tells its length. */
enum { LONGEST = 6, LETTER_BITS = 2, MARK_LETTER = 3, WORDS = 2 << LETTER_BITS * LONGEST };
enum { EMPTY_WORD = 1, MARK_KINDS = 2, NO_MARK_SHOWN = -1, SEEDS = 3000 };

typedef struct {
    Word bits[WORDS / 64];
} Language;

typedef struct {
    const Grammar *grammar;
    const IntVector *marks;
    Courses courses;
    int shown;    /* the mark that may be read as a letter */
    Language own; /* of the start symbol, so far */
} Subject;

static Language language_of_word(int word) {
    Language language = {0};
    bitset_add(language.bits, word);
    return language;
}

static bool unite(Language *into, Language other) {
    return bitset_union(into->bits, other.bits, COUNT_OF(other.bits));
}

static int bits_of(int word) {
    return 31 - __builtin_clz((unsigned)word);
}

static Language concatenate(Language first, Language second) {
    Language both = {0};
    BITSET_FOR_EACH (end, second.bits, COUNT_OF(second.bits)) {
        const int bits = bits_of(end);
        BITSET_FOR_EACH (start, first.bits, (WORDS >> bits) / 64 + (WORDS >> bits < 64))
            if (start < WORDS >> bits)
                bitset_add(both.bits, start << bits | (end - (1 << bits)));
    }
    return both;
}

/* Any other nonterminal is a letter, like a token. */
static Language of_symbol(const Subject *subject, SymbolId id) {
    const Symbol *symbol = &subject->grammar->symbols[id];
    if (id == subject->grammar->start)
        return subject->own;
    return language_of_word(1 << LETTER_BITS | (symbol->name[0] - 'a'));
}

static Language of_mark(const Subject *subject, int mark) {
    Language language = language_of_word(EMPTY_WORD);
    if (mark == subject->shown)
        bitset_add(language.bits, 1 << LETTER_BITS | MARK_LETTER);
    return language;
}

static Language of_rule(const Subject *subject, const Rule *rule) {
    const Grammar *grammar = subject->grammar;
    Language language = language_of_word(EMPTY_WORD);
    for (int dot = 0; dot <= rule->length; dot++) {
        const IntVector *marks = &subject->marks[rule->first_item + dot];
        for (int i = 0; i < marks->count; i++)
            language = concatenate(language, of_mark(subject, marks->items[i]));
        if (dot == rule->length)
            break;
        const Symbol *next = &grammar->symbols[rule->rhs[dot]];
        language = concatenate(language, next->is_midrule
                                             ? of_rule(subject, &grammar->rules[next->rules[0]])
                                             : of_symbol(subject, rule->rhs[dot]));
    }
    return language;
}

static Language of_course(const Subject *subject, CourseId id) {
    const Course *course = course_at(&subject->courses, id);
    if (course->kind == COURSE_SYMBOL || course->kind == COURSE_MARK)
        return (course->kind == COURSE_MARK ? of_mark : of_symbol)(subject, course->value);
    Language language = course->count ? of_course(subject, course->parts[0]) : language_of_word(1);
    if (course->kind == COURSE_LOOP) {
        const Language more = concatenate(of_course(subject, course->parts[1]), language);
        while (unite(&language, concatenate(language, more)))
            continue;
        return language;
    }
    for (int i = 1; i < course->count; i++) {
        if (course->kind == COURSE_CHOICE)
            unite(&language, of_course(subject, course->parts[i]));
        else
            language = concatenate(language, of_course(subject, course->parts[i]));
    }
    return language;
}

static Language derived_by_rules(Subject *subject) {
    const Symbol *start = &subject->grammar->symbols[subject->grammar->start];
    subject->own = (Language){0};
    for (bool grows = true; grows;) {
        grows = false;
        for (int i = 0; i < start->rule_count; i++)
            grows |=
                unite(&subject->own, of_rule(subject, &subject->grammar->rules[start->rules[i]]));
    }
    return subject->own;
}

static Language derived_by_course(Subject *subject, CourseId row) {
    subject->own = (Language){0};
    while (unite(&subject->own, of_course(subject, row)))
        continue;
    return subject->own;
}

static void add_symbols(Buffer *text, uint64_t *random, int most) {
    static const char *const symbols[] = {" a", " a", " a", " b",  " b", " b",
                                          " c", " c", " c", " {}", " S"};
    for (int count = draw_below(random, most + 1); count > 0; count--)
        buffer_string(text, symbols[draw_below(random, COUNT_OF(symbols))]);
}

/* Alternatives often hold the same phrase, as those of lists and options do. */
static const Grammar *draw_grammar(uint64_t *random) {
    Buffer text = {0}, phrase = {0};
    const int side = draw_below(random, 3);
    add_symbols(&phrase, random, 2);
    buffer_printf(&text, "%%token a b\n%%%%\nS: %s",
                  strchr(buffer_text(&phrase), 'S') ? "c" : buffer_text(&phrase));
    for (int rules = 1 + draw_below(random, draw_below(random, 2) ? 2 : 9); rules > 0; rules--) {
        const bool recurs = draw_below(random, 2);
        buffer_string(&text, recurs && side == 0 ? " | S" : " |");
        add_symbols(&text, random, 1 + draw_below(random, 2));
        buffer_string(&text, draw_below(random, 3) ? buffer_text(&phrase) : "");
        add_symbols(&text, random, draw_below(random, 2));
        buffer_string(&text, recurs && side == 1 ? " S" : "");
    }
    buffer_string(&text, " ;\nc: b b ;\n");
    buffer_free(&phrase);
    return fixture_grammar(fixture_string(&text));
}

/* Wherever a conflict could be: before a token, and at the end of a rule. */
static IntVector *draw_marks(const Grammar *grammar, uint64_t *random) {
    IntVector *marks = NEW(IntVector, grammar->item_count);
    const int rarity = 1 + draw_below(random, 12);
    for (ItemId item = 0; item < grammar->item_count; item++)
        for (int mark = 0; mark < MARK_KINDS; mark++)
            if (grammar->items[item].next < grammar->token_count &&
                draw_below(random, rarity + 8 * mark) == 0)
                VECTOR_PUSH(&marks[item], mark);
    return marks;
}

static void spell_course(Buffer *out, const Subject *subject, CourseId id) {
    const Course *course = course_at(&subject->courses, id);
    static const char *const forms[][3] = {[COURSE_ROW] = {"", " ", ""},
                                           [COURSE_CHOICE] = {"(", "|", ")"},
                                           [COURSE_LOOP] = {"{", "/", "}"}};
    if (course->kind == COURSE_SYMBOL) {
        buffer_string(out, subject->grammar->symbols[course->value].name);
    } else if (course->kind == COURSE_MARK) {
        buffer_printf(out, "%c%d", ">.!"[mark_move(course->value)], mark_cause(course->value) + 1);
    } else {
        buffer_string(out, forms[course->kind][0]);
        for (int i = 0; i < course->count; i++) {
            buffer_string(out, i ? forms[course->kind][1] : "");
            spell_course(out, subject, course->parts[i]);
        }
        buffer_string(out, forms[course->kind][2]);
    }
}

static bool marks_follow_right_recursion(const Subject *subject) {
    const Grammar *grammar = subject->grammar;
    for (const Rule *rule = grammar->rules + 1; rule < grammar->rules + grammar->rule_count;
         rule++) {
        int last = rule->length - 1, count = subject->marks[rule->first_item + last + 1].count;
        for (; last >= 0 && grammar->symbols[rule->rhs[last]].is_midrule; last--)
            count +=
                subject->marks[rule_last_item(grammar, *grammar->symbols[rule->rhs[last]].rules)]
                    .count;
        if (last >= 0 && rule->rhs[last] == grammar->start && count > 0)
            return true;
    }
    return false;
}

static int marks_in(int word) {
    int count = 0;
    for (; word > EMPTY_WORD; word >>= LETTER_BITS)
        count += (word & MARK_LETTER) == MARK_LETTER;
    return count;
}

/* A word with one mark tells a place of that mark. The diagram has just those of the rules, but
 * that a mark at the end of a right-recursive list is there however the list came to end. */
static bool agree(Subject *subject, CourseId row) {
    const Language rules = derived_by_rules(subject), course = derived_by_course(subject, row);
    const bool may_add = marks_follow_right_recursion(subject);
    for (int word = 1; word < WORDS; word++)
        if (bitset_has(rules.bits, word) != bitset_has(course.bits, word) && marks_in(word) < 2 &&
            (bitset_has(rules.bits, word) || marks_in(word) == 0 || !may_add))
            return false;
    return true;
}

TEST(a_course_has_the_words_and_the_marks_of_its_rules) {
    int loops = 0, separated = 0;
    for (uint64_t seed = 1; seed <= SEEDS; seed++) {
        uint64_t random = seed;
        const Grammar *grammar = draw_grammar(&random);
        IntVector *marks =
            seed % 3 ? draw_marks(grammar, &random) : NEW(IntVector, grammar->item_count);
        Subject subject = {grammar, marks, .shown = NO_MARK_SHOWN};
        const CourseId row = fold_nonterminal(&subject.courses, grammar, marks, grammar->start);
        Buffer spelt = {0};
        spell_course(&spelt, &subject, row);
        loops += strchr(buffer_text(&spelt), '{') != NULL;
        separated += strchr(buffer_text(&spelt), '{') && !strstr(spelt.data, "/}");
        for (; subject.shown < (seed % 3 ? MARK_KINDS : 0); subject.shown++)
            if (!agree(&subject, row))
                ASSERT_STRING(buffer_text(&spelt), grammar->source->text);
        buffer_free(&spelt);
        courses_free(&subject.courses);
        marks_free(marks, grammar);
        fixtures_release();
    }
    CU_ASSERT(loops > SEEDS / 4);
    CU_ASSERT(separated > SEEDS / 100);
}

/* The course of the first nonterminal. A loop is {body/separator}; marks are >1 for a shift, .1 for
 * a reduction and !1 for a mid-rule action. */
static const char *folded(const char *rules, bool has_marks) {
    Buffer text = {0};
    buffer_printf(&text, "%%token a b c d x\n%%%%\n%s ;", rules);
    const Grammar *grammar = fixture_grammar(fixture_string(&text));
    Findings *findings = findings_list(fixture_machine(grammar, ALGORITHM_LANE_TABLE));
    IntVector *marks = has_marks ? marks_find(findings) : NEW(IntVector, grammar->item_count);
    Subject subject = {grammar, .marks = marks};
    const SymbolId own = grammar_find_symbol(grammar, "L");
    spell_course(&text, &subject, fold_nonterminal(&subject.courses, grammar, marks, own));
    courses_free(&subject.courses);
    marks_free(marks, grammar);
    findings_free(findings);
    return fixture_string(&text);
}

TEST(lists_become_loops) {
    ASSERT_STRING(folded("L: x | L x", false), "{x/}");
    ASSERT_STRING(folded("L: x | x L", false), "{x/}");
    ASSERT_STRING(folded("L: | L x a", false), "(|{x a/})");
    ASSERT_STRING(folded("L: | x a L", false), "(|{x a/})");
    ASSERT_STRING(folded("L: x | L {} c x", false), "{x/c}");
    ASSERT_STRING(folded("L: x | x c L | x c", false), "{x/c} (|c)");
    ASSERT_STRING(folded("L: a ';' | L b ';'", false), "a ';' (|{b ';'/})");
    ASSERT_STRING(folded("L: x | L a x | L b x", false), "{x/(a|b)}");
    ASSERT_STRING(folded("L: a | b | L c a | L c b", false), "{(a|b)/c}");
    ASSERT_STRING(folded("L: x | L a b x", false), "x (|{a b x/})");
    ASSERT_STRING(folded("L: | x | L c x", false), "(|x) (|{c x/})");
}

TEST(operators_and_nested_statements_are_no_lists) {
    ASSERT_STRING(folded("L: x | L a L | L b L", false), "(x|L (a|b) L)");
    ASSERT_STRING(folded("L: x | a L | a L b", false), "(x|a L (|b))");
    ASSERT_STRING(folded("L: x | a L | a L b L", false), "(x|a L (|b L))");
    ASSERT_STRING(folded("L: a | b | c | d | x x L", false), "(a|b|c|d|x x L)");
}

TEST(what_alternatives_share_stands_once) {
    ASSERT_STRING(folded("L: a b c | a c", false), "a (|b) c");
    ASSERT_STRING(folded("L: x | a b x | c", false), "((|a b) x|c)");
    ASSERT_STRING(folded("L: x | a x | x b | a x b", false), "(|a) x (|b)");
    ASSERT_STRING(folded("L: | a | b | a b", false), "(|a) (|b)");
    ASSERT_STRING(folded("L: a c | b c | b d | a d", false), "(a|b) (c|d)");
}

TEST(conflicts_are_marked_where_the_parser_has_them) {
    ASSERT_STRING(folded("L: x | a L | a L b L", true), "(x|a L (.1|>1 b L))");
    ASSERT_STRING(folded("L: a {} b c | a b d", true), "a (!1 b c|>1 b d)");
    ASSERT_STRING(folded("S: L c d | L ; L: x | x c L", true), "{x/>1 c} .1");
    ASSERT_STRING(folded("S: M c ; M: L ; L: x | L c x", true), "{x/>1 c}");
    ASSERT_STRING(folded("S: L x ; L: | x L", true), "(|{>1 x/}) .1");
}
