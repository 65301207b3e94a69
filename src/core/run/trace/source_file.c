/* Finds the tokens of a recording in the file that was parsed: by what `flex -d` has shown of them,
 * or else by their locations. */
#include "core/run/trace/trace.h"

#include <ctype.h>
#include <limits.h>

enum { LONGEST_SKIP = 1 << 16, MOST_MISFITS_PERCENT = 20, NO_FIT = -1 };

static const char DOES_NOT_FIT[] =
    "the recorded tokens are not in this file; is it the one that was parsed?";

/* Where the match ends if it stands at the offset. A trace has lost the CR of each CR LF. */
static int fit(const Trace *trace, int match, const Source *source, int offset) {
    const Location place = trace->matches.items[match].place;
    for (int i = 0; i < place.length; i++, offset++) {
        const char byte = trace->text->text[place.offset + i];
        offset += byte == '\n' && offset < source->length && source->text[offset] == '\r';
        if (offset >= source->length || source->text[offset] != byte)
            return NO_FIT;
    }
    return offset;
}

/* After yyless or yymore a match starts within the one before, and after input() further on. A
 * place from which the next match goes on is likelier. */
static int find_match(const Trace *trace, int match, const Source *source, Location before,
                      long *skips_left) {
    const int after = before.offset + before.length;
    int found = NO_FIT;
    for (int offset = after; offset >= before.offset; offset--) {
        const int end = fit(trace, match, source, offset);
        if (end != NO_FIT &&
            (match + 1 == trace->matches.count || fit(trace, match + 1, source, end) != NO_FIT))
            return offset;
        found = found == NO_FIT && end != NO_FIT ? offset : found;
    }
    for (int offset = after;
         found == NO_FIT && offset < int_min(after + LONGEST_SKIP, source->length) &&
         --*skips_left > 0;
         offset++)
        found = fit(trace, match, source, offset) == NO_FIT ? NO_FIT : offset;
    return found;
}

static const char *place_matches(Trace *trace, const Source *source) {
    Location *places = NEW(Location, trace->matches.count), before = {0};
    long misfits = 0, skips_left = 20L * source->length;
    for (int i = 0; i < trace->matches.count; i++) {
        const int offset = find_match(trace, i, source, before, &skips_left);
        /* Later parses may be of other files. */
        misfits += offset == NO_FIT && before.offset + before.length < source->length;
        places[i] = offset == NO_FIT ? (Location){before.offset + before.length, 0}
                                     : (Location){offset, fit(trace, i, source, offset) - offset};
        if (i > 0 && offset > before.offset)
            places[i - 1].length = int_min(before.length, offset - before.offset);
        before = places[i];
    }
    const bool fits = 100 * misfits <= (long)MOST_MISFITS_PERCENT * trace->matches.count;
    for (int i = 0; fits && i < trace->matches.count; i++)
        trace->matches.items[i].place = places[i];
    free(places);
    return fits ? NULL : DOES_NOT_FIT;
}

/* Scanners count columns from 0 or 1, and end a token at its last byte or after it. */
typedef struct {
    int start, end;
} Shifts;

static int offset_of(const Source *source, int line, long column) {
    const Location whole = source_line(source, line);
    return int_min(whole.offset + (column > whole.length
                                       ? whole.length + (column > whole.length + 1)
                                       : int_max((int)column - 1, 0)),
                   source->length);
}

static int start_of(const Source *source, const InputToken *token, Shifts shifts) {
    return token->token == SYMBOL_END || token->place.first_line == 0
               ? source->length
               : offset_of(source, token->place.first_line,
                           (long)token->place.first_column + shifts.start);
}

/* A location may take in blanks. Bison prints the same for one byte and for two if the scanner ends
 * a token at its last byte, so the next token has a say. */
static Location locate(const Source *source, const Input *input, int position, Shifts shifts) {
    const InputToken *token = &input->items[position];
    int start = start_of(source, token, shifts);
    const int next = position + 1 < input->count ? start_of(source, token + 1, shifts) : 0;
    int end = int_max(
        offset_of(source, token->place.last_line, token->place.last_column + 1L + shifts.end),
        start + 1);
    end = int_min(end, next > start ? next : source->length);
    while (start + 1 < end && isspace((unsigned char)source->text[start]))
        start++;
    while (start + 1 < end && isspace((unsigned char)source->text[end - 1]))
        end--;
    return (Location){start, end - start};
}

static bool cuts_word(const Source *source, int offset) {
    return offset > 0 && isalnum((unsigned char)source->text[offset - 1]) &&
           isalnum((unsigned char)source->text[offset]);
}

/* The tokens that would be cut out of a word, overlap, or not be their literal. */
static long count_misfits(const Trace *trace, const Source *source, Shifts shifts, long *count) {
    long misfits = *count = 0;
    for (const Recording *recording = trace->recordings.items;
         recording < trace->recordings.items + trace->recordings.count; recording++)
        for (int i = 0, after = 0; i < recording->input.count; i++) {
            const InputToken *token = &recording->input.items[i];
            if (token->token == SYMBOL_END || token->place.first_line == 0)
                continue;
            const char *name =
                trace->vocabularies.items[recording->vocabulary].symbols.items[token->token];
            const Location place = locate(source, &recording->input, i, shifts);
            const int end = place.offset + place.length;
            const bool is_literal = name[0] == '\'' && strlen(name) == strlen("'x'");
            misfits += place.length == 0 || place.offset < after ||
                       cuts_word(source, place.offset) || cuts_word(source, end) ||
                       (is_literal && (place.length != 1 || source->text[place.offset] != name[1]));
            after = end;
            ++*count;
        }
    return misfits;
}

static const char *place_by_locations(Trace *trace, const Source *source) {
    static const Shifts tried[] = {{0, 0}, {0, 1}, {1, 1}, {1, 2}};
    Shifts best = {0};
    long fewest = LONG_MAX, count = 0;
    for (int i = 0; i < COUNT_OF(tried); i++) {
        const long misfits = count_misfits(trace, source, tried[i], &count);
        best = misfits < fewest ? tried[i] : best;
        fewest = misfits < fewest ? misfits : fewest;
    }
    if (count == 0)
        return "the recording has no locations; use %locations, or make the scanner with flex -d";
    if (100 * fewest > MOST_MISFITS_PERCENT * count)
        return "the recorded locations do not fit this file; the scanner must set lines and "
               "columns";
    for (Recording *recording = trace->recordings.items;
         recording < trace->recordings.items + trace->recordings.count; recording++)
        for (int i = 0; i < recording->input.count; i++) {
            VECTOR_PUSH(&recording->matches, trace->matches.count);
            VECTOR_PUSH(&trace->matches,
                        (RecordedMatch){locate(source, &recording->input, i, best), 0});
        }
    return NULL;
}

const char *trace_use_source(Trace *trace, Source *source) {
    const char *problem = trace->has_file ? "the recording has its file already"
                          : trace->text   ? place_matches(trace, source)
                                          : place_by_locations(trace, source);
    source_free(problem ? source : trace->text);
    trace->text = problem ? trace->text : source;
    trace->has_file |= !problem;
    return problem;
}
