/* Parse trees, and the derivations that explain a conflict. */
#include "render/derivations/trees.h"
#include "render/example.h"
#include "render/graph/machine_node.h"
#include "render/graph/pictures.h"
#include "render/names.h"

/* A tree's nodes are far smaller than states, so a picture takes more of them. */
enum { TREE_NODES_PER_STATE = 8 };

/* Stands among a node's children for the point of conflict. */
enum { POINT = -2 };

typedef struct {
    const void *data;
    void (*list_children)(const void *data, int node, IntVector *children); /* replaces them */
    void (*add_node)(const void *data, int node, Picture *picture);
} Forest;

static PictureNode *add_tree_node(Picture *picture, NodeKind kind, const char *name) {
    PictureNode *node = picture_add_node(picture, (NodeKey){kind, picture->nodes.count, 0}, name);
    node->panel = picture->panels.count;
    return node;
}

static PictureNode *add_symbol(Picture *picture, const Grammar *grammar, SymbolId symbol,
                               RuleId rule) {
    PictureNode *node = add_tree_node(picture, rule == NO_RULE ? NODE_LEAF : NODE_PHRASE,
                                      grammar->symbols[symbol].name);
    if (rule != NO_RULE && rule != 0)
        picture_tag(picture, node, "%sline %d", grammar->rules[rule].length ? "" : "empty, ",
                    rule_line(grammar, rule));
    return node;
}

/* Level by level, so that what a huge tree loses is its deepest parts. `queue` holds the roots. */
static void add_forest(Picture *picture, const Forest *forest, IntVector *queue,
                       const Scope *scope) {
    int first = picture->nodes.count, folded = 0;
    IntVector children = {0};
    for (int i = 0; i < queue->count; i++)
        forest->add_node(forest->data, queue->items[i], picture);
    for (int i = 0; i < queue->count; i++) {
        forest->list_children(forest->data, queue->items[i], &children);
        if (children.count > 0 &&
            (queue->count + children.count) / TREE_NODES_PER_STATE >= scope->nodes) {
            picture_tag(picture, &picture->nodes.items[first + i], "folded");
            folded++;
            continue;
        }
        for (int j = 0; j < children.count; j++) {
            VECTOR_PUSH(queue, children.items[j]);
            forest->add_node(forest->data, children.items[j], picture);
            picture_add_edge(picture, first + i, picture->nodes.count - 1,
                             children.items[j] == POINT ? EDGE_DASHED : EDGE_PLAIN, "");
        }
    }
    if (folded > 0)
        picture_add_note(picture, "Not drawn: what lies under %d folded node%s.", folded,
                         plural(folded));
    picture->is_tree = true;
    VECTOR_FREE(&children);
}

typedef struct {
    const Grammar *grammar;
    const Tree *tree;
} Derivation;

static void list_derived(const void *data, int node, IntVector *children) {
    const Tree *tree = ((const Derivation *)data)->tree;
    children->count = 0;
    int count = node == POINT ? -1 : tree->nodes.items[node].child_count;
    for (int i = 0; i <= count; i++) {
        if (tree->is_marked && node == tree->mark_node && i == tree->mark_position)
            VECTOR_PUSH(children, POINT);
        if (i < count)
            VECTOR_PUSH(children, tree_child(tree, node, i));
    }
}

static void add_derived(const void *data, int node, Picture *picture) {
    const Derivation *derivation = data;
    const Tree *tree = derivation->tree;
    if (node == POINT) {
        add_tree_node(picture, NODE_LEAF, "•")->marks = MARK_CONFLICT;
        return;
    }
    PictureNode *added = add_symbol(picture, derivation->grammar, tree->nodes.items[node].symbol,
                                    tree->nodes.items[node].rule);
    if (tree->is_marked && node == tree->mark_node)
        added->marks = MARK_FOCUS;
}

/* Empties `text`, which is one line. */
static const char *take_line(Picture *picture, Text *text) {
    const char *line = picture_string(picture, buffer_text(&text->bytes), 2 * NAME_WIDTH);
    text_free(text);
    *text = (Text){0};
    return line;
}

static void add_reading(Picture *picture, const Machine *lalr, const Reading *reading,
                        const Scope *scope) {
    Text text = {0};
    text_action(&text, lalr, reading->action);
    const char *action = take_line(picture, &text);
    text_leaves(&text, lalr->grammar, &reading->phrase);
    const char *leaves = take_line(picture, &text);
    text_marked_sentence(&text, lalr, &reading->sentence);
    VECTOR_PUSH(&picture->panels, arena_printf(&picture->arena, "%s\n%s\nas in: %s", action, leaves,
                                               take_line(picture, &text)));

    Derivation derivation = {lalr->grammar, &reading->phrase};
    IntVector roots = {0};
    VECTOR_PUSH(&roots, tree_root(&reading->phrase));
    add_forest(picture, &(Forest){&derivation, list_derived, add_derived}, &roots, scope);
    VECTOR_FREE(&roots);
}

void picture_readings(Picture *picture, const Machine *lalr, const Finding *finding,
                      const Scope *scope) {
    const Explanation *explanation = finding->explanation;
    picture_add_note(picture, "The dot is where the parser has to choose.");
    for (int i = 0; i < explanation->reading_count; i++)
        add_reading(picture, lalr, &explanation->readings[i], scope);
    const char *token =
        picture_string(picture, lalr->grammar->symbols[finding->token].name, NAME_WIDTH);
    picture_entitle(picture, lalr, scope,
                    arena_printf(&picture->arena, "State %d on %s: %s", finding->state, token,
                                 finding_verdict_word(finding)));
}

/* Cell 0 stands for the stack: as a root above its trees, it keeps them in their order. */
typedef struct {
    const Run *run;
    IntVector cells;
} Stack;

static void list_parsed(const void *data, int cell, IntVector *children) {
    const Stack *stack = data;
    if (cell > 0) {
        run_children(stack->run, cell, children);
        return;
    }
    children->count = 0;
    for (int i = 0; i < stack->cells.count; i++)
        VECTOR_PUSH(children, stack->cells.items[i]);
}

static void add_parsed(const void *data, int index, Picture *picture) {
    const Run *run = ((const Stack *)data)->run;
    if (index == 0) {
        add_tree_node(picture, NODE_PHRASE, "the stack");
        return;
    }
    const Cell *cell = &run->cells.items[index];
    const Grammar *grammar = run->machine->grammar;
    PictureNode *node = cell->position == NO_POSITION
                            ? add_symbol(picture, grammar, cell->symbol, cell->rule)
                            : add_tree_node(picture, NODE_LEAF,
                                            terminal_name(grammar, run_terminal(run, cell->position,
                                                                                cell->symbol)));
    if (picture->is_frame)
        node->key.id = index;
    if (cell->position != NO_POSITION && run->input.items[cell->position].text)
        picture_tag(picture, node, "%s",
                    picture_string(picture, run->input.items[cell->position].text, NAME_WIDTH));
}

/* In a series each cell keeps its key, and the trees on the stack are marked in place of a root. */
void picture_stack(Picture *picture, const Run *run, int step, const Scope *scope) {
    Stack stack = {.run = run};
    run_stack(run, run->steps.items[step].top, &stack.cells);
    const int depth = stack.cells.count;
    add_forest(picture, &(Forest){&stack, list_parsed, add_parsed}, &stack.cells, scope);
    for (int i = 0; i < depth; i++)
        picture->nodes.items[i].marks |= MARK_FOCUS;
    picture_add_note(picture, "The yellow nodes are the stack, from left to right.");
    picture_entitle(picture, run->machine, scope, "The trees of a parse");
    VECTOR_FREE(&stack.cells);
}

void picture_parse_tree(Picture *picture, const Run *run, int step, const Scope *scope) {
    Stack stack = {.run = run};
    run_stack(run, run->steps.items[step].top, &stack.cells);
    int hidden = stack.cells.count - int_min(stack.cells.count, 2 * scope->nodes);
    if (hidden > 0) {
        stack.cells.count -= hidden;
        memmove(stack.cells.items, stack.cells.items + hidden,
                (size_t)stack.cells.count * sizeof *stack.cells.items);
        picture_add_note(picture, "Not drawn: %d tree%s at the bottom of the stack.", hidden,
                         plural(hidden));
    }
    bool is_whole = run->steps.items[step].kind == STEP_ACCEPT && stack.cells.count == 2 &&
                    run->cells.items[stack.cells.items[1]].symbol == SYMBOL_END;
    IntVector roots = {0};
    VECTOR_PUSH(&roots, is_whole ? stack.cells.items[0] : 0);
    add_forest(picture, &(Forest){&stack, list_parsed, add_parsed}, &roots, scope);
    picture_entitle(picture, run->machine, scope,
                    is_whole ? "Parse tree"
                             : arena_printf(&picture->arena, "Trees before step %d of %d", step + 1,
                                            run->steps.count));
    VECTOR_FREE(&roots);
    VECTOR_FREE(&stack.cells);
}
