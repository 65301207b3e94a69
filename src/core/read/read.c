/* From text to grammar: choosing the front end, and then phase by phase. A file that is valid yacc
 * is yacc, unless its ending or its prologue says otherwise. Only one that is not gets guessed at.
 */
#include "core/read/detect.h"
#include "core/read/front_ends.h"
#include "core/read/unwrap.h"

typedef struct {
    const Source *source;
    const Unwrapped *unwrapped; /* or NULL */
    ReadOptions options;
    bool is_lenient;
} Request;

typedef struct {
    Grammar *grammar; /* NULL if errors stand in its way */
    Diagnostics diagnostics;
    bool has_rules;
    bool is_misread; /* the front end itself has found errors */
    bool expands;    /* some symbol is a call */
} Attempt;

static const Source *visible_source(const Request *request) {
    return request->unwrapped ? &request->unwrapped->visible : request->source;
}

static bool is_sound(const Draft *draft) {
    const int errors = draft->diagnostics->error_count;
    return errors <= ERROR_LIMIT && errors == (draft->is_lenient ? draft->code_error_count : 0);
}

static void read_text(Draft *draft) {
    static void (*const FRONT_ENDS[SYNTAX_COUNT])(Draft *) = {
        [SYNTAX_YACC] = read_yacc,     [SYNTAX_LEMON] = read_lemon,
        [SYNTAX_MENHIR] = read_menhir, [SYNTAX_OCAMLYACC] = read_menhir,
        [SYNTAX_HAPPY] = read_happy,   [SYNTAX_RACC] = read_racc,
        [SYNTAX_JISON] = read_jison,   [SYNTAX_LRAMA] = read_lrama,
        [SYNTAX_GOYACC] = read_goyacc};
    symbols_predefine(draft);
    VECTOR_PUSH(&draft->rules, (DraftRule){0});
    FRONT_ENDS[draft->grammar->syntax](draft);
}

static void run_phases(Draft *draft) {
    if (draft->gave_up || draft->rules.count == 1)
        return;
    check_symbols(draft);
    check_extensions(draft);
    const bool is_whole = is_sound(draft);
    if (draft->grammar->syntax == SYNTAX_YACC)
        check_yacc_actions(draft);
    /* Errors in actions may go past the limit on messages, and are still only that. */
    draft->is_whole = is_whole && (draft->is_lenient || !draft->diagnostics->error_count);
    const int errors = draft->diagnostics->error_count;
    if (draft->is_whole)
        find_useful(draft);
    if (draft->is_whole && errors == draft->diagnostics->error_count)
        number_grammar(draft);
    draft->is_whole &= errors == draft->diagnostics->error_count;
}

static void show_unwrapped(Draft *draft, const Unwrapped *unwrapped) {
    draft_hide(draft, (Location){0, 0});
    memcpy(draft->view->text, unwrapped->visible.text, (size_t)unwrapped->visible.length);
    draft->margins = unwrapped->margins;
    if (unwrapped->fence.length)
        diagnose_remark(draft->diagnostics, unwrapped->fence,
                        "only the text in this Markdown fence is read");
    if (unwrapped->numbers.length)
        diagnose_remark(draft->diagnostics, unwrapped->numbers,
                        "the line numbers in the margin are passed over");
}

static Attempt attempt(const Request *request, Syntax syntax) {
    Attempt result = {.grammar = NEW(Grammar, 1)};
    Grammar *grammar = result.grammar;
    *grammar = (Grammar){.source = request->source,
                         .visible = request->source,
                         .syntax = syntax,
                         .dialect = syntax == SYNTAX_YACC ? DIALECT_C : DIALECT_UNREAD,
                         .options = request->options,
                         .is_lenient = request->is_lenient,
                         .expected_shift_reduce = -1,
                         .expected_reduce_reduce = -1};
    Draft draft = {.grammar = grammar,
                   .diagnostics = &result.diagnostics,
                   .text = request->source->text,

                   .is_lenient = request->is_lenient};
    if (request->unwrapped)
        show_unwrapped(&draft, request->unwrapped);
    read_text(&draft);
    result.is_misread = result.diagnostics.error_count > 0;
    run_phases(&draft);
    grammar->error_count = result.diagnostics.error_count;
    result.has_rules = draft.rules.count > 1;
    for (int id = 0; id < draft.symbols.count; id++)
        result.expands |= draft.symbols.items[id].symbol.is_expanded;
    if (!draft.is_whole) {
        grammar_free(grammar);
        result.grammar = NULL;
    } else if (grammar->syntax != SYNTAX_YACC && !request->options.is_chosen) {
        diagnose_remark(&result.diagnostics, NOWHERE, "read as a grammar for %s%s",
                        syntax_tool(grammar->syntax)->name,
                        grammar->syntax == SYNTAX_OCAMLYACC
                            ? "; if Menhir builds it, use --syntax menhir"
                            : "");
    }
    if (!draft.is_whole && syntax != SYNTAX_YACC && !request->options.is_chosen)
        diagnose_remark(
            &result.diagnostics, NOWHERE, "read as a grammar for %s; --syntax chooses another",
            syntax == SYNTAX_OCAMLYACC ? "ocamlyacc or Menhir" : syntax_tool(syntax)->name);
    draft_free(&draft);
    return result;
}

static void attempt_free(Attempt *result) {
    grammar_free(result->grammar);
    diagnostics_free(&result->diagnostics);
}

static Attempt replace(Attempt old, Attempt better) {
    attempt_free(&old);
    return better;
}

static Attempt refusal(const char *message) {
    Attempt result = {0};
    diagnose_error(&result.diagnostics, NOWHERE, "%s", message);
    return result;
}

/* A hint counts only if the file then reads well. */
static Attempt follow_hints(const Request *request, Attempt as_yacc) {
    const Source *visible = visible_source(request);
    if (hints_at_jison(visible)) {
        Attempt other = attempt(request, SYNTAX_JISON);
        if (other.grammar)
            return replace(as_yacc, other);
        attempt_free(&other);
    }
    if (!as_yacc.grammar && hints_at_lrama(visible)) {
        Attempt other = attempt(request, SYNTAX_LRAMA);
        if (other.grammar && other.expands)
            return replace(as_yacc, other);
        attempt_free(&other);
    }
    return as_yacc;
}

static const char LEX_MESSAGE[] =
    "this is a Lex scanner, not a grammar; open the .y file that goes with it";

/* The errors stay, since the file is as likely to be faulty yacc. */
static void name_other_syntax(const Request *request, Attempt *as_yacc) {
    static const Syntax KIN[] = {SYNTAX_LRAMA, SYNTAX_JISON};
    bool is_named = false;
    for (int i = 0; i < COUNT_OF(KIN) && !is_named; i++) {
        if (KIN[i] == SYNTAX_JISON ? !may_be_jison(visible_source(request)) : !as_yacc->is_misread)
            continue;
        Attempt other = attempt(request, KIN[i]);
        is_named = other.grammar != NULL;
        if (is_named)
            diagnose_remark(&as_yacc->diagnostics, NOWHERE,
                            "if this is a grammar for %s, use --syntax %s",
                            syntax_tool(KIN[i])->name, syntax_tool(KIN[i])->option);
        attempt_free(&other);
    }
}

static Attempt read_leniently(const Request *request) {
    if (request->options.is_chosen)
        return attempt(request, request->options.syntax);
    const Source *visible = visible_source(request);
    Syntax syntax = request->unwrapped ? request->unwrapped->syntax : SYNTAX_YACC;
    syntax = syntax == SYNTAX_YACC ? detect_at_sight(visible) : syntax;
    Attempt first = attempt(request, syntax);
    if (first.grammar)
        return syntax == SYNTAX_YACC ? follow_hints(request, first) : first;
    if (syntax != SYNTAX_YACC)
        return first;
    if ((syntax = detect_by_marks(visible)) != SYNTAX_YACC)
        return replace(first, attempt(request, syntax));
    const char *unread = detect_unread_format(visible);
    if (unread)
        return replace(first, refusal(unread));
    first = follow_hints(request, first);
    if (!first.grammar && detect_lex(visible, first.has_rules))
        return replace(first, refusal(LEX_MESSAGE));
    if (!first.grammar)
        name_other_syntax(request, &first);
    return first;
}

static Grammar *hand_over(Attempt result, Diagnostics *diagnostics) {
    diagnostics_merge(diagnostics, &result.diagnostics);
    return result.grammar;
}

static Attempt open_text(const Source *source, const ReadOptions *options) {
    Request request = {source, .options = *options, .is_lenient = true};
    Attempt result = read_leniently(&request);
    Unwrapped unwrapped = {0};
    if (!result.grammar && unwrap(source, &unwrapped)) {
        request.unwrapped = &unwrapped;
        result = replace(result, read_leniently(&request));
    }
    unwrapped_free(&unwrapped);
    return result;
}

Grammar *grammar_open(const Source *source, const ReadOptions *options, Diagnostics *diagnostics) {
    return hand_over(open_text(source, options), diagnostics);
}

Grammar *grammar_read_edited(const Grammar *original, const Source *source) {
    ReadOptions options = original->options;
    options.is_chosen = true;
    options.syntax = original->syntax;
    Attempt result = original->is_lenient
                         ? open_text(source, &options)
                         : attempt(&(Request){source, .options = options}, SYNTAX_YACC);
    if (result.diagnostics.error_count > original->error_count)
        result = replace(result, (Attempt){0});
    diagnostics_free(&result.diagnostics);
    return result.grammar;
}

static Attempt refuse_syntax(Syntax syntax) {
    Attempt result = {0};
    diagnose_error(
        &result.diagnostics, NOWHERE,
        "this is a grammar for %s; ltyacc generates no code for it, but lanetrace opens it",
        syntax == SYNTAX_OCAMLYACC ? "ocamlyacc or Menhir" : syntax_tool(syntax)->name);
    return result;
}

/* Names what the file is, in place of the many errors that it has as yacc. */
static Attempt explain_failure(const Source *source, Attempt failed) {
    Unwrapped unwrapped;
    const bool is_wrapped = unwrap(source, &unwrapped), is_fenced = unwrapped.fence.length > 0;
    unwrapped_free(&unwrapped);
    const Syntax marked = detect_by_marks(source);
    if (marked != SYNTAX_YACC)
        return replace(failed, refuse_syntax(marked));
    if (is_wrapped)
        return replace(failed,
                       refusal(is_fenced ? "this grammar is in a Markdown fence; take it out"
                                         : "this grammar has line numbers; take them out"));
    const char *unread = detect_unread_format(source);
    if (unread)
        return replace(failed, refusal(unread));
    Attempt guess = follow_hints(&(Request){source, .is_lenient = true}, (Attempt){0});
    const Syntax hinted = guess.grammar ? guess.grammar->syntax : SYNTAX_YACC;
    attempt_free(&guess);
    if (hinted == SYNTAX_JISON)
        return replace(failed, refuse_syntax(hinted));
    /* A star after a symbol is as likely a mistake in yacc, so the errors stay. */
    if (hinted == SYNTAX_LRAMA)
        diagnose_remark(&failed.diagnostics, NOWHERE,
                        "this would be a grammar for Lrama; ltyacc generates no code for it, but "
                        "lanetrace opens it");
    return detect_lex(source, failed.has_rules) ? replace(failed, refusal(LEX_MESSAGE)) : failed;
}

Grammar *grammar_read_with(const Source *source, const Definition *definitions, int count,
                           Diagnostics *diagnostics) {
    const Syntax syntax = detect_at_sight(source);
    if (syntax != SYNTAX_YACC)
        return hand_over(refuse_syntax(syntax), diagnostics);
    const Request request = {source,
                             .options = {.definitions = definitions, .definition_count = count}};
    const Attempt result = attempt(&request, SYNTAX_YACC);
    return hand_over(result.grammar ? result : explain_failure(source, result), diagnostics);
}

Grammar *grammar_read(const Source *source, Diagnostics *diagnostics) {
    return grammar_read_with(source, NULL, 0, diagnostics);
}

void grammar_free(Grammar *grammar) {
    if (!grammar)
        return;
    interner_free(&grammar->spellings);
    arena_free(&grammar->arena);
    free(grammar);
}
