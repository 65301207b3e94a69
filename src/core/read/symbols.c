/* The symbol table, and what declarations may say about one symbol. */
#include "core/read/draft.h"

#include "core/grammar/literal.h"
#include "core/read/limits.h"

#include <stdio.h>

int symbols_named(Draft *draft, const char *name, size_t length, Location location) {
    bool added = false;
    const int id = interner_add(&draft->grammar->spellings, name, length, &added);
    if (added) {
        const char *copy = arena_string(&draft->grammar->arena, name, length);
        const Symbol symbol = {.name = copy, .code = NO_CODE, .location = location};
        VECTOR_PUSH(&draft->symbols, (DraftSymbol){.symbol = symbol,
                                                   .same_as = id,
                                                   .tree = {NO_TREE_NODE, NO_MAP},
                                                   .id = NO_SYMBOL});
        if (is_letter(*copy) || *copy == '.')
            VECTOR_LAST(&draft->symbols).symbol.identifier = copy;
        draft_within_limit(draft, draft->symbols.count, SYMBOL_LIMIT, "symbols");
    }
    return id;
}

void symbols_predefine(Draft *draft) {
    static const char *const NAMES[] = {"$end", "error", "$undefined", "$accept"};
    static const char *const IDENTIFIERS[] = {"YYEOF", "YYerror", "YYUNDEF"};
    for (int i = 0; i < COUNT_OF(NAMES); i++) {
        symbols_named(draft, NAMES[i], strlen(NAMES[i]), (Location){0, 0});
        draft_symbol(draft, i)->role = i == DRAFT_ACCEPT ? ROLE_NONTERMINAL : ROLE_TOKEN;
    }
    for (int i = 0; i < COUNT_OF(IDENTIFIERS); i++) {
        const int id = symbols_named(draft, IDENTIFIERS[i], strlen(IDENTIFIERS[i]), NOWHERE);
        draft_symbol(draft, id)->same_as = i;
        draft_symbol(draft, i)->symbol.identifier = IDENTIFIERS[i];
    }
    draft_symbol(draft, SYMBOL_END)->symbol.code = 0;
}

int symbols_midrule(Draft *draft, Location action) {
    char name[sizeof "$@-2147483648"];
    const int length = snprintf(name, sizeof name, "$@%d", ++draft->midrule_count);
    const int id = symbols_named(draft, name, (size_t)length, action);
    draft_symbol(draft, id)->role = ROLE_NONTERMINAL;
    draft_symbol(draft, id)->symbol.is_midrule = true;
    symbols_declare(draft, id, action);
    return id;
}

static void note_earlier(Draft *draft, Location location) {
    if (location.length > 0)
        diagnose_note(draft->diagnostics, location, "the earlier one is here");
}

/* Once the end of input has a name of its own, YYEOF is free to be a nonterminal. */
static void release_yyeof(Draft *draft, int id) {
    DraftSymbol *spelling = &draft->symbols.items[id];
    if (spelling->same_as == SYMBOL_END && strcmp(spelling->symbol.name, "YYEOF") == 0 &&
        draft_symbol(draft, SYMBOL_END)->declared)
        spelling->same_as = id;
}

void symbols_set_role(Draft *draft, int id, SymbolRole role, Location location) {
    if (role == ROLE_NONTERMINAL)
        release_yyeof(draft, id);
    DraftSymbol *symbol = draft_symbol(draft, id);
    if (symbol->role == ROLE_UNKNOWN || symbol->role == role) {
        symbol->role = role;
        return;
    }
    diagnose_error(draft->diagnostics, location,
                   role == ROLE_TOKEN ? "%s is a nonterminal, but a token is needed here"
                                      : "%s is a token, so it cannot have rules",
                   draft->symbols.items[id].symbol.name);
    if (symbol->symbol.location.length > 0)
        diagnose_note(draft->diagnostics, symbol->symbol.location, "it is declared here");
}

/* Bison numbers symbols by where they are declared, or else first mentioned. */
void symbols_declare(Draft *draft, int id, Location location) {
    DraftSymbol *symbol = &draft->symbols.items[id];
    if (!symbol->declared)
        symbol->symbol.location = location;
    symbol->declared = true;
}

void symbols_set_type(Draft *draft, int id, const char *type, Location location) {
    DraftSymbol *symbol = draft_symbol(draft, id);
    if (!type)
        return;
    draft->typed = true;
    if (symbol->symbol.type && strcmp(symbol->symbol.type, type) != 0) {
        diagnose_error(draft->diagnostics, location, "%s already has the type <%s>",
                       symbol->symbol.name, symbol->symbol.type);
        note_earlier(draft, symbol->type_location);
        draft->code_error_count++;
        return;
    }
    symbol->symbol.type = type;
    symbol->type_location = location;
}

void symbols_set_precedence(Draft *draft, Terminal terminal, Precedence precedence) {
    Precedence *slot = terminal.subtoken == NO_SUBTOKEN
                           ? &draft_symbol(draft, terminal.token)->symbol.precedence
                           : &draft->extensions.subtokens.items[terminal.subtoken].precedence;
    if (slot->level == 0) {
        *slot = precedence;
        return;
    }
    diagnose_error(draft->diagnostics, precedence.location, "%s already has a precedence",
                   draft_text(draft, precedence.location));
    note_earlier(draft, slot->location);
}

void symbols_set_handler(Draft *draft, Code *slot, Code code, const char *kind, Location location) {
    if (!slot->text) {
        *slot = code;
        return;
    }
    diagnose_error(draft->diagnostics, location, "there is already a %s for this", kind);
    note_earlier(draft, slot->location);
    draft->code_error_count++;
}

/* Makes `from` another spelling of `into`, with all that was declared about it. */
static void merge(Draft *draft, int into, int from) {
    const DraftSymbol old = *draft_symbol(draft, from);
    DraftSymbol *kept = draft_symbol(draft, into);
    draft_symbol(draft, from)->same_as = draft_resolve(draft, into);
    kept->in_rule |= old.in_rule;
    symbols_set_type(draft, into, old.symbol.type, old.type_location);
    if (old.symbol.precedence.level)
        symbols_set_precedence(draft, (Terminal){into, NO_SUBTOKEN}, old.symbol.precedence);
    if (old.symbol.destructor.text)
        symbols_set_handler(draft, &kept->symbol.destructor, old.symbol.destructor, "%destructor",
                            old.symbol.destructor.location);
    if (old.symbol.printer.text)
        symbols_set_handler(draft, &kept->symbol.printer, old.symbol.printer, "%printer",
                            old.symbol.printer.location);
    if (old.symbol.maker.text)
        symbols_set_handler(draft, &kept->symbol.maker, old.symbol.maker, "%error-token",
                            old.symbol.maker.location);
    kept->symbol.name = old.symbol.name;
    kept->symbol.alias = old.symbol.alias;
}

/* A token with code 0 takes the place of $end. */
static void rename_end(Draft *draft, int id, Location location) {
    DraftSymbol *end = draft_symbol(draft, SYMBOL_END);
    if (draft_symbol(draft, id)->is_generic) {
        diagnose_error(draft->diagnostics, location, "a generic token cannot be the end of input");
        return;
    }
    if (end->declared || draft_resolve(draft, id) <= SYMBOL_UNDEFINED) {
        diagnose_error(draft->diagnostics, location, "code 0 already belongs to %s",
                       end->symbol.name);
        return;
    }
    end->symbol.identifier = draft_symbol(draft, id)->symbol.identifier;
    symbols_declare(draft, SYMBOL_END, draft_symbol(draft, id)->symbol.location);
    merge(draft, SYMBOL_END, id);
}

void symbols_set_code(Draft *draft, int id, int code, Location location) {
    Symbol *symbol = &draft_symbol(draft, id)->symbol;
    if (symbol->code == code || draft_symbol(draft, id)->role != ROLE_TOKEN)
        return;
    if (symbol->code != NO_CODE)
        diagnose_error(draft->diagnostics, location, "%s already has the code %d", symbol->name,
                       symbol->code);
    else if (code > TOKEN_CODE_LIMIT)
        diagnose_error(draft->diagnostics, location, "token codes go up to the limit of %d",
                       TOKEN_CODE_LIMIT);
    else if (code == 0)
        rename_end(draft, id, location);
    else
        symbol->code = code;
}

bool symbols_set_alias(Draft *draft, int id, int alias, Location location) {
    const DraftSymbol *token = draft_symbol(draft, id), *owner = draft_symbol(draft, alias);
    if (owner == token || token->role != ROLE_TOKEN)
        return false;
    if (!owner->is_string) {
        diagnose_warning(draft->diagnostics, "other", location,
                         "%s is already the alias of another token", owner->symbol.name);
        return false;
    }
    if (token->symbol.alias) {
        diagnose_warning(draft->diagnostics, "other", location,
                         "this token already has the alias %s", token->symbol.name);
        return false;
    }
    merge(draft, id, alias);
    return true;
}
