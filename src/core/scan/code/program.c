#include "core/grammar/declarations.h"
#include "core/scan/code/reader.h"

SymbolId program_token(const Grammar *grammar, const char *name) {
    static const char *const endings[] = {"YYEOF", "YYerror", "YYUNDEF"};
    const char *prefix = grammar_define(grammar, "api.token.prefix");
    const size_t length = strlen(name);
    for (SymbolId token = SYMBOL_END; token <= SYMBOL_UNDEFINED; token++) {
        const size_t ending = strlen(endings[token]);
        if (length >= ending && strcmp(name + length - ending, endings[token]) == 0)
            return token;
    }
    for (int tries = 0; tries < 2; tries++) {
        const SymbolId symbol = grammar_find_symbol(grammar, name);
        const char *identifier = symbol == NO_SYMBOL ? NULL : grammar->symbols[symbol].identifier;
        if (identifier && symbol != SYMBOL_ERROR && grammar_is_token(grammar, symbol) &&
            strcmp(identifier, name) == 0)
            return symbol;
        if (!prefix || strncmp(name, prefix, strlen(prefix)) != 0)
            break;
        name += strlen(prefix);
    }
    return NO_SYMBOL;
}

int code_line(const Program *program, const CodeNode *node) {
    return program->preprocessor.words.items[node->first_word].line;
}

void code_spell(const Program *program, const CodeNode *node, Buffer *out) {
    const CodeWord *words = program->preprocessor.words.items;
    for (const CodeWord *word = words + node->first_word; word < words + node->end_word; word++) {
        static const char SPACED[] = " == != <= >= && || = ? : < > ";
        const bool is_apart =
            word > words + node->first_word &&
            ((word->kind != WORD_SIGN && word[-1].kind != WORD_SIGN) || word_is(&word[-1], ",") ||
             word_is_in(word, SPACED) || word_is_in(&word[-1], SPACED));
        buffer_printf(out, "%s%s", is_apart ? " " : "", word->text);
    }
}

static void read_enumeration(CodeReader *reader) {
    for (long value = 0; peek_word(reader, 0)->kind == WORD_NAME; value++) {
        const char *name = peek_word(reader, 0)->text;
        reader->at++;
        const CodeNode *given = accept_word(reader, "=") ? read_value(reader) : NULL;
        if (given && given->kind != CODE_NUMBER)
            break;
        value = given ? given->value : value;
        declare_variable(reader, GLOBAL_SCOPE, name,
                         (CodeVariable){value, .is_lasting = true, .is_known = true});
        accept_word(reader, ",");
    }
}

/* At the brace that follows the words from `first` on. Returns whether it opens a function. */
static bool note_function(CodeReader *reader, int first) {
    Program *program = reader->program;
    const CodeWord *words = program->preprocessor.words.items;
    int at = reader->at - 1;
    while (at > first && words[at].kind == WORD_NAME)
        at--;
    if (at <= first || !word_is(&words[at], ")"))
        return false;
    for (int depth = 0;
         at > first && (depth += word_is(&words[at], ")") - word_is(&words[at], "(")) > 0;)
        at--;
    if (at > first && words[at - 1].kind == WORD_NAME &&
        interner_add(&program->function_names, words[at - 1].text, strlen(words[at - 1].text),
                     NULL) == program->functions.count)
        VECTOR_PUSH(&program->functions,
                    (CodeFunction){at + 1, .is_in_grammar = reader->is_in_grammar});
    return true;
}

/* Notes functions, variables and constants. What is not understood is passed over. */
static void read_top_level(Program *program, int start, bool is_in_grammar) {
    CodeReader reader = {program, start, GLOBAL_SCOPE, false, is_in_grammar, 0, false};
    while (peek_word(&reader, 0)->kind != WORD_END) {
        const int first = reader.at;
        skip_to_word(&reader, " ; { = ");
        const int stop = reader.at;
        bool is_enumeration = false, is_namespace = stop == first;
        for (const CodeWord *word = peek_word(&reader, 0) - (stop - first);
             word < peek_word(&reader, 0); word++) {
            is_enumeration |= word_is(word, "enum");
            is_namespace |= word_is_in(word, " namespace \"C\" ");
        }
        if (!word_is(peek_word(&reader, 0), "{")) {
            reader.at = first;
            read_declaration(&reader);
            reader.at = stop;
            skip_to_word(&reader, " ; ");
        } else if (note_function(&reader, first) || !is_namespace) {
            reader.at++;
            if (is_enumeration && !word_is(peek_word(&reader, 0) - 2, ")"))
                read_enumeration(&reader);
            reader.at = stop + 1;
            skip_to_word(&reader, " ");
        }
        reader.has_failed = false;
        reader.at += peek_word(&reader, 0)->kind != WORD_END;
    }
}

static CodeNode *read_action(Program *program, int start, int scope, bool is_in_grammar) {
    return read_statements(
        &(CodeReader){program, start, scope, !is_in_grammar, is_in_grammar, 0, false});
}

static void read_stretches(Program *program, const Locations *code) {
    for (int i = 0; i < code->count; i++)
        read_top_level(program,
                       preprocess(&program->preprocessor, program->file->source, code->items[i]),
                       false);
}

/* Macros hold from where they are defined, but functions may come after the rules that call them.
 */
static void read_scanner(Program *program) {
    const FlexFile *file = program->file;
    Preprocessor *preprocessor = &program->preprocessor;
    read_stretches(program, &file->head);
    IntVector entries = {0}, starts = {0};
    for (int i = 0; i < file->entry.count; i++)
        VECTOR_PUSH(&entries, preprocess(preprocessor, file->source, file->entry.items[i]));
    const int first_call = preprocess_macro(preprocessor, "YY_USER_INIT"),
              each_match = preprocess_macro(preprocessor, "YY_USER_ACTION");
    for (int i = 0; i < file->rules.count; i++)
        VECTOR_PUSH(&starts, preprocess(preprocessor, file->source, file->rules.items[i].action));
    read_stretches(program, &file->tail);
    program->scanner_words = preprocessor->words.count;
    program->each_call = ARENA_NEW(&program->arena, CodeNode, 1);
    program->each_call->kind = CODE_BLOCK;
    for (int i = 0; i < entries.count; i++)
        adopt_code(program->each_call, read_action(program, entries.items[i], ENTRY_SCOPE, false));
    program->first_call = read_action(program, first_call, program->scope_count++, false);
    program->each_match = read_action(program, each_match, program->scope_count++, false);
    program->actions = ARENA_NEW(&program->arena, CodeNode *, file->rules.count);
    for (int i = 0; i < starts.count; i++)
        program->actions[i] = read_action(program, starts.items[i], program->scope_count++, false);
    VECTOR_FREE(&entries);
    VECTOR_FREE(&starts);
}

/* Whether the parser has anything to steer the scanner by. */
static bool can_be_steered(const Program *program) {
    for (int i = 0; i < program->variables.count; i++)
        if (program->variables.items[i].is_needed && program->variables.items[i].is_lasting)
            return true;
    return program->file->conditions.keys.count > 1;
}

static void read_grammar(Program *program) {
    const Grammar *grammar = program->grammar;
    for (int i = 0; i < grammar->declarations->block_count; i++) {
        const Block *block = &grammar->declarations->blocks[i];
        if (block->kind == BLOCK_PROLOGUE || block->kind == BLOCK_CODE ||
            block->kind == BLOCK_EPILOGUE)
            read_top_level(
                program, preprocess(&program->preprocessor, grammar->source, block->code.location),
                true);
    }
    program->steering = ARENA_NEW(&program->arena, CodeNode *, grammar->rule_count);
    for (RuleId id = 1; id < grammar->rule_count; id++)
        if (grammar->rules[id].action.text)
            program->steering[id] = read_action(program,
                                                preprocess(&program->preprocessor, grammar->source,
                                                           grammar->rules[id].action.location),
                                                program->scope_count++, true);
}

/* Returns whether any is left. */
static bool keep_what_matters(CodeNode **nodes, int count) {
    bool is_any_left = false;
    for (int i = 0; i < count; i++) {
        nodes[i] = nodes[i] && nodes[i]->matters ? nodes[i] : NULL;
        is_any_left |= nodes[i] != NULL;
    }
    return is_any_left;
}

void program_read(Program *program) {
    program->scope_count = ENTRY_SCOPE + 1;
    read_scanner(program);
    program_find_what_matters(program);
    if (program->grammar->dialect == DIALECT_C && can_be_steered(program)) {
        read_grammar(program);
        program_find_what_matters(program);
        if (!keep_what_matters(program->steering, program->grammar->rule_count))
            program->steering = NULL;
    }
    keep_what_matters(program->actions, program->file->rules.count);
    keep_what_matters(&program->first_call, 1);
    keep_what_matters(&program->each_call, 1);
    keep_what_matters(&program->each_match, 1);
    /* A global that no code here sets is there to be set by the rest of the program. */
    for (int i = 0; i < program->variables.count; i++) {
        CodeVariable *variable = &program->variables.items[i];
        variable->is_known &= variable->is_assigned || !variable->is_shared;
        if (variable->is_needed)
            VECTOR_PUSH(&program->needed, i);
    }
}

void program_free(Program *program) {
    preprocessor_free(&program->preprocessor);
    interner_free(&program->variable_names);
    interner_free(&program->function_names);
    VECTOR_FREE(&program->variables);
    VECTOR_FREE(&program->functions);
    VECTOR_FREE(&program->needed);
    arena_free(&program->arena);
}
