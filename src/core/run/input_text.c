/* Ties the tokens of a run to the text that they come from. */
#include "core/base/unicode.h"
#include "core/run/run.h"

#include <strings.h>

const char *lexeme_value(const Symbol *token, const Source *source, const Lexeme *lexeme,
                         Arena *arena) {
    enum { LONGEST = 40 };
    const char *text = source->text + lexeme->extent.offset;
    const size_t length = (size_t)int_min(lexeme->extent.length, LONGEST);
    const char *name = token->alias ? token->alias : token->identifier;
    if (length == 0 || (length == 1 && token->code == (unsigned char)*text && token->code > 0) ||
        (name && strlen(name) == length && strncasecmp(name, text, length) == 0))
        return NULL;
    Buffer value = {0};
    escape_bytes(&value, text, length);
    const char *kept = arena_string(arena, value.data, value.length);
    buffer_free(&value);
    return kept;
}

static InputPlace place_of(const Source *source, SourcePlace *place, Location extent) {
    source_move_place(source, place, extent.offset);
    const SourcePlace first = *place;
    source_move_place(source, place, extent.offset + extent.length);
    return (InputPlace){first.line, first.column, place->line,
                        int_max(place->column - 1, place->line == first.line ? first.column : 1)};
}

void run_set_text(Run *run, InputText text) {
    SourcePlace place = {0};
    run->text = text;
    run->text.lexemes = ARENA_COPY(&run->arena, text.lexemes, text.count);
    for (int i = 0; i < run->input.count; i++) {
        InputToken *token = &run->input.items[i];
        const Lexeme *lexeme = input_lexeme(text, i);
        if (token->place.first_line == 0)
            token->place = place_of(text.source, &place, lexeme->extent);
        if (token->text || text.kind == TEXT_OF_NAMES)
            continue;
        token->text = lexeme_value(&run->machine->grammar->symbols[token->token], text.source,
                                   lexeme, &run->arena);
        token->is_stray = token->text && token->token == SYMBOL_UNDEFINED;
    }
}

int input_position_at(InputText text, int offset) {
    int low = 0, high = text.count - 1;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        const Location place = text.lexemes[middle].extent;
        if (place.offset + place.length > offset)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}
