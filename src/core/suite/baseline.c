#include "core/suite/baseline.h"

#include "core/run/trace/scan.h"
#include "core/scan/settings.h"

enum { BASELINE_SIZE_LIMIT = 16 << 20, WIDEST_LINE = 100 };

BaselineEntry *baseline_entry(Baseline *baseline, const char *choice) {
    const int index = interner_add(&baseline->choices, choice, strlen(choice), NULL);
    if (index == baseline->entries.count)
        VECTOR_PUSH(
            &baseline->entries,
            (BaselineEntry){.choice = arena_string(&baseline->arena, choice, strlen(choice)),
                            .location = NOWHERE});
    return &baseline->entries.items[index];
}

static Buffer pair_of(const Baseline *baseline, const char *choice, const char *token) {
    Buffer pair = {0};
    buffer_printf(&pair, "%d %s", interner_find(&baseline->choices, choice, strlen(choice)), token);
    return pair;
}

void baseline_add(Baseline *baseline, const char *choice, const char *token) {
    BaselineEntry *entry = baseline_entry(baseline, choice);
    Buffer pair = pair_of(baseline, choice, token);
    bool is_new = false;
    interner_add(&baseline->accepted, pair.data, pair.length, &is_new);
    if (is_new)
        VECTOR_PUSH(&entry->tokens, arena_string(&baseline->arena, token, strlen(token)));
    buffer_free(&pair);
}

bool baseline_has(const Baseline *baseline, const char *choice, const char *token) {
    Buffer pair = pair_of(baseline, choice, token);
    const bool has = interner_find(&baseline->accepted, pair.data, pair.length) >= 0;
    buffer_free(&pair);
    return has;
}

/* An entry as far as it has been read. */
typedef struct {
    Baseline *baseline;
    Diagnostics diagnostics;
    Buffer choice, comments;
    Location location;
    bool has_tokens;
} Reader;

/* A literal or an alias can hold blanks. */
static bool take_word(Scan *line, Buffer *word) {
    scan_blanks(line);
    const char *start = line->at;
    scan_quoted(line);
    while (line->at < line->end && *line->at != ' ' && *line->at != '\t')
        line->at++;
    buffer_truncate(word, 0);
    buffer_append(word, start, (size_t)(line->at - start));
    return word->length > 0;
}

static void add_words(Buffer *out, Scan line) {
    Buffer word = {0};
    while (take_word(&line, &word))
        buffer_printf(out, " %s", word.data);
    buffer_char(out, '\n');
    buffer_free(&word);
}

static void end_entry(Reader *reader) {
    if (reader->choice.length > 0 && !reader->has_tokens)
        diagnose_error(&reader->diagnostics, reader->location,
                       "this entry lacks its line \"on TOKEN...\"");
    buffer_truncate(&reader->choice, 0);
    reader->has_tokens = false;
}

static void read_tokens(Reader *reader, Scan line) {
    Buffer word = {0};
    while (take_word(&line, &word)) {
        baseline_add(reader->baseline, reader->choice.data, word.data);
        reader->has_tokens = true;
    }
    BaselineEntry *entry = baseline_entry(reader->baseline, reader->choice.data);
    entry->location = reader->location;
    buffer_string(&entry->comments, buffer_text(&reader->comments));
    buffer_truncate(&reader->comments, 0);
    buffer_free(&word);
}

static bool read_line(Reader *reader, Scan line, Location location) {
    const bool is_open = reader->choice.length > 0;
    const char *start = line.at;
    if (*start == '#') {
        buffer_printf(&reader->comments, "%.*s\n", (int)scan_left(&line), start);
    } else if (scan_take(&line, "conflict:") || scan_take(&line, "loss:")) {
        end_entry(reader);
        reader->location = location;
        buffer_append(&reader->choice, start, (size_t)(line.at - start));
        add_words(&reader->choice, line);
    } else if (is_open && !reader->has_tokens && scan_take(&line, "rule ")) {
        buffer_string(&reader->choice, "  rule");
        add_words(&reader->choice, line);
    } else if (is_open && scan_take(&line, "on ")) {
        read_tokens(reader, line);
    } else if (reader->has_tokens && scan_take(&line, "reason")) {
        buffer_printf(&baseline_entry(reader->baseline, reader->choice.data)->reasons,
                      "  reason%.*s\n", (int)scan_left(&line), line.at);
    } else {
        return false;
    }
    return true;
}

bool baseline_load(Baseline *baseline, const char *path, Buffer *messages) {
    *baseline = (Baseline){.source = source_load(path, BASELINE_SIZE_LIMIT, messages)};
    const Source *source = baseline->source;
    if (!source) {
        buffer_char(messages, '\n');
        return false;
    }
    Reader reader = {.baseline = baseline};
    for (int number = 1, count = 0;
         number <= source->line_count && reader.diagnostics.error_count == 0; number++) {
        const Location location = source_line(source, number);
        Scan line = {source->text + location.offset,
                     source->text + location.offset + location.length};
        scan_blanks(&line);
        while (line.end > line.at && (line.end[-1] == ' ' || line.end[-1] == '\t'))
            line.end--;
        if (scan_left(&line) == 0)
            continue;
        if (count++ == 0 && !(scan_take(&line, BASELINE_HEADER) && scan_left(&line) == 0))
            diagnose_error(&reader.diagnostics, location,
                           "this release reads baselines whose first line is: " BASELINE_HEADER);
        else if (count > 1 && !read_line(&reader, line, location))
            diagnose_error(&reader.diagnostics, location,
                           "an entry starts with conflict: or loss:, and goes on with lines that "
                           "start with rule, on and reason, in that order");
    }
    end_entry(&reader);
    baseline->last_comments = reader.comments;
    diagnostics_format(&reader.diagnostics, source, messages);
    const bool is_sound = reader.diagnostics.error_count == 0;
    diagnostics_free(&reader.diagnostics);
    buffer_free(&reader.choice);
    return is_sound;
}

static int compare_strings(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

static int compare_entries(const void *a, const void *b) {
    return strcmp(((const BaselineEntry *)a)->choice, ((const BaselineEntry *)b)->choice);
}

void baseline_write(const Baseline *baseline, Buffer *out) {
    Arena arena = {0};
    const int count = baseline->entries.count;
    BaselineEntry *entries = ARENA_COPY(&arena, baseline->entries.items, count);
    if (count > 0)
        qsort(entries, (size_t)count, sizeof *entries, compare_entries);
    buffer_string(out, BASELINE_HEADER "\n");
    for (int i = 0; i < count; i++) {
        const BaselineEntry *entry = &entries[i];
        if (entry->tokens.count == 0)
            continue;
        const char **tokens = ARENA_COPY(&arena, entry->tokens.items, entry->tokens.count);
        qsort(tokens, (size_t)entry->tokens.count, sizeof *tokens, compare_strings);
        buffer_printf(out, "\n%s%s  on", buffer_text(&entry->comments), entry->choice);
        for (size_t j = 0, start = out->length; j < (size_t)entry->tokens.count; j++) {
            if (j > 0 && out->length - start + strlen(tokens[j]) > WIDEST_LINE) {
                buffer_string(out, "\n  on");
                start = out->length;
            }
            buffer_printf(out, " %s", tokens[j]);
        }
        buffer_printf(out, "\n%s", buffer_text(&entry->reasons));
    }
    buffer_printf(out, "%s%s", baseline->last_comments.length ? "\n" : "",
                  buffer_text(&baseline->last_comments));
    arena_free(&arena);
}

void baseline_free(Baseline *baseline) {
    for (int i = 0; i < baseline->entries.count; i++) {
        VECTOR_FREE(&baseline->entries.items[i].tokens);
        buffer_free(&baseline->entries.items[i].comments);
        buffer_free(&baseline->entries.items[i].reasons);
    }
    VECTOR_FREE(&baseline->entries);
    interner_free(&baseline->choices);
    interner_free(&baseline->accepted);
    buffer_free(&baseline->last_comments);
    source_free(baseline->source);
    arena_free(&baseline->arena);
    *baseline = (Baseline){0};
}

char *baseline_path_for(const char *grammar_path) {
    Buffer path = {0};
    buffer_printf(&path, "%.*s.baseline", stem_length(grammar_path), grammar_path);
    return path.data;
}
