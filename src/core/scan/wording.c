/* Adds a token at a time, and scans all the text again to see that it still gives the tokens. Where
 * no text and no gap does, it goes back. */
#include "core/scan/wording.h"

#include "core/grammar/literal.h"
#include "core/scan/scanning.h"

enum { MOST_WORDED_TOKENS = 2100, FEWEST_TRIES = 300, TRIES_PER_TOKEN = 30, GAP_COUNT = 3 };

typedef struct {
    const Scanner *scanner;
    const SymbolId *tokens;
    int count;
    Wording *wording;
    Scanning scanning;
    int tries_left;
} WordSearch;

/* A token that is to have no text must not take a gap that is its text, as a newline can be. */
static bool is_own_text(const WordSearch *search, const Lexeme *lexeme) {
    const TokenTexts *texts = &search->scanner->texts[lexeme->token];
    return texts->count > 0 && lexeme->text.length > 0 &&
           strlen(texts->texts[0]) == (size_t)lexeme->text.length &&
           memcmp(texts->texts[0], scanning_text(&search->scanning, lexeme),
                  (size_t)lexeme->text.length) == 0;
}

/* Whether the text starts with the first so many tokens, each in its place; and if it `is_whole`,
 * has no more. */
static bool starts_right(WordSearch *search, int count, bool is_whole) {
    const Wording *wording = search->wording;
    scanning_start(&search->scanning, buffer_text(&wording->text), (int)wording->text.length);
    for (int i = 0; i < count; i++) {
        const Lexeme lexeme = scanning_next(&search->scanning);
        const Location place = wording->places.items[i];
        if (lexeme.token != search->tokens[i] ||
            (place.length == 0 && is_own_text(search, &lexeme)) ||
            (place.length > 0 &&
             (lexeme.extent.offset < place.offset ||
              lexeme.extent.offset + lexeme.extent.length > place.offset + place.length)))
            return false;
    }
    return !is_whole || (scanning_next(&search->scanning).token == search->scanner->endless_token &&
                         !search->scanning.failure);
}

/* Some tokens show only once something follows them. Only at the very end does that stay. */
static bool fits(WordSearch *search, int count) {
    static const char *const followers[] = {"", "\n", " a"};
    Buffer *text = &search->wording->text;
    const size_t length = text->length;
    const bool is_whole = count == search->count;
    search->tries_left--;
    for (int i = 0; i < COUNT_OF(followers) - is_whole; i++) {
        buffer_string(text, followers[i]);
        const bool is_right = starts_right(search, count, is_whole);
        if (!is_right || !is_whole)
            buffer_truncate(text, length);
        if (is_right)
            return true;
    }
    return false;
}

static bool is_wordy(char byte) {
    return is_letter(byte) || is_digit(byte);
}

static bool usually_has_blank(const WordSearch *search, int index, const char *next) {
    const Buffer *text = &search->wording->text;
    if (text->length == 0 || strchr("([ \n", text->data[text->length - 1]) ||
        strchr(")],;\n", *next) || strcmp(next, ":") == 0)
        return false;
    const bool follows_name =
        index > 0 && search->scanner->sorts[search->tokens[index - 1]] == SORT_NAME;
    if (strcmp(next, ".") == 0 || (text->data[text->length - 1] == '.' && is_wordy(*next)))
        return !follows_name && !is_wordy(*next);
    return !(follows_name && strchr("([", *next));
}

/* Option 0 is no text at all. The others go through the token's texts, each with every gap. */
static bool add_option(WordSearch *search, int index, int option) {
    Wording *wording = search->wording;
    const TokenTexts *texts = &search->scanner->texts[search->tokens[index]];
    const char *text = "";
    if (option > 0) {
        int uses = 0, which = (option - 1) / GAP_COUNT;
        for (int i = 0; i < index; i++)
            uses += search->tokens[i] == search->tokens[index];
        which = which < texts->variety ? (which + uses) % texts->variety : which;
        text = texts->texts[which];
        const int gap = (option - 1) % GAP_COUNT;
        buffer_string(&wording->text, gap == 2                                        ? "\n"
                                      : usually_has_blank(search, index, text) != gap ? " "
                                                                                      : "");
    }
    wording->places.items[index] = (Location){(int)wording->text.length, (int)strlen(text)};
    buffer_string(&wording->text, text);
    return fits(search, index + 1);
}

bool wording_find(const Scanner *scanner, const SymbolId *tokens, int count, Wording *wording) {
    while (count > 0 && tokens[count - 1] == SYMBOL_END)
        count--;
    *wording = (Wording){0};
    for (int i = 0; i < count; i++)
        if (count > MOST_WORDED_TOKENS || tokens[i] <= SYMBOL_UNDEFINED ||
            !grammar_is_token(scanner->grammar, tokens[i]) ||
            scanner->sorts[tokens[i]] == SORT_UNSCANNED)
            return false;
    WordSearch search = {scanner,
                         tokens,
                         count,
                         wording,
                         {.scanner = scanner},
                         FEWEST_TRIES + TRIES_PER_TOKEN * count};
    int *options = NEW(int, count + 1), index = 0;
    VECTOR_RESERVE(&wording->places, count + 1);
    wording->places.count = count;
    buffer_string(&wording->text, "");
    while (index >= 0 && index < count && search.tries_left > 0) {
        const Location *last = index > 0 ? &wording->places.items[index - 1] : &(Location){0};
        buffer_truncate(&wording->text, (size_t)last->offset + (size_t)last->length);
        if (options[index] > GAP_COUNT * scanner->texts[tokens[index]].count)
            options[index--] = 0;
        else if (add_option(&search, index, options[index]++))
            index++;
    }
    const bool is_found = index == count && (count > 0 || fits(&search, 0));
    scanning_free(&search.scanning);
    free(options);
    return is_found;
}

void wording_free(Wording *wording) {
    buffer_free(&wording->text);
    VECTOR_FREE(&wording->places);
}
