/* As Bison's manual has it: of two readings of a phrase, the one with the higher %dprec wins if
 * both have one, and both are kept if they name the same %merge. Anything else is an error. What
 * lies within a reading that loses is never looked at. Bison compares readings two at a time, so
 * where two losers tie, its order decides whether it fails. */
#include "core/derive/parsing/forest.h"

enum { NONE = -1, MOVES_PER_VERTEX = 8, FEWEST_MOVES = 100000 };

typedef struct ForestVertex {
    int kind;
    int links;               /* the first, or NONE */
    int chosen;              /* the link to take when it is next written; NONE for the first */
    int parent, parent_link; /* by which the search has come; `parent` is NONE until it has */
} Vertex;

typedef struct ForestLink {
    Packing packing;
    int next;
} Link;

int forest_add(Forest *forest, int kind) {
    VECTOR_PUSH(&forest->vertices, (Vertex){kind, NONE, NONE, NONE, NONE});
    return forest->vertices.count - 1;
}

int forest_link(Forest *forest, int vertex, Packing packing) {
    VECTOR_RESERVE(&forest->links, 1);
    int *end = &forest->vertices.items[vertex].links, steps = 0;
    for (; *end != NONE; end = &forest->links.items[*end].next, steps++)
        if (forest->links.items[*end].packing.first == packing.first &&
            forest->links.items[*end].packing.rest == packing.rest)
            return steps;
    *end = forest->links.count;
    forest->links.items[forest->links.count++] = (Link){packing, NONE};
    return steps;
}

void forest_free(Forest *forest) {
    VECTOR_FREE(&forest->vertices);
    VECTOR_FREE(&forest->links);
}

typedef struct {
    int vertex;
    RuleId rule; /* of which it is a tail */
    int phrase;  /* that it is, or is a tail of */
} Place;

typedef struct {
    Forest *forest;
    const Grammar *grammar;
    VECTOR(Place) waiting;
    Place place;   /* of the tie; its vertex is NONE while there is none */
    int rivals[2]; /* links */
    bool losers_tie;
} Resolver;

static bool are_merged(const Rule *one, const Rule *other) {
    return one->dprec == other->dprec && one->merger && other->merger &&
           strcmp(one->merger, other->merger) == 0;
}

static const Rule *rule_of(const Resolver *resolver, Place visit, int link) {
    const RuleId own = resolver->forest->links.items[link].packing.rule;
    return &resolver->grammar->rules[own == NO_RULE ? visit.rule : own];
}

static void enter(Resolver *resolver, Place from, int link) {
    const Packing packing = resolver->forest->links.items[link].packing;
    const int children[] = {packing.first, packing.rest};
    for (int i = 0; i < COUNT_OF(children) && children[i] != NONE; i++) {
        Vertex *child = &resolver->forest->vertices.items[children[i]];
        if (child->parent != NONE)
            continue;
        child->parent = from.vertex;
        child->parent_link = link;
        VECTOR_PUSH(&resolver->waiting,
                    (Place){children[i], packing.rule == NO_RULE ? from.rule : packing.rule,
                            child->kind == FOREST_PHRASE ? children[i] : from.phrase});
    }
}

/* Whether the reading ties with a later one, or with itself divided in another way. */
static bool has_tie(const Resolver *resolver, Place visit, int link) {
    const Link *links = resolver->forest->links.items;
    const Rule *own = rule_of(resolver, visit, link);
    for (int other = links[link].next; other != NONE; other = links[other].next) {
        const Rule *rival = rule_of(resolver, visit, other);
        if (rival->dprec == own->dprec && !are_merged(own, rival))
            return true;
    }
    for (int tail = links[link].packing.first; tail != NONE && !own->merger;) {
        const int way = resolver->forest->vertices.items[tail].links;
        if (way != NONE && links[way].next != NONE)
            return true;
        tail = way == NONE ? NONE : links[way].packing.rest;
    }
    return false;
}

static void resolve(Resolver *resolver, Place visit) {
    const Link *links = resolver->forest->links.items;
    Vertex *vertex = &resolver->forest->vertices.items[visit.vertex];
    int best = vertex->links;
    for (int link = best; link != NONE; link = links[link].next)
        best = rule_of(resolver, visit, link)->dprec > rule_of(resolver, visit, best)->dprec ? link
                                                                                             : best;
    vertex->chosen = best;
    for (int link = vertex->links; link != NONE; link = links[link].next) {
        const Rule *own = rule_of(resolver, visit, link), *winner = rule_of(resolver, visit, best);
        if (link == best || are_merged(own, winner)) {
            enter(resolver, visit, link);
        } else if (own->dprec == 0 || own->dprec == winner->dprec) {
            resolver->place = visit;
            resolver->rivals[0] = best;
            resolver->rivals[1] = link;
        } else {
            resolver->losers_tie |= has_tie(resolver, visit, link);
        }
    }
}

/* A choice is used once, and then the first packing, so that a cycle is not followed for ever. */
static bool write_derivation(const Resolver *resolver, Postfix *moves, Tie *tie) {
    const Forest *forest = resolver->forest;
    bool *is_spent = NEW(bool, forest->vertices.count);
    IntVector waiting = {
        0}; /* a vertex to write; or the complement of a phrase's link, to finish it */
    const long most = FEWEST_MOVES + MOVES_PER_VERTEX * (long)forest->vertices.count;
    int tie_link = NONE, tokens = 0;
    moves->count = 0;
    VECTOR_PUSH(&waiting, forest->root);
    while (waiting.count > 0 && moves->count < most) {
        const int id = VECTOR_POP(&waiting);
        if (id < 0) {
            VECTOR_PUSH(moves, forest->links.items[~id].packing.rule);
            tie->end = ~id == tie_link ? tokens : tie->end;
            continue;
        }
        const Vertex *vertex = &forest->vertices.items[id];
        const int link = vertex->chosen == NONE || is_spent[id] ? vertex->links : vertex->chosen;
        if (id == resolver->place.phrase && !is_spent[id]) {
            tie->start = tokens;
            tie_link = link;
        }
        is_spent[id] = true;
        if (move_shifts(vertex->kind)) {
            VECTOR_PUSH(moves, vertex->kind);
            tokens++;
        }
        if (link == NONE)
            continue;
        const Packing packing = forest->links.items[link].packing;
        VECTOR_PUSH(&waiting, vertex->kind == FOREST_PHRASE ? ~link : packing.rest);
        VECTOR_PUSH(&waiting, packing.first);
    }
    VECTOR_PUSH(moves, move_shifting(SYMBOL_END));
    VECTOR_PUSH(moves, 0);
    const bool is_whole = waiting.count == 0;
    VECTOR_FREE(&waiting);
    free(is_spent);
    return is_whole;
}

static bool has_predicate(const Forest *forest, const Grammar *grammar) {
    for (const Link *link = forest->links.items; link < forest->links.items + forest->links.count;
         link++)
        if (link->packing.rule != NO_RULE && grammar->rules[link->packing.rule].is_predicate)
            return true;
    return false;
}

Resolution forest_resolve(Forest *forest, const Grammar *grammar, Postfix *moves, Postfix *rival,
                          Tie *tie) {
    Vertex *vertices = forest->vertices.items;
    Resolver resolver = {forest, grammar, .place = {NONE, NO_RULE, NONE}};
    vertices[forest->root].parent = forest->root;
    VECTOR_PUSH(&resolver.waiting, (Place){forest->root, NO_RULE, forest->root});
    while (resolver.waiting.count > 0 && resolver.place.vertex == NONE)
        resolve(&resolver, VECTOR_POP(&resolver.waiting));
    VECTOR_FREE(&resolver.waiting);
    if (resolver.place.vertex == NONE)
        return write_derivation(&resolver, moves, tie) && !resolver.losers_tie ? FOREST_RESOLVED
                                                                               : FOREST_UNKNOWN;
    for (int id = resolver.place.vertex; id != forest->root; id = vertices[id].parent)
        vertices[vertices[id].parent].chosen = vertices[id].parent_link;
    bool is_known = !has_predicate(forest, grammar);
    for (int i = 0; i < COUNT_OF(resolver.rivals); i++) {
        vertices[resolver.place.vertex].chosen = resolver.rivals[i];
        tie->rules[i] =
            (RuleId)(rule_of(&resolver, resolver.place, resolver.rivals[i]) - grammar->rules);
        is_known &= write_derivation(&resolver, i == 0 ? moves : rival, tie);
    }
    return is_known ? FOREST_AMBIGUOUS : FOREST_UNKNOWN;
}
