#include "render/run/repair.h"

#include "render/example.h"
#include "render/names.h"
#include "render/run/errors.h"

enum { MOST_LISTED = 6 };

typedef struct {
    const Grammar *grammar;
    const IntVector *tokens;
    InputText input;
    Text text;
} Teller;

/* By its text, where that is fixed and its name does not show it. */
static void tell_inserted(Teller *teller, SymbolId token) {
    const Scanner *scanner = teller->input.kind >= TEXT_GIVEN ? teller->grammar->scanner : NULL;
    const TokenTexts *texts = scanner ? &scanner->texts[token] : NULL;
    const char *name = teller->grammar->symbols[token].name;
    if (texts && texts->count > 0 && texts->variety <= 1 &&
        token_sort(teller->grammar, token) == SORT_OTHER && !strchr("'\"", *name) &&
        texts->texts[0][0] && !strchr(texts->texts[0], '"')) {
        text_add(&teller->text, STYLE_PLAIN, "\"");
        text_bytes(&teller->text, STYLE_PLAIN, (Link){0}, texts->texts[0],
                   (Location){0, (int)strlen(texts->texts[0])});
        text_add(&teller->text, STYLE_PLAIN, "\"");
    } else {
        text_add(&teller->text, STYLE_PLAIN, "%s",
                 texts && token_sort(teller->grammar, token) != SORT_OTHER ? "some " : "");
        text_symbol(&teller->text, teller->grammar, token);
    }
}

static void tell_present(Teller *teller, int position) {
    const SymbolId token = teller->tokens->items[position];
    const Lexeme *lexeme =
        teller->input.kind >= TEXT_GIVEN ? input_lexeme(teller->input, position) : NULL;
    if (token == SYMBOL_END)
        text_add(&teller->text, STYLE_PLAIN, "the end");
    else if (lexeme && lexeme->extent.length > 0 && teller->grammar->symbols[token].name[0] != '\'')
        text_quoted(&teller->text, teller->input.source, lexeme->extent);
    else
        text_symbol(&teller->text, teller->grammar, token);
}

static void tell_tokens(Teller *teller, Hunk hunk, bool inserted) {
    const int count = inserted ? hunk.edit_count - hunk.deleted_count : hunk.deleted_count;
    for (int i = 0, told = 0; i < hunk.edit_count && told < MOST_LISTED; i++) {
        if ((hunk.edits[i].inserted != NO_SYMBOL) != inserted)
            continue;
        text_add(&teller->text, STYLE_PLAIN, " ");
        if (inserted)
            tell_inserted(teller, hunk.edits[i].inserted);
        else
            tell_present(teller, hunk.edits[i].position);
        told++;
    }
    if (count > MOST_LISTED)
        text_add(&teller->text, STYLE_PLAIN, " and %d more tokens", count - MOST_LISTED);
}

static void tell_hunk(Teller *teller, Hunk hunk, bool is_first, const char *ending) {
    const char *pointer =
        is_first && teller->tokens->items[hunk.position] != SYMBOL_END ? " this" : "";
    if (hunk.deleted_count == 0) {
        text_add(&teller->text, STYLE_PLAIN, "insert%s", ending);
        tell_tokens(teller, hunk, true);
        text_add(&teller->text, STYLE_PLAIN, " before%s ", pointer);
        tell_present(teller, hunk.position);
        return;
    }
    const bool replaces = hunk.deleted_count < hunk.edit_count;
    text_add(&teller->text, STYLE_PLAIN, "%s%s%s", replaces ? "replace" : "delete", ending,
             pointer);
    tell_tokens(teller, hunk, false);
    if (replaces) {
        text_add(&teller->text, STYLE_PLAIN, " with");
        tell_tokens(teller, hunk, true);
    }
}

void note_repair(Diagnostics *diagnostics, const Grammar *grammar, const IntVector *tokens,
                 InputText text, const TokenEdit *edits, int count, bool is_made) {
    Teller teller = {grammar, tokens, text, .text = {.line_is_open = false}};
    const Hunk first = repair_hunk(edits, count);
    if (!is_made && first.edit_count == count && hunk_mends_spelling(grammar, text, first)) {
        tell_present(&teller, first.position);
        text_add(&teller.text, STYLE_PLAIN, " may be a typo for the keyword ");
        tell_inserted(&teller, edits->inserted);
    } else {
        text_add(&teller.text, STYLE_PLAIN, is_made ? "the parser " : "to repair the input, ");
        for (int i = 0; i < count;) {
            const Hunk hunk = repair_hunk(edits + i, count - i);
            text_add(&teller.text, STYLE_PLAIN, "%s", i > 0 ? ", and " : "");
            tell_hunk(&teller, hunk, i == 0, is_made ? "s" : "");
            i += hunk.edit_count;
        }
    }
    note_at(diagnostics, text, first.position, first.position + int_max(first.deleted_count, 1),
            &teller.text);
}
