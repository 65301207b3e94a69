/* Changes to a grammar's text that leave everything around them as the user wrote it. */
#ifndef LANETRACE_FIX_EDITS_H
#define LANETRACE_FIX_EDITS_H

#include "core/fix/fix.h"

/* Starts zeroed, but for the source, which is Grammar.visible. The list stays in order, and its
 * edits stay apart. */
typedef struct {
    const Source *source;
    VECTOR(Edit) list;
    Arena arena;
} Edits;

static inline int location_end(Location location) {
    return location.offset + location.length;
}

static inline Location location_between(int start, int end) {
    return (Location){start, end - start};
}

void edits_replace(Edits *edits, Location location, const char *format, ...) PRINTF_LIKE(3);

/* The same for a word of the text as the edits leave it. */
void edits_amend(Edits *edits, Location word, const char *text);

/* Takes the blanks on one side with it, and its lines if nothing else is on them. */
void edits_remove(Edits *edits, Location location);

/* `line` goes above the line of `offset`, or below it. */
void edits_insert_above(Edits *edits, int offset, const char *line);
void edits_insert_below(Edits *edits, int offset, const char *line);

/* Takes out one alternative with its bar. */
void edits_remove_rule(Edits *edits, const Grammar *grammar, RuleId id);
bool edits_has_at(const Edits *edits, int offset);

/* Takes out the rules of the marked nonterminals, and their names in declarations. Where a symbol's
 * name is declared, its text in `additions`, if it has one, is put after it. */
void edits_change_nonterminals(Edits *edits, const Grammar *grammar, const bool *goes,
                               const char *const *additions);

/* Where a rule's group ends if it is the last there: after its semicolons. */
int group_end(const Source *source, const Rule *last);

/* Appends a stretch of the text, with the edits in it made. */
void edits_apply(const Edit *edits, int count, const Source *source, Location stretch, Buffer *out);

/* The characters that come and go. */
int edits_size(const Edit *edits, int count);
void edits_free(Edits *edits);

/* One of a rule's symbols as it is written, with its [name]. */
Location mention_extent(const Source *source, const Mention *mention);

/* The colon or bar in front of a rule. */
int rule_opener(const Grammar *grammar, RuleId id);

/* Where the line of `offset` starts, and whether there are only blanks from there to `offset`. */
int line_start(const Source *source, int offset);
bool starts_its_line(const Source *source, int offset);

#endif
