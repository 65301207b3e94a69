#include "core/run/tokens.h"

#include "core/base/unicode.h"
#include "core/grammar/literal.h"
#include "core/read/yacc/pasted.h"
#include "core/run/interpret.h"
#include "core/run/trace/scan.h"

#include <ctype.h>

enum { LONGEST_OPERATOR = 8, LONGEST_SHOWN = 60, LONGEST_LITERAL = 256 };

typedef struct {
    const Grammar *grammar;
    const Source *source;
    TokenList *list;
    Diagnostics *diagnostics;
    Buffer word;

    SymbolId name, number;
} Reader;

static bool is_space(char c) {
    return c && strchr(" \t\n\r\f\v", c);
}

static bool is_word_part(char c) {
    return is_letter(c) || is_digit(c) || (unsigned char)c >= 0x80;
}

static const char *spell(Reader *reader, Location location) {
    buffer_truncate(&reader->word, 0);
    buffer_append(&reader->word, reader->source->text + location.offset, (size_t)location.length);
    return buffer_text(&reader->word);
}

/* A nonterminal's name does not hide a token that has it as an alias. */
static Terminal find_token(const Grammar *grammar, const char *spelling) {
    SymbolId symbol = grammar_find_symbol(grammar, spelling);
    if (symbol != NO_SYMBOL && !grammar_is_token(grammar, symbol)) {
        Buffer quoted = {0};
        buffer_printf(&quoted, "\"%s\"", spelling);
        symbol = grammar_find_symbol(grammar, quoted.data);
        buffer_free(&quoted);
    }
    SubtokenId subtoken = grammar_find_subtoken(grammar, spelling);
    if (subtoken == NO_SUBTOKEN)
        return (Terminal){symbol, NO_SUBTOKEN};
    Terminal specific = {grammar->extensions->subtokens[subtoken].token, subtoken};
    /* Where a token has the same text, the scanner returns the one that an oracle starts from. */
    bool is_scanned = symbol == NO_SYMBOL;
    for (int i = 0; i < grammar->extensions->oracle_count; i++) {
        const Oracle *oracle = &grammar->extensions->oracles[i];
        is_scanned |= oracle_is_about(oracle, specific) && oracle->to.token == symbol &&
                      !strchr("'\"", spelling[0]);
    }
    return is_scanned ? specific : (Terminal){symbol, NO_SUBTOKEN};
}

static void add_token(Reader *reader, InputToken token, Location location) {
    VECTOR_PUSH(&reader->list->input, token);
    VECTOR_PUSH(&reader->list->lexemes, lexeme_at(token.token, location));
}

static InputToken typed_token(Reader *reader, Location location) {
    Terminal terminal = find_token(reader->grammar, spell(reader, location));
    InputToken token = input_token(terminal.token);
    token.subtoken = terminal.subtoken;
    return token;
}

/* ID:TYPENAME is an ID whose oracle says yes to TYPENAME; ID:ID one whose oracles all say no. */
static bool is_answered(Reader *reader, Location word, int colon, InputToken *token) {
    const Extensions *extensions = reader->grammar->extensions;
    *token = typed_token(reader, (Location){word.offset, colon});
    token->answer =
        find_token(reader->grammar,
                   spell(reader, (Location){word.offset + colon + 1, word.length - colon - 1}));
    for (int i = 0; i < extensions->oracle_count; i++) {
        const Oracle *oracle = &extensions->oracles[i];
        if (oracle_is_about(oracle, (Terminal){token->token, token->subtoken}) &&
            (token->answer.token == oracle->to.token || token->answer.token == token->token))
            return true;
    }
    return false;
}

/* Examples have a letter for a name, and digits for a number. */
static SymbolId token_of_filler(Reader *reader, Location word) {
    const char *text = spell(reader, word);
    if (text[strspn(text, "0123456789")] == '\0')
        return reader->number;
    return word.length == 1 && islower((unsigned char)*text) &&
                   grammar_find_symbol(reader->grammar, text) == NO_SYMBOL
               ? reader->name
               : NO_SYMBOL;
}

static bool take_token(Reader *reader, Location word) {
    InputToken token = typed_token(reader, word);
    if (token.token == NO_SYMBOL && (token.token = token_of_filler(reader, word)) != NO_SYMBOL)
        reader->list->has_fillers = true;
    bool is_found = token.token != NO_SYMBOL;
    bool may_answer = reader->grammar->extensions && word.length <= LONGEST_LITERAL;
    for (int i = 1; !is_found && may_answer && i + 1 < word.length; i++)
        is_found =
            reader->source->text[word.offset + i] == ':' && is_answered(reader, word, i, &token);
    if (is_found)
        add_token(reader, token, word);
    return is_found;
}

static void complain(Reader *reader, Location location) {
    const Grammar *grammar = reader->grammar;
    const char *word = spell(reader, location);
    SymbolId near = grammar_nearest_symbol(grammar, word);
    int shown = int_min(location.length, LONGEST_SHOWN);
    if (grammar_find_symbol(grammar, word) != NO_SYMBOL)
        diagnose_error(reader->diagnostics, location,
                       "%.*s is a nonterminal; write the tokens that it stands for", shown, word);
    else if (near != NO_SYMBOL && grammar_is_token(grammar, near) && location.length > 1)
        diagnose_error(reader->diagnostics, location, "no token is called %.*s; did you mean %s?",
                       shown, word,
                       grammar->symbols[near].identifier && isupper((unsigned char)word[0])
                           ? grammar->symbols[near].identifier
                           : grammar->symbols[near].name);
    else if (is_digit(word[0]))
        diagnose_error(reader->diagnostics, location,
                       "no token is called %.*s; write the token's name, not its text", shown,
                       word);
    else
        diagnose_error(reader->diagnostics, location, "no token is called %.*s", shown, word);
}

/* Curly quotes and odd spaces get the messages that they get in a grammar. */
static bool report_pasted(Reader *reader, Location word) {
    const char *text = reader->source->text;
    for (int at = word.offset; at < word.offset + word.length; at++) {
        uint32_t code = 0;
        size_t size = utf8_decode(text + at, (size_t)(reader->source->length - at), &code);
        if (pasted_space_size(text + at) || (code >= 0x2018 && code <= 0x201F)) {
            pasted_report_stray(text, at, reader->diagnostics);
            return true;
        }
        at += (int)size - 1;
    }
    return false;
}

/* One piece of a word such as f(x,y): a literal, a name, or the longest operator. Returns its
 * length, or 0 after an error. */
static int take_piece(Reader *reader, Location rest) {
    const char *start = reader->source->text + rest.offset;
    Scan scan = {start, start + rest.length};
    bool is_operator = !scan_quoted(&scan) && !is_word_part(*start);
    if (scan.at == start)
        while (scan.at < scan.end && is_word_part(*scan.at) != is_operator &&
               (!is_operator || scan.at - start < LONGEST_OPERATOR))
            scan.at++;
    Location piece = {rest.offset, (int)(scan.at - start)};
    while (!take_token(reader, piece)) {
        if (!is_operator || piece.length == 1) {
            complain(reader, piece);
            return 0;
        }
        piece.length--;
    }
    return piece.length;
}

static bool is_full(const Reader *reader) {
    return reader->list->input.count > TOKEN_COUNT_LIMIT;
}

static void read_word(Reader *reader, Location word) {
    if (take_token(reader, word) || report_pasted(reader, word))
        return;
    if (grammar_find_symbol(reader->grammar, spell(reader, word)) != NO_SYMBOL) {
        complain(reader, word);
        return;
    }
    for (int taken = 1; word.length > 0 && taken > 0 && !is_full(reader); word.length -= taken) {
        taken = take_piece(reader, word);
        word.offset += taken;
    }
}

/* A literal can hold spaces. A quote that starts none of the grammar's is an ordinary character. */
static Location next_word(Reader *reader, int offset) {
    const char *text = reader->source->text;
    Scan scan = {text + offset, text + int_min(reader->source->length, offset + LONGEST_LITERAL)};
    int end = offset;
    if (scan_quoted(&scan)) {
        Location literal = {offset, (int)(scan.at - text) - offset};
        if (find_token(reader->grammar, spell(reader, literal)).token != NO_SYMBOL)
            end += literal.length;
    }
    while (text[end] && !is_space(text[end]))
        end++;
    return (Location){offset, end - offset};
}

/* Another tool has a function for each start symbol, where this machine has a token. */
static void choose_entry(Reader *reader) {
    const Grammar *grammar = reader->grammar;
    const Symbol *start = &grammar->symbols[grammar->start];
    TokenList *list = reader->list;
    if (grammar->syntax == SYNTAX_YACC || strcmp(start->name, "$start") != 0 ||
        bitset_has(start->first, list->input.items[0].token))
        return;
    const Rule *first = &grammar->rules[start->rules[0]];
    add_token(reader, input_token(SYMBOL_END), NOWHERE);
    for (int i = list->input.count - 1; i > 0; i--) {
        list->input.items[i] = list->input.items[i - 1];
        list->lexemes.items[i] = list->lexemes.items[i - 1];
    }
    list->input.items[0] = input_token(first->rhs[0]);
    list->lexemes.items[0] =
        lexeme_at(first->rhs[0], (Location){list->lexemes.items[1].extent.offset, 0});
    diagnose_remark(reader->diagnostics, NOWHERE,
                    "parsed as %s; for another start symbol, begin with a token such as %s",
                    grammar->symbols[first->rhs[1]].name,
                    grammar->symbols[grammar->rules[start->rules[1]].rhs[0]].name);
}

bool tokens_read(const Grammar *grammar, const Source *source, TokenList *list,
                 Diagnostics *diagnostics) {
    Reader reader = {grammar,
                     source,
                     list,
                     diagnostics,
                     .name = grammar_plain_token(grammar, SORT_NAME),
                     .number = grammar_plain_token(grammar, SORT_NUMBER)};
    Location word = {0, 0};
    int errors = diagnostics->error_count;
    *list = (TokenList){0};
    for (int at = 0; at < source->length && diagnostics->error_count - errors <= ERROR_LIMIT;) {
        if (is_space(source->text[at])) {
            at++;
            continue;
        }
        word = next_word(&reader, at);
        read_word(&reader, word);
        at += word.length;
        if (is_full(&reader)) {
            diagnose_error(diagnostics, NOWHERE, "there are more than %d tokens",
                           TOKEN_COUNT_LIMIT);
            break;
        }
    }
    for (int i = 0; i + 1 < list->input.count; i++) {
        if (list->input.items[i].token == SYMBOL_END) {
            diagnose_error(diagnostics, list->lexemes.items[i + 1].extent,
                           "nothing can follow the end of the input");
            break;
        }
    }
    if (list->input.count == 0 || VECTOR_LAST(&list->input).token != SYMBOL_END)
        add_token(&reader, input_token(SYMBOL_END), (Location){word.offset + word.length, 0});
    if (diagnostics->error_count == errors)
        choose_entry(&reader);
    buffer_free(&reader.word);
    return diagnostics->error_count == errors;
}

void tokens_free(TokenList *list) {
    VECTOR_FREE(&list->input);
    VECTOR_FREE(&list->lexemes);
}

Run *run_typed(const Machine *machine, const Source *source, Diagnostics *diagnostics) {
    TokenList list;
    Run *run = tokens_read(machine->grammar, source, &list, diagnostics)
                   ? run_input(machine, &list.input)
                   : NULL;
    if (run)
        run_set_text(run,
                     (InputText){source, list.lexemes.items, list.lexemes.count, TEXT_OF_NAMES});
    tokens_free(&list);
    return run;
}

/* Such as NUM, but not IF where the scanner takes it for that token too. */
static bool is_only_a_name(const Grammar *grammar, const char *word) {
    const SymbolId token =
        isupper((unsigned char)word[0]) && word[1] ? grammar_find_symbol(grammar, word) : NO_SYMBOL;
    if (token == NO_SYMBOL || !grammar_is_token(grammar, token))
        return false;
    Scanning scanning = {.scanner = grammar->scanner};
    scanning_start(&scanning, word, (int)strlen(word));
    if (grammar->scanner->first_token != NO_SYMBOL)
        scanning_next(&scanning);
    const bool scans_to_it = scanning_next(&scanning).token == token;
    scanning_free(&scanning);
    return !scans_to_it;
}

bool typed_is_text(const Grammar *grammar, const Source *source) {
    if (!grammar->scanner)
        return false;
    TokenList list;
    Diagnostics diagnostics = {0};
    bool is_text = !tokens_read(grammar, source, &list, &diagnostics) || list.has_fillers;
    Buffer word = {0};
    for (const char *at = source->text; is_text && *at; at += word.length ? word.length : 1) {
        buffer_truncate(&word, 0);
        while (is_word_part(at[word.length]))
            buffer_char(&word, at[word.length]);
        is_text = !is_only_a_name(grammar, buffer_text(&word));
    }
    buffer_free(&word);
    diagnostics_free(&diagnostics);
    tokens_free(&list);
    return is_text;
}

void tokens_spell(const Grammar *grammar, const IntVector *tokens, Buffer *out) {
    for (int i = 0; i < tokens->count && tokens->items[i] != SYMBOL_END; i++)
        buffer_printf(out, i ? " %s" : "%s",
                      terminal_name(grammar, terminal_for(grammar, tokens->items[i])));
}
