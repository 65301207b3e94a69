/* Each suspicion is put to the test: the file is scanned again in the other way, and must then get
 * well past the error. */
#include "core/run/text/hints.h"

#include <ctype.h>

enum { TOKENS_BACK = 2, MOST_RANKS = 4, TOKENS_FURTHER = 3, BYTES_TO_SPEND = 100 << 20 };

static bool is_in_a_rule(const Grammar *grammar, SymbolId token) {
    for (ItemId item = 0; item < grammar->item_count; item++)
        if (grammar->items[item].next == token)
            return true;
    return false;
}

static bool gets_further(const TextParse *parse, InputText text, int at) {
    return parse->result == PARSE_ACCEPTED ||
           (parse->result == PARSE_REJECTED && at + TOKENS_FURTHER < text.count &&
            parse->last.extent.offset >= input_lexeme(text, at + TOKENS_FURTHER)->extent.offset);
}

static void find_other_split(const Machine *machine, InputText text, int at, ScannerFault *fault) {
    const Scanner *scanner = machine->grammar->scanner;
    long bytes_left = BYTES_TO_SPEND;
    for (int position = at; position >= int_max(at - TOKENS_BACK, 0); position--) {
        const Lexeme *lexeme = input_lexeme(text, position);
        for (int rank = 1; rank <= MOST_RANKS && lexeme->text.length > 0 &&
                           (bytes_left -= text.source->length) > 0;
             rank++) {
            const TextParse parse = text_parse(
                machine, text.source, (TextAim){.offset = lexeme->text.offset, .rank = rank});
            const Lexeme *other = &parse.detoured;
            /* Dropping text, or cutting a word or a number in two, is not what anyone meant. */
            const char *cut = text.source->text + other->text.offset + other->text.length;
            if (other->text.offset != lexeme->text.offset || other->token <= SYMBOL_UNDEFINED ||
                other->text.length == 0 ||
                (other->text.length < lexeme->text.length && isalnum((unsigned char)cut[-1]) &&
                 isalnum((unsigned char)*cut)) ||
                (other->text.length == lexeme->text.length &&
                 scanner_is_catch_all(scanner, other->rule)) ||
                !gets_further(&parse, text, at))
                continue;
            *fault = (ScannerFault){SCANNER_SPLITS_OTHERWISE, position, .instead = *other};
            return;
        }
    }
}

ScannerFault scanner_fault_find(const Machine *machine, InputText text, int at) {
    const TextParse parse = text_parse(machine, text.source, (TextAim){0});
    const Lexeme *lexeme = input_lexeme(text, at);
    ScannerFault fault = {.position = at};
    if (parse.failure)
        return (ScannerFault){SCANNER_HAS_FAILED, at, .failure = parse.failure,
                              .failed_line = parse.failed_line};
    if (parse.late.rule && parse.late.token + TOKENS_BACK >= at) {
        const TextParse early = text_parse(machine, text.source, (TextAim){.early = parse.late});
        if (gets_further(&early, text, at))
            return (ScannerFault){SCANNER_STEERED_LATE, parse.late.token,
                                  .late_action = parse.late.rule};
    }
    if (lexeme->rule != NO_SCANNER_RULE &&
        scanner_is_catch_all(machine->grammar->scanner, lexeme->rule) &&
        !is_in_a_rule(machine->grammar, lexeme->token))
        fault.kind = SCANNER_CATCHES_ALL;
    else
        find_other_split(machine, text, at, &fault);
    return fault;
}
