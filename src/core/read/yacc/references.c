/* The $ and @ in the user's code. */
#include "core/read/yacc/parser.h"

#include "core/grammar/actions/lexer.h"
#include "core/grammar/literal.h"
#include "core/read/limits.h"

/* What an action can see: the first `length` symbols of `holder`, and the result of `rule`. */
typedef struct {
    Draft *draft;
    DraftRule *rule, *holder;
    int length;
} Scope;

#define CUT_NAME "a name with a dot or dash needs brackets; write [%.*s]"

static bool is_word_character(char c) {
    return is_letter(c) || is_digit(c);
}

static const char *scan_position(const char *text, int *position) {
    const bool negative = *text == '-';
    int value = 0;
    for (text += negative; is_digit(*text); text++)
        value = int_min(value * 10 + (*text - '0'), WORD_LIMIT);
    *position = negative ? -value : value;
    return text;
}

/* Returns false if the sign at `start` begins no reference. */
static bool scan_reference(Draft *draft, const char *start, const char *end, Reference *reference,
                           Location *name) {
    const char *text = draft->text, *at = start + 1;
    *reference = (Reference){.is_location = *start == '@'};
    const char *tag_end = *start == '$' && *at == '<' ? code_tag_end(at) : NULL;
    if (tag_end && tag_end < end) {
        reference->has_tag = true;
        reference->type =
            draft_text(draft, (Location){(int)(at - text) + 1, (int)(tag_end - at) - 1});
        at = tag_end + 1;
    } else if (*start == '$' && *at == '<') {
        diagnose_error(draft->diagnostics, (Location){(int)(start - text), 2},
                       "this $< has no closing >");
    }
    if (*at == '$') {
        reference->is_result = true;
        at++;
    } else if (is_digit(at[*at == '-'])) {
        at = scan_position(at, &reference->position);
    } else {
        const bool bracketed = *at == '[';
        const char *word = at += bracketed;
        while (is_word_character(*at) || (bracketed && (*at == '.' || *at == '-')))
            at++;
        *name = (Location){(int)(word - text), (int)(at - word)};
        if (at == word || (bracketed && *at++ != ']'))
            return false;
        reference->is_named = true;
    }
    reference->location = (Location){(int)(start - text), (int)(at - start)};
    return true;
}

/* The length of the mention's name if `word` starts with it, and otherwise 0. An explicit [name]
 * hides the name of the symbol. */
static int match_name(const Draft *draft, const Mention *mention, const char *word) {
    const char *name =
        mention->reference ? mention->reference : draft->text + mention->location.offset;
    if (*name != *word)
        return 0;
    const int length = mention->reference ? (int)strlen(name) : mention->location.length;
    return strncmp(name, word, (size_t)length) == 0 ? length : 0;
}

static bool answers_to(const Draft *draft, const Mention *mention, Location name) {
    return match_name(draft, mention, draft->text + name.offset) == name.length;
}

/* Position 0 is the result. */
static const Mention *mention_at(const Scope *scope, int position) {
    return position ? &draft_mention(scope->draft, scope->holder, position - 1)->mention
                    : &scope->rule->rule.lhs_mention;
}

/* Without brackets a name ends at a dot or dash. Reports a symbol of the rule that the text goes on
 * to spell, if there is one; that is an error unless the shorter name means something too. */
static bool report_cut_name(const Scope *scope, Location name, bool is_error) {
    Draft *draft = scope->draft;
    const char *word = draft->text + name.offset;
    if (word[name.length] != '.' && word[name.length] != '-')
        return false;
    for (int i = 0; i <= scope->length; i++) {
        const Location whole = {name.offset, match_name(draft, mention_at(scope, i), word)};
        if (whole.length <= name.length || is_word_character(word[whole.length]))
            continue;
        if (is_error)
            diagnose_error(draft->diagnostics, whole, CUT_NAME, whole.length, word);
        else
            diagnose_warning(draft->diagnostics, "other", whole, CUT_NAME, whole.length, word);
        return true;
    }
    return false;
}

static bool resolve_name(const Scope *scope, Reference *reference, Location name) {
    Draft *draft = scope->draft;
    const Mention *renamed = NULL;
    int matches = 0;
    for (int i = 0; i <= scope->length; i++) {
        const Mention *mention = mention_at(scope, i);
        if (answers_to(draft, mention, name)) {
            reference->position = i;
            matches++;
        } else if (mention->reference &&
                   answers_to(draft, &(Mention){mention->location, NULL}, name)) {
            renamed = mention;
        }
    }
    reference->is_result = reference->position == 0;
    const bool is_cut = report_cut_name(scope, name, matches != 1);
    if (matches == 1 || is_cut)
        return matches == 1;
    const char *word = draft_text(draft, name);
    if (matches > 1)
        diagnose_error(draft->diagnostics, reference->location,
                       "%s occurs %d times in this rule; give each a name, as in %s[left]", word,
                       matches, word);
    else if (renamed)
        diagnose_error(draft->diagnostics, reference->location,
                       "%s goes by the name [%s] in this rule", word, renamed->reference);
    else
        diagnose_error(
            draft->diagnostics, reference->location, "nothing %s is called %s",
            scope->rule == scope->holder ? "in this rule" : "before this mid-rule action", word);
    return false;
}

static void report_untyped(const Scope *scope, const Reference *reference, const Symbol *symbol) {
    Draft *draft = scope->draft;
    const char *spelling = draft_text(draft, reference->location);
    if (symbol && !symbol->is_midrule)
        diagnose_error(draft->diagnostics, reference->location,
                       "%s has no type; declare one, as in %%type <tag> %s", spelling,
                       symbol->name);
    else
        diagnose_error(draft->diagnostics, reference->location,
                       "%s has no type here; write $<tag>%s", spelling, spelling + 1);
}

static void bind(const Scope *scope, Reference *reference) {
    Draft *draft = scope->draft;
    if (reference->position > scope->length) {
        diagnose_error(draft->diagnostics, reference->location,
                       "%s is out of range: this action follows %d symbol%s",
                       draft_text(draft, reference->location), scope->length,
                       scope->length == 1 ? "" : "s");
        return;
    }
    if (reference->is_location)
        return;
    const Symbol *symbol = NULL;
    if (reference->is_result) {
        scope->rule->sets_result = true;
        symbol = &draft_symbol(draft, scope->rule->rule.lhs)->symbol;
    } else if (reference->position > 0) {
        DraftMention *mention = draft_mention(draft, scope->holder, reference->position - 1);
        mention->value_used = true;
        symbol = &draft_symbol(draft, mention->symbol)->symbol;
    }
    if (!reference->has_tag && symbol)
        reference->type = symbol->type;
    if (!reference->type && draft->typed)
        report_untyped(scope, reference, symbol);
}

static void resolve_all(Draft *draft, Code *code, DraftRule *rule) {
    if (!code->text || !strpbrk(code->text, "$@"))
        return;
    Scope scope = {draft, rule, rule, rule ? rule->rule.length : 0};
    if (rule && rule->rule.holder != NO_RULE) {
        scope.holder = &draft->rules.items[rule->rule.holder];
        scope.length = rule->rule.holder_position;
    }
    VECTOR(Reference) found = {0};
    const char *text = draft->text;
    const char *end = text + code->location.offset + code->location.length;
    const char *at = text + code->location.offset;
    for (; (at = code_next_mark(at, draft->grammar->dialect)) < end; at++) {
        if (*at != '$' && *at != '@')
            continue;
        if (!draft_count_word(draft) || draft->diagnostics->error_count > ERROR_LIMIT)
            break;
        Reference reference;
        Location name = {0};
        if (!scan_reference(draft, at, end, &reference, &name) || (!rule && !reference.is_result)) {
            const bool is_reported = (at[0] == '$' && at[1] == '<' && !reference.has_tag) ||
                                     (rule && report_cut_name(&scope, name, true));
            const bool is_operator = *at == '@' && draft->grammar->dialect == DIALECT_PYTHON;
            if (!is_reported && !is_operator)
                diagnose_warning(draft->diagnostics, "other", (Location){(int)(at - text), 1},
                                 "stray %c, left as it is", *at);
            continue;
        }
        at += reference.location.length - 1;
        if (rule && (!reference.is_named || resolve_name(&scope, &reference, name)))
            bind(&scope, &reference);
        VECTOR_PUSH(&found, reference);
    }
    code->references = ARENA_COPY(&draft->grammar->arena, found.items, found.count);
    code->reference_count = found.count;
    VECTOR_FREE(&found);
}

void references_resolve(Draft *draft, Code *code, DraftRule *rule) {
    const int before = draft->diagnostics->error_count;
    resolve_all(draft, code, rule);
    draft->code_error_count += draft->diagnostics->error_count - before;
}
