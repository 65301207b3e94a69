/* Finds texts for each token. The automaton gives the plainest texts that each rule wins, and the
 * scanner itself says what comes of them. */
#include "core/base/queue.h"
#include "core/grammar/literal.h"
#include "core/scan/scanning.h"

enum {
    TEXTS_OF_A_RULE = 4,
    TEXTS_OF_A_FOLLOWED_RULE = 12,
    LONGEST_TEXT = 80,
    MOST_VARIETY = 9,
    MOST_TRIES = 200000
};

typedef struct {
    int rule;
    const char *text;
    bool is_first; /* of its rule */
} Sample;

typedef VECTOR(Sample) Samples;

/* The cheapest way to a state of the automaton. */
typedef struct {
    int condition; /* plus 1, for which the rest holds */
    int cost, before, length;
    char byte;
    bool is_final;
} Way;

typedef struct {
    Scanner *scanner;
    Scanning scanning;
    Samples *samples; /* by condition */
    Way *ways;        /* by state */
    int tries;
} TextSearch;

/* Lower case reads best, then digits from 1 on. */
static int byte_cost(int byte) {
    enum { STEP = 1000 };
    if (byte != '_' && is_letter((char)byte))
        return STEP + (byte >= 'a' ? byte - 'a' : 100 + byte - 'A');
    if (is_digit((char)byte))
        return STEP + 50 + (byte - '0' + 9) % 10;
    return byte >= ' ' && byte < 0x7F ? STEP + 200 + (byte != ' ')
           : byte == '\n'             ? 2 * STEP
                                      : 20 * STEP + byte;
}

static void add_sample(TextSearch *search, int condition, int state, char last, const int *counts) {
    const Way *way = &search->ways[state];
    const int rule = search->scanner->matcher.winners.items[state];
    char *text = ARENA_NEW(&search->scanner->arena, char, way->length + 1);
    for (; way->length > 0; way = &search->ways[way->before])
        text[way->length - 1] = way->byte;
    text[search->ways[state].length - 1] = last;
    VECTOR_PUSH(&search->samples[condition], (Sample){rule, text, counts[rule] == 0});
}

/* An action may tell apart bytes that the patterns do not, so it gets each that can stand alone. */
static void add_samples(TextSearch *search, int condition, int state, int *counts) {
    const Matcher *matcher = &search->scanner->matcher;
    const Way *way = &search->ways[state];
    const int rule = matcher->winners.items[state];
    const bool is_followed = rule != NO_MATCH && search->scanner->plans[rule] == RULE_IS_FOLLOWED;
    if (rule == NO_MATCH || way->length == 0 ||
        counts[rule] >= (is_followed ? TEXTS_OF_A_FOLLOWED_RULE : TEXTS_OF_A_RULE) +
                            BYTE_COUNT * (is_followed && way->length == 1))
        return;
    add_sample(search, condition, state, way->byte, counts);
    counts[rule]++;
    for (int byte = '\t'; byte < 0x7F && is_followed && way->length == 1; byte++)
        if (byte != way->byte && matcher_step(matcher, way->before, (char)byte) == state)
            add_sample(search, condition, state, (char)byte, counts);
}

/* Dijkstra's algorithm. */
static void sample_condition(TextSearch *search, int condition, const int *column_bytes) {
    const Matcher *matcher = &search->scanner->matcher;
    int *counts = NEW(int, search->scanner->file.rules.count);
    Queue queue = {0};
    const int start = matcher->starts.items[2 * condition + 1];
    search->ways[start] = (Way){.condition = condition + 1};
    queue_push(&queue, 0, start);
    while (queue.count > 0 && search->tries < MOST_TRIES) {
        const int state = queue_pop(&queue);
        Way *way = &search->ways[state];
        if (way->is_final)
            continue;
        way->is_final = true;
        search->tries++;
        add_samples(search, condition, state, counts);
        for (int column = 0; column < matcher->width && way->length < LONGEST_TEXT; column++) {
            const int byte = column_bytes[column],
                      target = matcher_step(matcher, state, (char)byte);
            const int cost = way->cost + byte_cost(byte);
            Way *next = &search->ways[target];
            if (target == DEAD_STATE || byte == 0 ||
                (next->condition == condition + 1 && next->cost <= cost))
                continue;
            *next = (Way){condition + 1, cost, state, way->length + 1, (char)byte, false};
            queue_push(&queue, cost, target);
        }
    }
    VECTOR_FREE(&queue);
    free(counts);
}

/* The first token, for a scanner that is in the condition and has others on its stack. */
static Lexeme scan_in(TextSearch *search, int condition, const char *text) {
    ActionFollower *follower = &search->scanning.follower;
    scanning_start(&search->scanning, text, (int)strlen(text));
    search->scanning.calls = 2;
    follower->steps_left = FEWEST_SCAN_STEPS / 200;
    follower->place.condition = condition;
    for (int i = 0; i < 2; i++)
        VECTOR_PUSH(&follower->pushed, (PushedCondition){0, follower->place.pushed++});
    search->tries++;
    return scanning_next(&search->scanning);
}

static void add_text(TextSearch *search, SymbolId token, const char *text, size_t length) {
    TokenTexts *texts = &search->scanner->texts[token];
    for (int i = 0; i < texts->count; i++)
        if (strlen(texts->texts[i]) == length && strncmp(texts->texts[i], text, length) == 0)
            return;
    if (texts->count < MOST_TOKEN_TEXTS && length > 0)
        texts->texts[texts->count++] = arena_string(&search->scanner->arena, text, length);
}

static bool scans_to(TextSearch *search, int condition, const char *text, SymbolId token) {
    const Lexeme lexeme = scan_in(search, condition, text);
    return lexeme.token == token && (size_t)lexeme.extent.length == strlen(text);
}

/* Changes the last letter or digit, or puts a letter between two quotes, for as long as that works.
 */
static void add_variants(TextSearch *search, int condition, SymbolId token, const char *model,
                         int length) {
    enum { MOST_MISSES = 2 };
    char *text = arena_printf(&search->scanner->arena, "%.*s ", length, model);
    int at = length - 1;
    while (at >= 0 && (text[at] == '_' || (!is_letter(text[at]) && !is_digit(text[at]))))
        at--;
    text[length] = '\0';
    if (at < 0 && length > 1) {
        text[length] = text[at = length - 1];
        text[at] = 'a';
    }
    TokenTexts *texts = &search->scanner->texts[token];
    for (int misses = 0;
         at >= 0 && misses < MOST_MISSES && texts->count < MOST_VARIETY && text[at] < 0x7F;
         text[at]++) {
        if ((is_letter(text[at]) || is_digit(text[at])) && scans_to(search, condition, text, token))
            add_text(search, token, text, strlen(text));
        else
            misses++;
    }
    texts->variety = texts->count;
}

/* Returns whether a token has come of the text before its end. */
static bool try_text(TextSearch *search, int condition, const char *text) {
    Scanner *scanner = search->scanner;
    const Lexeme lexeme = scan_in(search, condition, text);
    if (search->scanning.failure || lexeme.rule == NO_SCANNER_RULE ||
        scanner->file.rules.items[lexeme.rule].pattern == NO_PATTERN)
        return false;
    const bool is_guessed =
        lexeme.guess.node && (lexeme.guess.is_token || lexeme.guess.node->kind == CODE_OPAQUE);
    scanner->returns_unknowns |= is_guessed;
    if (lexeme.token == SYMBOL_UNDEFINED && !lexeme.guess.node && lexeme.code > 0 &&
        lexeme.code < BYTE_COUNT)
        VECTOR_PUSH(&scanner->strays, (StrayCode){lexeme.rule, lexeme.code});
    scanner->is_returned[lexeme.token] = true;
    const int length = lexeme.extent.offset + lexeme.extent.length;
    if (lexeme.token <= SYMBOL_UNDEFINED || lexeme.extent.length == 0)
        return true;
    if (scanner->texts[lexeme.token].count == 0)
        add_variants(search, condition, lexeme.token, text, length);
    add_text(search, lexeme.token, text, (size_t)length);
    add_text(search, lexeme.token, text, strlen(text));
    return true;
}

/* A rule that only opens a token, such as a quote, is tried with each rule that may close it. */
static void try_sample(TextSearch *search, int condition, Sample sample) {
    if (search->scanner->plans[sample.rule] == RULE_SKIPS ||
        try_text(search, condition, sample.text) ||
        search->scanner->plans[sample.rule] != RULE_IS_FOLLOWED)
        return;
    Buffer text = {0};
    buffer_printf(&text, "%s%s", sample.text, sample.text);
    try_text(search, condition, text.data);
    scan_in(search, condition, "");
    ActionFollower *follower = &search->scanning.follower;
    follower->place = (ScanPlace){0,         (int)strlen(sample.text), (int)strlen(sample.text),
                                  condition, follower->place.pushed,   false,
                                  false};
    follower->bytes = sample.text;
    follower->size = follower->place.length;
    follow_action(follower, search->scanner->program.actions[sample.rule]);
    const int next =
        follower->place.position > 0 && sample.is_first ? follower->place.condition : condition;
    for (int i = 0;
         next != condition && i < search->samples[next].count && search->tries < 2 * MOST_TRIES;
         i++) {
        const Sample closer = search->samples[next].items[i];
        buffer_truncate(&text, strlen(sample.text));
        buffer_string(&text, closer.text);
        if (closer.is_first && search->scanner->plans[closer.rule] == RULE_IS_FOLLOWED)
            try_text(search, condition, text.data);
    }
    buffer_free(&text);
}

static void note_mentions(Scanner *scanner) {
    const Program *program = &scanner->program;
    for (const CodeWord *word = program->preprocessor.words.items;
         word && word < program->preprocessor.words.items + program->scanner_words; word++) {
        SymbolId token = NO_SYMBOL;
        if (word->kind == WORD_NAME)
            token = program_token(scanner->grammar,
                                  word->text + (strncmp(word->text, "make_", 5) ? 0 : 5));
        else if (word->kind == WORD_NUMBER && *word->text == '\'')
            token = scanner_token_of_code(scanner, word_number(word));
        if (token != NO_SYMBOL)
            scanner->is_returned[token] = true;
    }
    if (scanner->first_token != NO_SYMBOL)
        scanner->is_returned[scanner->first_token] = true;
}

/* A table of keywords shows in no pattern, so the likely words are tried. */
static void try_keywords(TextSearch *search) {
    const Interner *keywords = &search->scanner->keywords;
    for (int i = 0; i < keywords->keys.count && search->scanner->returns_unknowns; i++)
        if (search->scanner->texts[search->scanner->keyword_tokens.items[i]].count == 0)
            try_text(search, 0,
                     arena_string(&search->scanner->arena, keywords->keys.items[i].bytes,
                                  keywords->keys.items[i].size));
}

static TokenSort sort_of(const Scanner *scanner, SymbolId token) {
    enum { FEWEST_VARIANTS = 4 };
    const TokenTexts *texts = &scanner->texts[token];
    if (token > SYMBOL_UNDEFINED && texts->count == 0 && !scanner->is_returned[token])
        return SORT_UNSCANNED;
    if (texts->variety < FEWEST_VARIANTS || strlen(texts->texts[0]) > 1)
        return SORT_OTHER;
    return is_digit(*texts->texts[0]) ? SORT_NUMBER : SORT_NAME;
}

static SymbolId find_endless_token(Scanning *scanning) {
    enum { CALLS = 200 };
    Lexeme last = {0};
    scanning_start(scanning, "", 0);
    for (int i = 0; i < CALLS; i++) {
        const Lexeme next = scanning_next(scanning);
        if (next.token <= SYMBOL_UNDEFINED || next.guess.node ||
            (i > CALLS / 2 && next.token != last.token))
            return SYMBOL_END;
        last = next;
    }
    return last.token;
}

void scanner_find_texts(Scanner *scanner) {
    const int conditions = scanner->file.conditions.keys.count,
              tokens = scanner->grammar->token_count;
    TextSearch search = {scanner,
                         {.scanner = scanner},
                         NEW(Samples, conditions),
                         NEW(Way, scanner->matcher.winners.count),
                         0};
    int column_bytes[BYTE_COUNT] = {0};
    for (int byte = 1; byte < BYTE_COUNT; byte++) {
        int *best = &column_bytes[scanner->matcher.columns[byte]];
        *best = *best && byte_cost(*best) <= byte_cost(byte) ? *best : byte;
    }
    scanner->is_returned = ARENA_NEW(&scanner->arena, bool, tokens);
    scanner->sorts = ARENA_NEW(&scanner->arena, TokenSort, tokens);
    for (int condition = 0; condition < conditions; condition++)
        sample_condition(&search, condition, column_bytes);
    for (int condition = 0; condition < conditions; condition++)
        for (int i = 0; i < search.samples[condition].count && search.tries < 2 * MOST_TRIES; i++)
            try_sample(&search, condition, search.samples[condition].items[i]);
    scanner->returns_unknowns |= search.tries >= MOST_TRIES;
    try_keywords(&search);
    note_mentions(scanner);
    scanner->endless_token = find_endless_token(&search.scanning);
    for (SymbolId token = 0; token < tokens; token++)
        scanner->sorts[token] = sort_of(scanner, token);
    for (int condition = 0; condition < conditions; condition++)
        VECTOR_FREE(&search.samples[condition]);
    scanning_free(&search.scanning);
    free(search.samples);
    free(search.ways);
}
