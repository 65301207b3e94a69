"""Generated parsers with oracles, generic tokens, trees and LR(1) recovery, one behaviour at a time."""
from extension_support import CHECKED, STRICT, ParserCase

EVERYTHING = """
%define parse.recovery lr1
%token 'v' => n_value
%token WORD => n_word
%destructor { owned--; } 'v'
%nonassoc op.'<' op.'>'
%left op.'+' op.'<<'
%left op.'*'
%oracle 'w' : WORD { oracle = $$ > 0; }
%map infix : op.'<' => n_less | op.'+' => n_sum | op.'*' => n_product ;
%%
s: list => n_list ;
list: e | list ',' e ;
e: 'v' | 'w' | WORD | error => n_error | '(' list ')' => n_list | e %use op e => %map infix ;
"""


class GenericTokens(ParserCase):
    def test_actions_see_the_selected_subtoken(self):
        parse = self.build("""%generic op : '+' '<<' "and"\n%%
            s: %ref op { printf("%s ", yysubtoken_text(YYSELECTED)); } 'x'
               { printf("%d%d%d ", YYSELECTED == op_PLUS, YYSELECTED == op_LESS_LESS, YYSELECTED == op_and); } ;""")
        self.assertEqual(parse("op:+ x", "op:<< x", "op:and x", "op:- x"),
                         ["+ 100 =0", "<< 010 =0", "and 001 =0", "0: syntax error|=1"])

    def test_a_subtoken_without_a_level_is_a_conflict_that_shifts(self):
        parse = self.build("""%generic op : '?'\n%left op.'+'\n%token 'x' => x\n%%
            e: 'x' | e %use op e => n ;""")
        self.assertIn("1 shift/reduce conflict", self.warnings)
        self.assertEqual(parse("x op:+ x op:+ x", "x op:+ x op:? x"),
                         ["=0 (root (n (n x@0 x@2) x@4))", "=0 (root (n x@0 (n x@2 x@4)))"])

    def test_a_subtoken_inherits_the_level_of_its_token(self):
        parse = self.build("""%generic op : '+'\n%left op\n%left op.'*'\n%token 'x' => x\n%%
            e: 'x' | e %use op e => n ;""")
        self.assertEqual(self.warnings, "")
        self.assertEqual(parse("x op:+ x op:* x op:+ x"), ["=0 (root (n (n x@0 (n x@2 x@4)) x@6))"])

    def test_text_of_a_subtoken_stays_text(self):
        parse = self.build(r"""%generic op : '*/' '"' '\\' '%s' '??/' '\'' 'é' 'STAR_SLASH'
            %% s: %ref op { printf("%s ", yysubtoken_text(YYSELECTED)); } ;""")
        texts = ["*/", '"', "\\", "%s", "??/", "'", "é", "STAR_SLASH"]
        self.assertEqual(parse(*(f"op:{text}" for text in texts)), [f"{text} =0" for text in texts])

    def test_subtokens_pass_through_the_lookahead_buffer(self):
        parse = self.build("""%generic op : '+' '-'\n%token op => %map signs
            %map signs : op.'+' => n_plus | op.'-' => n_minus ;\n%%
            s: a op op 'a' | b op op 'b' ;  a: 'x' => n_a ;  b: 'x' => n_b ;""", "--lookahead=3")
        self.assertEqual(parse("x op:+ op:- a", "x op:- op:+ b"),
                         ["=0 (root n_a n_plus@1 n_minus@2)", "=0 (root n_b n_minus@1 n_plus@2)"])


class Oracles(ParserCase):
    def test_is_asked_once_and_only_where_its_token_fits(self):
        # LALR(1) merges the states after 'x', so their row holds T after 'b' too.
        parse = self.build("""%token T\n%oracle 'i' : T { printf("asked "); oracle = 1; }\n%%
            s: 'a' p T | 'b' p 'i' ;  p: q | q 'z' ;  q: 'x' | 'x' 'y' ;""")
        self.assertEqual(parse("a x i", "b x i"), ["asked =0", "=0"])

    def test_the_first_yes_wins(self):
        parse = self.build("""%token A B
            %oracle 'i' : A { oracle = $$ == 0; }
            %oracle 'i' : B { oracle = $$ <= 1; }\n%%
            s: %empty | s A => a | s B => b | s 'i' => i ;""")
        self.assertEqual(parse("i i i"), ["=0 (root (i (b a)))"])

    def test_lr_k_decisions_cannot_ask_and_say_so(self):
        self.write("g.y", "%token T\n%oracle 'i' : T {}\n%%\ns: a 'x' T | b 'x' 'i' ; a: ; b: ;\n")
        self.assertIn("without asking this oracle", self.ltyacc("--lookahead=2", "g.y").stderr)


class Recovery(ParserCase):
    def test_expected_subtokens_are_exact(self):
        self.assertEqual(self.build(EVERYTHING)("v op:< v op:+ v op:> v"), [
            "5: syntax error, unexpected op.'>', expecting end of file or op.'+' or op.'<<' or op.'*' or ','|"
            "5: parsing resumes at op.'>'|=0 (n_list n_error n_value@6)"])

    def test_a_conflict_on_error_is_refused(self):
        self.write("g.y", "%define parse.recovery lr1\n%%\ns: a error | 'x' error ;\na: 'x' ;\n")
        self.assertIn("g.y:4:4: error: conflict on error in state 1", self.ltyacc("g.y", status=1).stderr)
        self.assertFalse((self.folder / "y.tab.c").exists())


class Trees(ParserCase):
    def test_nothing_leaks_when_memory_runs_out(self):
        text = "( v op:+ v , " * 120 + "v v" + " )" * 120
        outputs = self.build(EVERYTHING)(
            *(f"!{count} {text}" for count in range(1, 270)))
        self.assertIn("=0 (n_list", outputs[-1])
        self.assertGreater(sum(output.endswith("memory exhausted|=2") for output in outputs), 240)

    def test_a_deep_tree_needs_no_recursion(self):
        tree, = self.build(EVERYTHING)("v" + " op:+ v" * 100000)
        self.assertEqual(tree.count("n_sum"), 100000)

    def test_compiles_as_cplusplus(self):
        self.assertEqual(self.build(EVERYTHING, compiler=("c++", "-x", "c++"))("w op:+ w op:* v"),
                         ["=0 (n_list (n_sum (n_product n_word@2 n_value@4)))"])

    def test_yacc_recovery_frees_what_it_pops(self):
        parse = self.build("""%token 'v' => n_value\n%destructor { owned--; } 'v'\n%%
            s: %empty | s pair ';' | s error ';' => n_error | s '.' { YYACCEPT; } ;  pair: 'v' 'v' => n_pair ;""")
        self.assertEqual(parse("v v v ; v v ;", "v v ; . x", "v v v"),
                         ["2: syntax error|=0 (root n_error (n_pair n_value@4 n_value@5))",
                          "=0 (root (n_pair n_value@0 n_value@1))", "2: syntax error|=1"])

    def test_a_pure_parser_with_a_prefix_and_locations(self):
        grammar = r"""
            %define api.pure full
            %define api.prefix {list_}
            %define api.token.prefix {T_}
            %define parse.recovery lr1
            %locations
            %parse-param {list_tree **result}
            %code { static int list_lex(LIST_STYPE *, LIST_LTYPE *);
                    static void list_error(LIST_LTYPE *, list_tree **, const char *); }
            %generic op : '+'
            %token op => n_op
            %%
            s: op op => n_pair { YYNODE->value = 7; } ;
            %%
            static int list_lex(LIST_STYPE *value, LIST_LTYPE *place) {
                static int count;
                *value = place->first_line = place->last_line = ++count;
                return count == 1 ? T_op_PLUS : count == 2 ? list_subtoken(T_op, "+") : 0;
            }
            static void list_error(LIST_LTYPE *place, list_tree **result, const char *message) {
                (void) place; (void) result; puts(message);
            }
            static int visit(list_tree *node, int depth, int leaving, void *data) {
                printf("%s %s %d %d %d-%d\n", leaving ? "out" : "in", list_tree_name(node->kind), depth,
                       node->value, node->location.first_line, node->location.last_line);
                return node == data ? 5 : 0;
            }
            int main(void) {
                list_tree *tree = NULL;
                int status = list_parse(&tree) ? 1 : list_tree_walk(tree, visit, tree->children + 1);
                list_tree_free(tree, &tree);
                return status;
            }"""
        self.write("g.y", grammar)
        self.assertIn("api.tree.result", self.ltyacc("g.y", status=1).stderr)
        self.ltyacc("-Dapi.tree.result={*result}", "-o", "g.c", "g.y")
        self.call("cc", "-std=c89", *STRICT, *CHECKED, "-o", "g", "g.c")
        self.assertEqual(self.call("./g", status=5).stdout.splitlines(),
                         ["in n_pair 0 7 1-2", "in n_op 1 1 1-1", "out n_op 1 1 1-1", "in n_op 1 2 2-2"])


class OptIn(ParserCase):
    USES = {"%oracle": "%token T\n%oracle 'x' : T {}\n%%\ns: T | 'x' ;",
            "generic tokens": "%generic op : '+'\n%%\ns: op ;",
            "tree building": "%%\ns: 'x' => n ;",
            "parse.recovery lr1": "%define parse.recovery lr1\n%%\ns: 'x' ;"}

    def test_the_python_skeleton_refuses_each_by_name(self):
        for name, grammar in self.USES.items():
            with self.subTest(name):
                self.write("g.y", '%language "python"\n' + grammar)
                self.assertRegex(self.ltyacc("g.y", status=1).stderr, f"error: .*{name}")

    def test_each_compiles_alone_and_adds_nothing_to_a_plain_parser(self):
        marks = ["yyasked", "yysubtoken", "yyforest", "yyunwinding"]
        for index, grammar in enumerate([*self.USES.values(), "%%\ns: 'x' ;"]):
            with self.subTest(grammar):
                self.build(grammar)
                code = (self.folder / "parser.c").read_text().split("static char line[")[0]
                self.assertEqual([mark for mark in marks if mark in code], marks[index:index + 1])
