#include "core/scan/flex/patterns.h"

#include "core/grammar/literal.h"

#include <ctype.h>
#include <strings.h>

enum { DEEPEST_GROUP = 200, LONGEST_EXPANSION = 1 << 20, MOST_REPEATS = 32767, UNBOUNDED = -1 };
enum { IGNORES_CASE = 1, DOT_TAKES_ALL = 2, SKIPS_BLANKS = 4 };

/* Its nodes are those from `first` on. `end` reads nothing, and leads nowhere yet. */
typedef struct {
    int first, start, end;
    int length; /* or VARIABLE_LENGTH, as flex has it for any choice or repetition */
} Fragment;

/* Text that is being read: the rule, or a definition within it. */
typedef struct {
    const char *at, *end;
    bool closes; /* a bracket at its end */
} Stretch;

typedef struct {
    Patterns *patterns;
    VECTOR(Stretch) stretches;
    int depth, flags, expanded;
    bool has_failed;
} PatternReader;

static void fail(PatternReader *reader, const char *message) {
    const Source *source = reader->patterns->source;
    if (!reader->has_failed)
        diagnose_error(reader->patterns->diagnostics,
                       (Location){(int)(VECTOR_LAST(&reader->stretches).at - source->text), 1},
                       "%s", message);
    reader->has_failed = true;
}

/* The text from the next character on. A definition ends at its line's end, so looking ahead is
 * safe. */
static const char *ahead(PatternReader *reader) {
    for (;;) {
        const Stretch *top = &VECTOR_LAST(&reader->stretches);
        if (reader->has_failed || top->at < top->end)
            return reader->has_failed ? "" : top->at;
        if (top->closes || reader->stretches.count == 1)
            return top->closes ? ")" : "";
        reader->stretches.count--;
    }
}

static void advance(PatternReader *reader, size_t count) {
    Stretch *top = &VECTOR_LAST(&reader->stretches);
    top->closes &= top->at < top->end;
    top->at = count < (size_t)(top->end - top->at) ? top->at + count : top->end;
}

static bool take(PatternReader *reader, const char *text) {
    const bool is_there = strncmp(ahead(reader), text, strlen(text)) == 0;
    if (is_there)
        advance(reader, strlen(text));
    return is_there;
}

/* Passes over comments, and under (?x: over blanks. */
static void skip_filling(PatternReader *reader) {
    for (;;) {
        const char *at = ahead(reader), *close = NULL;
        if (strncmp(at, "(?#", 3) == 0)
            close = strchr(at, ')');
        else if (reader->flags & SKIPS_BLANKS && strncmp(at, "/*", 2) == 0 && strstr(at + 2, "*/"))
            close = strstr(at + 2, "*/") + 1;
        else if (reader->flags & SKIPS_BLANKS && isspace((unsigned char)*at))
            close = at;
        if (!close)
            return;
        advance(reader, (size_t)(close + 1 - at));
    }
}

static int add_node(PatternReader *reader, int bytes, int next, int other) {
    if (reader->patterns->nodes.count == PATTERN_NODE_LIMIT)
        fail(reader,
             "the patterns are past the limit of 1,000,000 nodes, with their repeats written out");
    VECTOR_PUSH(&reader->patterns->nodes, (PatternNode){bytes, next, other, -1});
    return reader->patterns->nodes.count - 1;
}

static Fragment empty(PatternReader *reader) {
    const int node = add_node(reader, -1, NO_PATTERN_NODE, NO_PATTERN_NODE);
    return (Fragment){node, node, node, 0};
}

static Fragment one_of(PatternReader *reader, const Word *bytes) {
    Fragment fragment = empty(reader);
    fragment.start = add_node(
        reader, interner_add(&reader->patterns->byte_sets, bytes, BYTE_WORDS * sizeof(Word), NULL),
        fragment.end, NO_PATTERN_NODE);
    fragment.length = 1;
    return fragment;
}

static Fragment join(PatternReader *reader, Fragment a, Fragment b) {
    reader->patterns->nodes.items[a.end].next = b.start;
    const bool varies = a.length == VARIABLE_LENGTH || b.length == VARIABLE_LENGTH;
    return (Fragment){a.first, a.start, b.end, varies ? VARIABLE_LENGTH : a.length + b.length};
}

static Fragment either(PatternReader *reader, Fragment a, Fragment b) {
    reader->patterns->nodes.items[b.end].next = a.end;
    return (Fragment){a.first, add_node(reader, -1, a.start, b.start), a.end, VARIABLE_LENGTH};
}

static Fragment once_or_more(PatternReader *reader, Fragment a) {
    reader->patterns->nodes.items[a.end].other = a.start;
    return join(reader, (Fragment){a.first, a.start, a.end, VARIABLE_LENGTH}, empty(reader));
}

static Fragment optional(PatternReader *reader, Fragment a) {
    const Fragment nothing = empty(reader);
    a = join(reader, a, nothing);
    return (Fragment){a.first, add_node(reader, -1, a.start, nothing.end), a.end, VARIABLE_LENGTH};
}

static Fragment copy_of(PatternReader *reader, Fragment a, int size) {
    const int shift = reader->patterns->nodes.count - a.first;
    for (int i = 0; i < size; i++) {
        const PatternNode node = reader->patterns->nodes.items[a.first + i];
        add_node(reader, node.bytes, node.next < 0 ? node.next : node.next + shift,
                 node.other < 0 ? node.other : node.other + shift);
    }
    return (Fragment){a.first + shift, a.start + shift, a.end + shift, a.length};
}

/* The original is only a model for the copies. */
static Fragment repeated(PatternReader *reader, Fragment a, int least, int most) {
    const int size = reader->patterns->nodes.count - a.first;
    Fragment whole = empty(reader);
    for (int i = 0; i < (most == UNBOUNDED ? least + 1 : most) && !reader->has_failed; i++) {
        Fragment next = copy_of(reader, a, size);
        if (i >= least)
            next = optional(reader, most == UNBOUNDED ? once_or_more(reader, next) : next);
        whole = join(reader, whole, next);
    }
    return (Fragment){a.first, whole.start, whole.end, VARIABLE_LENGTH};
}

static int read_byte(PatternReader *reader) {
    static const char NAMES[] = "abfnrtv", MEANINGS[] = "\a\b\f\n\r\t\v";
    const char *start = ahead(reader), *at = start;
    int byte = (unsigned char)*at++;
    if (byte == '\\' && *at && *at != '\n') {
        const int base = *at == 'x' && digit_value(at[1]) < 16 ? 16 : digit_value(*at) < 8 ? 8 : 0;
        at += base == 16;
        byte =
            base ? 0
                 : (unsigned char)(strchr(NAMES, *at) ? MEANINGS[strchr(NAMES, *at) - NAMES] : *at);
        for (at += !base; at < start + 4 && digit_value(*at) < base; at++)
            byte = byte * base + digit_value(*at);
    }
    advance(reader, (size_t)(at - start));
    return byte % BYTE_COUNT;
}

static void add_byte(const PatternReader *reader, Word *bytes, int byte) {
    bitset_add(bytes, byte);
    if (reader->flags & IGNORES_CASE && byte != '_' && is_letter((char)byte))
        bitset_add(bytes, byte ^ ('a' - 'A'));
}

static Fragment one_byte(PatternReader *reader) {
    Word bytes[BYTE_WORDS] = {0};
    add_byte(reader, bytes, read_byte(reader));
    return one_of(reader, bytes);
}

static bool read_named_class(PatternReader *reader, Word *bytes) {
    static const struct {
        const char *name;
        int (*has)(int byte);
    } classes[] = {{"alnum", isalnum}, {"alpha", isalpha}, {"blank", isblank},
                   {"cntrl", iscntrl}, {"digit", isdigit}, {"graph", isgraph},
                   {"lower", islower}, {"print", isprint}, {"punct", ispunct},
                   {"space", isspace}, {"upper", isupper}, {"xdigit", isxdigit}};
    const char *at = ahead(reader), *name = at + 2;
    if (strncmp(at, "[:", 2) != 0)
        return false;
    const bool is_negated = *name == '^';
    size_t length = 0;
    for (name += is_negated; is_letter(name[length]);)
        length++;
    if (length == 0 || strncmp(name + length, ":]", 2) != 0)
        return false;
    for (int i = 0; i < COUNT_OF(classes); i++) {
        if (strlen(classes[i].name) != length || strncasecmp(classes[i].name, name, length) != 0)
            continue;
        for (int byte = 0; byte < BYTE_COUNT; byte++)
            if ((byte < 0x80 && classes[i].has(byte)) != is_negated)
                add_byte(reader, bytes, byte);
        advance(reader, (size_t)(name + length + 2 - at));
        return true;
    }
    fail(reader, "no class of characters has this name");
    return true;
}

/* After the opening bracket. */
static void read_class(PatternReader *reader, Word *bytes) {
    const bool is_negated = take(reader, "^");
    do {
        if (!*ahead(reader) || *ahead(reader) == '\n')
            fail(reader, "this class of characters lacks its ]");
        if (reader->has_failed || read_named_class(reader, bytes))
            continue;
        const int low = read_byte(reader);
        const int high =
            strncmp(ahead(reader), "-]", 2) != 0 && take(reader, "-") ? read_byte(reader) : low;
        if (high < low)
            fail(reader, "this range of characters runs backward");
        /* Flex adds the other case only if both ends have one. */
        for (int byte = low; byte <= high; byte++)
            if (low != '_' && high != '_' && is_letter((char)low) && is_letter((char)high))
                add_byte(reader, bytes, byte);
            else
                bitset_add(bytes, byte);
    } while (!reader->has_failed && !take(reader, "]"));
    for (int i = 0; i < BYTE_WORDS && is_negated; i++)
        bytes[i] = ~bytes[i];
}

static Fragment read_classes(PatternReader *reader) {
    Word bytes[BYTE_WORDS] = {0};
    read_class(reader, bytes);
    for (bool adds; (adds = take(reader, "{+}[")) || take(reader, "{-}[");) {
        Word other[BYTE_WORDS] = {0};
        read_class(reader, other);
        if (adds)
            bitset_union(bytes, other, BYTE_WORDS);
        else
            bitset_subtract(bytes, other, BYTE_WORDS);
    }
    return one_of(reader, bytes);
}

static Fragment read_string(PatternReader *reader) {
    Fragment whole = empty(reader);
    while (!reader->has_failed && !take(reader, "\"")) {
        if (!*ahead(reader) || *ahead(reader) == '\n')
            fail(reader, "this string lacks its closing quote");
        else
            whole = join(reader, whole, one_byte(reader));
    }
    return whole;
}

/* Goes on in the definition that is named next, if one is. Returns whether that opens a bracket. */
static bool expand_name(PatternReader *reader) {
    Patterns *patterns = reader->patterns;
    for (const char *at; *(at = ahead(reader)) == '{' && is_letter(at[1]);) {
        const size_t length = strcspn(at + 1, "}\n");
        const int name =
            at[length + 1] == '}' ? interner_find(&patterns->names, at + 1, length) : -1;
        if (name < 0) {
            fail(reader, "no definition has this name");
            break;
        }
        const Location body = patterns->definitions.items[name];
        const char *text = patterns->source->text + body.offset;
        const bool brackets =
            !patterns->pastes_definitions && *text != '^' && text[body.length - 1] != '$';
        if ((reader->expanded += body.length) > LONGEST_EXPANSION ||
            reader->stretches.count > DEEPEST_GROUP)
            fail(reader,
                 "this definition uses itself, or is past the limit of 1 MiB once written out");
        advance(reader, length + 2);
        VECTOR_PUSH(&reader->stretches, (Stretch){text, text + body.length, brackets});
        if (brackets)
            return true;
    }
    return false;
}

static Fragment read_choice(PatternReader *reader);

static Fragment read_group(PatternReader *reader, bool may_set_flags) {
    static const char LETTERS[] = "isx";
    const int flags = reader->flags;
    if (may_set_flags && take(reader, "?"))
        for (bool sets = true; !reader->has_failed && !take(reader, ":"); advance(reader, 1)) {
            const char letter = *ahead(reader);
            const int flag =
                letter && strchr(LETTERS, letter) ? 1 << (strchr(LETTERS, letter) - LETTERS) : 0;
            sets &= letter != '-';
            reader->flags = sets ? reader->flags | flag : reader->flags & ~flag;
            if (!flag && letter != '-')
                fail(reader, "a group takes the options i, s and x, and then a colon");
        }
    if (++reader->depth > DEEPEST_GROUP)
        fail(reader, "brackets are nested past the limit of 200");
    const Fragment inner = reader->has_failed ? empty(reader) : read_choice(reader);
    if (!take(reader, ")"))
        fail(reader, "this pattern lacks a )");
    reader->depth--;
    reader->flags = flags;
    return inner;
}

static bool ends_pattern(char character) {
    return !character || isspace((unsigned char)character);
}

static bool at_dollar(PatternReader *reader) {
    const Stretch *top = (ahead(reader), &VECTOR_LAST(&reader->stretches));
    return *ahead(reader) == '$' && reader->depth == 0 &&
           ends_pattern(*(top->at + 1 < top->end || reader->stretches.count == 1 ? top->at + 1
                                                                                 : top[-1].at));
}

/* Returns false where the sequence ends. */
static bool read_atom(PatternReader *reader, Fragment *atom) {
    skip_filling(reader);
    const bool opens = expand_name(reader);
    const char next = *ahead(reader);
    if (!opens && (ends_pattern(next) || strchr("|)/", next) || at_dollar(reader)))
        return false;
    Word bytes[BYTE_WORDS];
    memset(bytes, 0xFF, sizeof bytes);
    if (!(reader->flags & DOT_TAKES_ALL))
        bitset_remove(bytes, '\n');
    if (!opens && strchr("*+?{}", next))
        fail(reader, "this has nothing to repeat; put it in quotes to match the character");
    *atom = opens || take(reader, "(") ? read_group(reader, !opens)
            : take(reader, "\"")       ? read_string(reader)
            : take(reader, "[")        ? read_classes(reader)
            : take(reader, ".")        ? one_of(reader, bytes)
                                       : one_byte(reader);
    return true;
}

static int read_count(PatternReader *reader) {
    int count = 0;
    for (; is_digit(*ahead(reader)); advance(reader, 1))
        count = int_min(count * 10 + *ahead(reader) - '0', MOST_REPEATS);
    return count;
}

static bool at_counts(PatternReader *reader) {
    return *ahead(reader) == '{' && is_digit(ahead(reader)[1]);
}

static Fragment read_counts(PatternReader *reader, Fragment fragment) {
    advance(reader, 1);
    const int least = read_count(reader);
    const int most = !take(reader, ",")         ? least
                     : is_digit(*ahead(reader)) ? read_count(reader)
                                                : UNBOUNDED;
    if (!take(reader, "}") || most == 0 || (most != UNBOUNDED && most < least))
        fail(reader, "a repeat is {N}, {N,} or {N,M}, where M is positive and at least N");
    return repeated(reader, fragment, least, most);
}

static Fragment read_repeats(PatternReader *reader, Fragment atom) {
    for (;;) {
        skip_filling(reader);
        if (take(reader, "*"))
            atom = optional(reader, once_or_more(reader, atom));
        else if (take(reader, "+"))
            atom = once_or_more(reader, atom);
        else if (take(reader, "?"))
            atom = optional(reader, atom);
        else if (at_counts(reader) && !reader->patterns->repeats_sequences)
            atom = read_counts(reader, atom);
        else
            return atom;
    }
}

static Fragment read_sequence(PatternReader *reader) {
    Fragment whole = empty(reader), atom;
    int count = 0;
    for (; read_atom(reader, &atom); count++)
        for (whole = join(reader, whole, read_repeats(reader, atom)); at_counts(reader);)
            whole = read_counts(reader, whole);
    if (count == 0)
        fail(reader, "a part of this pattern is empty");
    return whole;
}

static Fragment read_choice(PatternReader *reader) {
    Fragment whole = read_sequence(reader);
    while (take(reader, "|"))
        whole = either(reader, whole, read_sequence(reader));
    return whole;
}

static void finish(PatternReader *reader, Fragment whole, Pattern pattern) {
    pattern.start = whole.start;
    reader->patterns->nodes.items[whole.end].mark = 2 * reader->patterns->list.count;
    VECTOR_PUSH(&reader->patterns->list, pattern);
}

static Fragment read_tail(PatternReader *reader) {
    Word newline[BYTE_WORDS] = {0};
    bitset_add(newline, '\n');
    if (take(reader, "/"))
        return read_choice(reader);
    return at_dollar(reader) && take(reader, "$") ? one_of(reader, newline) : empty(reader);
}

int patterns_read(Patterns *patterns, int offset) {
    const char *text = patterns->source->text;
    PatternReader reader = {patterns, .flags = patterns->ignores_case ? IGNORES_CASE : 0};
    VECTOR_PUSH(&reader.stretches,
                (Stretch){text + offset, text + patterns->source->length, false});
    /* A definition that starts with ^ is pasted in, and then anchors the rule. */
    const bool opens = expand_name(&reader);
    if (opens) {
        reader.stretches.count = 1;
        reader.stretches.items[0].at = text + offset;
    }
    const bool needs_line_start = !opens && take(&reader, "^");
    const Fragment head = read_choice(&reader), tail = read_tail(&reader);
    if (!ends_pattern(*ahead(&reader)) || reader.stretches.count > 1)
        fail(&reader, *ahead(&reader) == ')' ? "this ) has no ("
                                             : "the pattern cannot go on like this; it may have "
                                               "one / or $, outside all brackets");
    if (head.length == VARIABLE_LENGTH && tail.length == VARIABLE_LENGTH)
        patterns->nodes.items[head.end].mark = 2 * patterns->list.count + 1;
    finish(&reader, join(&reader, head, tail),
           (Pattern){0, needs_line_start, head.length, tail.length});
    const int end = reader.has_failed ? -1 : (int)(reader.stretches.items[0].at - text);
    VECTOR_FREE(&reader.stretches);
    return end;
}

void patterns_add_default(Patterns *patterns) {
    Word bytes[BYTE_WORDS];
    memset(bytes, 0xFF, sizeof bytes);
    PatternReader reader = {patterns, .has_failed = true};
    finish(&reader, one_of(&reader, bytes), (Pattern){.head_length = 1});
}

void patterns_free(Patterns *patterns) {
    interner_free(&patterns->names);
    interner_free(&patterns->byte_sets);
    VECTOR_FREE(&patterns->definitions);
    VECTOR_FREE(&patterns->nodes);
    VECTOR_FREE(&patterns->list);
}
