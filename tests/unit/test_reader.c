#include "fixtures.h"
#include "harness.h"

#include "core/grammar/declarations.h"

static const Symbol *symbol(const Grammar *grammar, const char *spelling) {
    const SymbolId id = grammar_find_symbol(grammar, spelling);
    CU_ASSERT_FATAL(id != NO_SYMBOL);
    return &grammar->symbols[id];
}

TEST(strings_and_comments_hide_braces_and_dollars) {
    static const char *const ACTIONS[][2] = {
        {"c", " \"}$9\\\"\" '}' '\\'' /* } $9 */ // } \\\n } $9 \n { $1; } "},
        {"c", " /\\\n* } *\\\n/ \"a\\\n}\" $1 "},
        {"c++", " R\"x(})\"$9)x\" 1'000 + $1 + 2'000 "},
        {"java", " \"\"\"\n } \" $9\n\"\"\" $1 "},
        {"d", " `}\\` /+ /+ } +/ $9 +/ $1 "},
        {"python", " 4 // $1 # it's } $9\n '''\n}''' "},
    };
    for (int i = 0; i < COUNT_OF(ACTIONS); i++) {
        Buffer text = {0};
        buffer_printf(&text, "%%language \"%s\"\n%%%%\ns: 'x' {%s} ;", ACTIONS[i][0],
                      ACTIONS[i][1]);
        const Code action = fixture_grammar(text.data)->rules[1].action;
        ASSERT_STRING(action.text, ACTIONS[i][1]);
        ASSERT_INT(action.reference_count, 1);
        buffer_free(&text);
    }
}

TEST(references_get_positions_and_types) {
    const Grammar *grammar = fixture_grammar(
        "%token <a> A\n%type <s> s\n%%\n"
        "s[all]: A <m>{ $mid = $A.x; }[mid] A[b.c] { $all = $[b.c] + $mid + $<t>-1 + @1; } ;");
    const Reference *inner = grammar->rules[1].action.references;
    CU_ASSERT(inner[0].is_result && inner[1].position == 1 && inner[1].location.length == 2);
    ASSERT_STRING(inner[0].type, "m");
    ASSERT_INT(grammar->rules[1].holder, 2);
    const Reference *outer = grammar->rules[2].action.references;
    ASSERT_INT(grammar->rules[2].action.reference_count, 5);
    static const char *const TYPES[] = {"s", "a", "m", "t"};
    static const int POSITIONS[] = {0, 3, 2, -1};
    for (int i = 0; i < COUNT_OF(TYPES); i++) {
        ASSERT_STRING(outer[i].type, TYPES[i]);
        ASSERT_INT(outer[i].position, POSITIONS[i]);
    }
    CU_ASSERT(outer[0].is_result && outer[4].is_location);
}

TEST(a_token_with_code_0_is_the_end) {
    const Grammar *grammar = fixture_grammar("%token A END 0 \"end of file\"\n%%\ns: A ;");
    ASSERT_INT(grammar_find_symbol(grammar, "END"), SYMBOL_END);
    ASSERT_STRING(grammar->symbols[SYMBOL_END].name, "\"end of file\"");
    ASSERT_INT(grammar->token_count, 4);
}

TEST(a_named_end_leaves_yyeof_free_to_be_a_nonterminal) {
    const Grammar *grammar = fixture_grammar("%token END 0\n%%\ns: YYEOF ;\nYYEOF: 'a' ;");
    ASSERT_INT(grammar->rules[1].rhs[0], grammar->rules[2].lhs);
    ASSERT_STRING(grammar->symbols[grammar->rules[2].lhs].name, "YYEOF");
}

TEST(locations_is_a_variable_too) {
    ASSERT_STRING(grammar_define(fixture_grammar("%define locations\n%%\ns: ;"), "%locations"), "");
    CU_ASSERT(!grammar_define(fixture_grammar("%define locations false\n%%\ns: ;"), "%locations"));
}

TEST(old_spellings_become_modern_settings) {
    const Grammar *grammar = fixture_grammar("%term A\n%binary '<'\n%pure_parser\n%error_verbose\n"
                                             "%name-prefix=\"x\"\n%defines\n%%\ns: A '<' = { } ;");
    ASSERT_STRING(grammar_define(grammar, "api.pure"), "");
    ASSERT_STRING(grammar_define(grammar, "parse.error"), "verbose");
    ASSERT_STRING(grammar_define(grammar, "%name-prefix"), "x");
    ASSERT_STRING(grammar_define(grammar, "%header"), "");
    ASSERT_INT(grammar->rules[1].precedence.associativity, ASSOC_NONASSOC);
}

TEST(a_rule_has_the_precedence_of_its_last_token_unless_told_otherwise) {
    const char *const rules = "%left 'a'\n%left 'b'\n%%\ns: 'b' 'a' s | 'b' 'c' | %prec 'b' 'a' ;";
    const Grammar *grammar = fixture_grammar(rules);
    ASSERT_INT(grammar->rules[1].precedence.level, 1);
    ASSERT_INT(grammar->rules[2].precedence.level, 0);
    ASSERT_INT(grammar->rules[3].precedence.level, 2);
    grammar = fixture_grammar("%no-default-prec\n%left 'a'\n%%\ns: 'a' | 'b' %prec 'a' ;");
    ASSERT_INT(grammar->rules[1].precedence.level, 0);
    ASSERT_INT(grammar->rules[2].precedence.level, 1);
}

TEST(the_most_specific_destructor_applies) {
    const Grammar *grammar = fixture_grammar(
        "%token <a> OWN TAGGED <b> TYPED\n%token BARE\n%destructor {own} OWN\n"
        "%destructor {tag} <a>\n%destructor {any} <*>\n%destructor {none} <>\n%%\ns: {} BARE ;");
    ASSERT_STRING(symbol(grammar, "OWN")->destructor.text, "own");
    ASSERT_STRING(symbol(grammar, "TAGGED")->destructor.text, "tag");
    ASSERT_STRING(symbol(grammar, "TYPED")->destructor.text, "any");
    ASSERT_STRING(symbol(grammar, "BARE")->destructor.text, "none");
    CU_ASSERT(!symbol(grammar, "error")->destructor.text &&
              !symbol(grammar, "$@1")->destructor.text);
}

TEST(several_start_symbols_share_rule_0) {
    const Grammar *grammar = fixture_grammar("%start a b a\n%%\na: 'x' ;\nb: 'y' ;");
    ASSERT_STRING(grammar->symbols[grammar->start].name, "$start");
    ASSERT_INT(grammar->symbols[grammar->start].rule_count, 2);
    ASSERT_STRING(grammar->symbols[grammar->rules[4].rhs[0]].name, "YY_PARSE_b");
}

TEST(a_name_that_ends_in_a_period_is_no_subtoken) {
    const Grammar *grammar = fixture_grammar("%token a.\n%left a.'x'\n%%\ns: a.'x' b.'y' ;\nb.: ;");
    CU_ASSERT_PTR_NULL(grammar->extensions);
    ASSERT_INT(grammar->rules[1].length, 4);
}

TEST(symbols_are_found_however_they_are_spelt) {
    const Grammar *grammar = fixture_grammar("%token LE \"<=\"\n%%\nsum: LE '+' '\\n' '\\'' ;");
    static const char *const SPELLINGS[] = {"LE",      "<=",    "'<='",  "\"<=\"", "+", "'+'",
                                            "'\\x2b'", "\"+\"", "'\\n'", "\\n",    "'", "'\\''"};
    for (int i = 0; i < COUNT_OF(SPELLINGS); i++)
        ASSERT_INT(grammar_find_symbol(grammar, SPELLINGS[i]),
                   grammar->rules[1].rhs[i < 8 ? i / 4 : i / 2 - 2]);
    ASSERT_INT(grammar_find_symbol(grammar, "smu"), NO_SYMBOL);
    ASSERT_INT(grammar_nearest_symbol(grammar, "smu"), grammar->start);
    ASSERT_INT(grammar_nearest_symbol(grammar, "product"), NO_SYMBOL);
}

/* The textbook's fixed point, on grammars whose sets fit one word. */
typedef struct {
    Word first[WORD_BITS], follow[WORD_BITS];
    bool nullable[WORD_BITS];
} Sets;

static Word first_from(const Sets *sets, const Rule *rule, int dot, bool *nullable) {
    Word first = 0;
    for (*nullable = true; dot < rule->length && *nullable; dot++) {
        first |= sets->first[rule->rhs[dot]];
        *nullable = sets->nullable[rule->rhs[dot]];
    }
    return first;
}

static Sets iterate_sets(const Grammar *grammar) {
    Sets sets = {0};
    for (SymbolId token = 0; token < grammar->token_count; token++)
        sets.first[token] = (Word)1 << token;
    for (int round = 0; round < 3 * grammar->symbol_count; round++)
        for (const Rule *rule = grammar->rules; rule < grammar->rules + grammar->rule_count;
             rule++) {
            bool nullable = false;
            sets.first[rule->lhs] |= first_from(&sets, rule, 0, &nullable);
            sets.nullable[rule->lhs] |= nullable;
            for (int i = 0; i < rule->length; i++) {
                sets.follow[rule->rhs[i]] |= first_from(&sets, rule, i + 1, &nullable);
                sets.follow[rule->rhs[i]] |= nullable ? sets.follow[rule->lhs] : 0;
            }
        }
    return sets;
}

TEST(nullable_first_and_follow_are_the_textbooks) {
    for (unsigned seed = 0; seed < 300; seed++) {
        const Grammar *grammar = fixture_random(seed);
        CU_ASSERT_FATAL(grammar->symbol_count <= WORD_BITS);
        const Sets sets = iterate_sets(grammar);
        Word *follow = grammar_follow_sets(grammar);
        for (SymbolId id = 0; id < grammar->symbol_count; id++)
            CU_ASSERT(grammar->symbols[id].nullable == sets.nullable[id] &&
                      *grammar->symbols[id].first == sets.first[id] &&
                      follow[id] == sets.follow[id]);
        for (ItemId item = 0; item < grammar->item_count; item++) {
            bool nullable = false;
            const Word first =
                first_from(&sets, item_rule(grammar, item), item_dot(grammar, item), &nullable);
            CU_ASSERT(*grammar->items[item].first == first &&
                      grammar->items[item].nullable == nullable);
        }
        free(follow);
    }
    fixtures_release();
}

TEST(each_of_many_tokens_is_its_own_first_set) {
    Buffer text = {0};
    buffer_string(&text, "%token");
    for (int i = 0; i < 300; i++)
        buffer_printf(&text, " T%d", i);
    buffer_string(&text, "\n%%\ns: T0 ;");
    const Grammar *grammar = fixture_grammar(text.data);
    for (SymbolId token = 0; token < grammar->token_count; token++)
        CU_ASSERT(bitset_has(grammar->symbols[token].first, token) &&
                  bitset_count(grammar->symbols[token].first, grammar->set_words) == 1);
    buffer_free(&text);
}

TEST(text_is_saved_again_as_it_was_found) {
#define BYTES(text)                                                                                \
    { text, sizeof(text) - 1 }
    static const struct {
        const char *bytes;
        size_t length;
    } FILES[] = {BYTES("a\xE9\r\nb\r\n"), BYTES("\xEF\xBB\xBFz\n"),
                 BYTES("\xFF\xFEz\0\r\0\n\0\x3D\xD8\x00\xDE"), BYTES("\xFE\xFF\0z\0\xE9\0\n")};
    for (int i = 0; i < COUNT_OF(FILES); i++) {
        Buffer saved = {0};
        Source *source = source_from_bytes("f", FILES[i].bytes, FILES[i].length, &saved);
        CU_ASSERT_PTR_NULL(strpbrk(source->text, "\r\xFE\xBB"));
        source_encode(source, source->text, (size_t)source->length, &saved);
        CU_ASSERT(saved.length == FILES[i].length &&
                  !memcmp(saved.data, FILES[i].bytes, saved.length));
        source_free(source);
        buffer_free(&saved);
    }
}
