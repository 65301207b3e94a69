#include "render/example.h"

#include "core/base/unicode.h"
#include "core/grammar/extensions.h"
#include "core/run/text/text_parse.h"
#include "render/names.h"

#include <ctype.h>

enum { LONGEST_TOKEN = 40 };

Example example_open(const Machine *machine, const IntVector *tokens) {
    const Grammar *grammar = machine->grammar;
    Example example = {grammar, NULL, tokens->items, tokens->count,
                       .filled = {NO_SYMBOL, NO_SYMBOL}};
    while (example.count > 0 && tokens->items[example.count - 1] == SYMBOL_END)
        example.count--;
    if (grammar->shows_tokens)
        return example;
    example.is_text = text_of_sentence(machine, tokens, &example.wording);
    for (int i = 0; i < COUNT_OF(example.filled) && !grammar->scanner && !grammar->extensions; i++)
        example.filled[i] = grammar_plain_token(grammar, i ? SORT_NUMBER : SORT_NAME);
    return example;
}

Example example_of_run(const Run *run) {
    const Grammar *grammar = run->machine->grammar;
    Example example = {grammar,
                       run,
                       NULL,
                       run->input.count,
                       run_has_source_text(run) && !grammar->shows_tokens,
                       .filled = {NO_SYMBOL, NO_SYMBOL}};
    while (example.count > 0 && run->input.items[example.count - 1].token == SYMBOL_END)
        example.count--;
    return example;
}

void example_free(Example *example) {
    wording_free(&example->wording);
}

void text_bytes(Text *text, Style style, Link link, const char *bytes, Location location) {
    Buffer shown = {0};
    escape_bytes(&shown, bytes + location.offset, (size_t)location.length);
    text_link(text, style, link, "%s", buffer_text(&shown));
    buffer_free(&shown);
}

/* Whether the token is still itself once a shell has taken its quotes off. */
static bool survives_shell(const Grammar *grammar, SymbolId token) {
    const char *name = grammar->symbols[token].name;
    if (*name != '"' && *name != '\'')
        return true;
    char *inner = memory_string(name + 1);
    inner[strlen(inner) - 1] = '\0';
    const char *bang = strchr(inner, '!'), *word = inner + strspn(inner, "-");
    const SymbolId found = grammar_find_symbol(grammar, inner);
    const bool expands =
        *name == '"' && (strpbrk(inner, "$`\\") || (bang && bang[1] && bang[1] != '='));
    const bool is_option = strcmp(inner, "--") == 0 || (word > inner && isalpha((uint8_t)*word));
    const bool survives =
        !expands && !is_option && strcmp(inner, "\\'") != 0 && strcmp(inner, " ") != 0 &&
        (found == token || (*name == '"' && !strchr(inner, ' ') && found >= grammar->token_count));
    free(inner);
    return survives;
}

static void text_input_spelling(Text *text, const Grammar *grammar, SymbolId token) {
    const Symbol *symbol = &grammar->symbols[token];
    const Link link = {LINK_SYMBOL, token};
    if (grammar_is_token(grammar, token) && token_is_generic(grammar, token))
        text_link(text, STYLE_TOKEN, link, "%s",
                  terminal_name(grammar, terminal_for(grammar, token)));
    else if (survives_shell(grammar, token))
        text_symbol(text, grammar, token);
    else if (symbol->identifier)
        text_link(text, STYLE_TOKEN, link, "%s", symbol->identifier);
    else if (strcmp(symbol->name, "'\\''") == 0)
        text_link(text, STYLE_TOKEN, link, "\"'\"");
    else if (strcmp(symbol->name, "' '") == 0)
        text_link(text, STYLE_TOKEN, link, "'\\040'");
    else
        text_link(text, STYLE_TOKEN, link, *symbol->name == '"' ? "'%s'" : "\"%s\"", symbol->name);
}

/* The next of a to z, or of 1 to 9, that the grammar has no symbol for. Returns whether there is
 * one. */
static bool text_filler(Text *text, const Example *example, int position) {
    const SymbolId token = example->tokens[position];
    char fillers[] = "abcdefghijklmnopqrstuvwxyz";
    int count = 0, uses = 0;
    for (const char *at = token == example->filled[0] ? fillers : "123456789"; *at; at++)
        if (grammar_find_symbol(example->grammar, (char[]){*at, '\0'}) == NO_SYMBOL)
            fillers[count++] = *at;
    for (int i = 0; i < position; i++)
        uses += example->tokens[i] == token;
    if (count > 0)
        text_link(text, STYLE_TOKEN, (Link){LINK_SYMBOL, token}, "%c", fillers[uses % count]);
    return count > 0;
}

static Location place_of(const Example *example, int position) {
    return example->run ? input_lexeme(example->run->text, position)->extent
                        : example->wording.places.items[position];
}

static const char *bytes_of(const Example *example) {
    return example->run ? example->run->text.source->text : buffer_text(&example->wording.text);
}

void text_example_token(Text *text, const Example *example, int position) {
    const SymbolId token = position >= example->count ? SYMBOL_END
                           : example->run             ? example->run->input.items[position].token
                                                      : example->tokens[position];
    if (token == SYMBOL_END) {
        text_symbol(text, example->grammar, token);
    } else if (example->is_text) {
        const Location place = place_of(example, position);
        text_bytes(text, STYLE_TOKEN, (Link){LINK_SYMBOL, token}, bytes_of(example),
                   (Location){place.offset, int_min(place.length, LONGEST_TOKEN)});
        text_add(text, STYLE_DIM, "%s", place.length > LONGEST_TOKEN ? "…" : "");
    } else if ((token != example->filled[0] && token != example->filled[1]) ||
               !text_filler(text, example, position)) {
        text_input_spelling(text, example->grammar, token);
    }
}

void text_example_gap(Text *text, const Example *example, int position) {
    if (!example->is_text || position >= example->count) {
        text_add(text, STYLE_PLAIN, " ");
        return;
    }
    const Location before = place_of(example, position - 1);
    const int start = before.offset + before.length;
    if (start < place_of(example, position).offset)
        text_add(text, STYLE_PLAIN,
                 !example->run && bytes_of(example)[start] == '\n' ? "\\n" : " ");
}

void text_example(Text *text, const Example *example, int start, int mark, int end) {
    for (int position = start; position < end; position++) {
        if (position == mark)
            text_add(text, STYLE_MARK, position > start ? " • " : "• ");
        else if (position > start)
            text_example_gap(text, example, position);
        text_example_token(text, example, position);
    }
    if (mark == end)
        text_add(text, STYLE_MARK, end > start ? " •" : "•");
}

void text_sentence(Text *text, const Machine *machine, const IntVector *tokens) {
    Example example = example_open(machine, tokens);
    const size_t before = text->bytes.length;
    text_example(text, &example, 0, NO_MARK, example.count);
    if (text->bytes.length == before)
        text_add(text, STYLE_DIM, "(the empty input)");
    example_free(&example);
}

void text_marked_sentence(Text *text, const Machine *machine, const Tree *sentence) {
    IntVector leaves = {0};
    const int mark = tree_leaves(sentence, tree_root(sentence), &leaves);
    Example example = example_open(machine, &leaves);
    text_example(text, &example, 0, mark, int_max(example.count, int_min(mark + 1, leaves.count)));
    example_free(&example);
    VECTOR_FREE(&leaves);
}

void text_bracket(Text *text, const Example *example, bool opens) {
    bool is_taken = false;
    const Grammar *grammar = example->grammar;
    for (SymbolId token = 0; example->is_text && token < grammar->token_count; token++)
        is_taken |= token_is_written(grammar, token, "[");
    for (int i = 0; !example->is_text && example->tokens && i < example->count; i++)
        is_taken |= strchr(grammar->symbols[example->tokens[i]].name, '[') != NULL;
    text_add(text, STYLE_MARK, is_taken ? (opens ? "⟦" : "⟧") : opens ? "[" : "]");
}

static bool has_extent(const Extents *extents, Extent extent) {
    for (int i = 0; i < extents->count; i++)
        if (extents->items[i].start == extent.start && extents->items[i].end == extent.end)
            return true;
    return false;
}

int text_bracketed(Text *text, const Example *example, Extent part, const Extents *own,
                   const Extents *other) {
    int count = 0;
    for (int at = part.start; at < part.end; at++) {
        if (at > part.start)
            text_example_gap(text, example, at);
        for (int i = 0; i < own->count; i++)
            if (own->items[i].start == at && !has_extent(other, own->items[i])) {
                text_bracket(text, example, true);
                count++;
            }
        text_example_token(text, example, at);
        for (int i = 0; i < own->count; i++)
            if (own->items[i].end == at + 1 && !has_extent(other, own->items[i]))
                text_bracket(text, example, false);
    }
    return count;
}
