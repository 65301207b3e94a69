#include "render/derivations/trees.h"

#include "render/derivations/layout.h"

enum { DEEPEST_INDENT = 16, LONGEST_CHAIN = 2 };

typedef struct {
    NodeId node;
    int depth;
    bool is_last;
    bool continues_chain; /* it is the only child of its parent */
} Entry;

/* Hands out the lines of an outline from the top down, and draws the branches before each. */
typedef struct {
    const Tree *tree;
    VECTOR(Entry) waiting;
    bool has_more[DEEPEST_INDENT + 1]; /* by depth: a later sibling is waiting */
} Outline;

static Entry outline_next(Outline *outline, Text *text) {
    const Entry entry = VECTOR_POP(&outline->waiting);
    const int depth = int_min(entry.depth, DEEPEST_INDENT);
    outline->has_more[depth] = !entry.is_last;
    for (int level = 1; level < depth; level++)
        text_add(text, STYLE_DIM, outline->has_more[level] ? "│ " : "  ");
    if (depth > 0)
        text_add(text, STYLE_DIM, entry.is_last ? "└ " : "├ ");
    if (entry.depth > depth)
        text_add(text, STYLE_DIM, "(%d) ", entry.depth);
    return entry;
}

static void outline_descend(Outline *outline, NodeId node, int depth) {
    const Tree *tree = outline->tree;
    const int count = tree->nodes.items[node].child_count;
    bool is_last = true;
    for (int i = count - 1; i >= 0; i--) {
        const NodeId child = tree_child(tree, node, i);
        if (tree->nodes.items[child].rule != NO_RULE) {
            VECTOR_PUSH(&outline->waiting, (Entry){child, depth + 1, is_last, count == 1});
            is_last = false;
        }
    }
}

static void text_node(Text *text, const Grammar *grammar, const TreeNode *node) {
    text_link(text, STYLE_NONTERMINAL, (Link){LINK_RULE, node->rule}, "%s",
              grammar->symbols[node->symbol].name);
}

static bool holds_mark(const Tree *tree, NodeId node) {
    return tree->is_marked && tree->mark_node == node;
}

/* A child in brackets has a line of its own below. */
static void text_derived_rule(Text *text, const Grammar *grammar, const Tree *tree, NodeId id) {
    const TreeNode *node = &tree->nodes.items[id];
    text_link(text, STYLE_NONTERMINAL, (Link){LINK_RULE, node->rule},
              "%s:", grammar->symbols[node->symbol].name);
    if (node->child_count == 0)
        text_add(text, STYLE_DIM, " %%empty");
    for (int i = 0; i <= node->child_count; i++) {
        if (holds_mark(tree, id) && tree->mark_position == i)
            text_add(text, STYLE_MARK, " •");
        if (i == node->child_count)
            break;
        const TreeNode *child = &tree->nodes.items[tree_child(tree, id, i)];
        text_add(text, STYLE_PLAIN, child->rule == NO_RULE ? " " : " [");
        text_symbol(text, grammar, child->symbol);
        if (child->rule != NO_RULE)
            text_add(text, STYLE_PLAIN, "]");
    }
}

static bool is_link(const Tree *tree, NodeId node) {
    return tree->nodes.items[node].child_count == 1 && !holds_mark(tree, node) &&
           tree->nodes.items[tree_child(tree, node, 0)].rule != NO_RULE;
}

/* Sums up the rest of a long chain of unit rules, and returns its last node; or NO_NODE. */
static NodeId text_elided_chain(Text *text, const Grammar *grammar, const Tree *tree, Entry entry) {
    NodeId last = NO_NODE;
    int length = 0;
    for (NodeId node = entry.node; is_link(tree, node); node = tree_child(tree, node, 0), length++)
        last = node;
    if (!entry.continues_chain || length <= LONGEST_CHAIN)
        return NO_NODE;
    text_node(text, grammar, &tree->nodes.items[entry.node]);
    text_add(text, STYLE_DIM, ": … by %d unit rules", length);
    return last;
}

static bool is_empty(const Tree *tree, NodeId node) {
    return tree->nodes.items[node].child_count == 0 && !holds_mark(tree, node);
}

/* Siblings in a row that derive nothing share a line. Leaves only the last of them waiting, and
 * writes the names of the others. */
static void gather_empty_siblings(Outline *outline, const Grammar *grammar, Text *names) {
    while (outline->waiting.count > 1 && !VECTOR_LAST(&outline->waiting).is_last) {
        const Entry *first = &VECTOR_LAST(&outline->waiting);
        if (!is_empty(outline->tree, first->node) || !is_empty(outline->tree, first[-1].node))
            return;
        text_node(names, grammar, &outline->tree->nodes.items[first->node]);
        text_add(names, STYLE_PLAIN, ", ");
        outline->waiting.count--;
    }
}

void render_derivation(Text *text, const Grammar *grammar, const Tree *tree, int indent,
                       int width) {
    Outline outline = {.tree = tree};
    VECTOR_PUSH(&outline.waiting, (Entry){tree_root(tree), 0, true, false});
    while (outline.waiting.count > 0) {
        Text line = {0}, siblings = {0};
        gather_empty_siblings(&outline, grammar, &siblings);
        text_pad(&line, indent);
        const Entry entry = outline_next(&outline, &line);
        text_hang(&line);
        if (siblings.lines.count > 0)
            text_append_line(&line, &siblings, 0);
        text_free(&siblings);
        const NodeId last = text_elided_chain(&line, grammar, tree, entry);
        if (last == NO_NODE)
            text_derived_rule(&line, grammar, tree, entry.node);
        text_line_with_place(text, &line, grammar, tree->nodes.items[entry.node].rule, width);
        outline_descend(&outline, last == NO_NODE ? entry.node : last, entry.depth);
    }
    VECTOR_FREE(&outline.waiting);
}

void text_leaves(Text *text, const Grammar *grammar, const Tree *tree) {
    IntVector leaves = {0};
    const int mark = tree_leaves(tree, tree_root(tree), &leaves);
    if (leaves.count > 0 && VECTOR_LAST(&leaves) == SYMBOL_END && mark != leaves.count - 1)
        leaves.count--;
    const int before = mark < 0 ? leaves.count : mark;
    text_symbols(text, grammar, leaves.items, before);
    if (mark >= 0)
        text_add(text, STYLE_MARK, before > 0 ? " •" : "•");
    for (int i = before; i < leaves.count; i++) {
        text_add(text, STYLE_PLAIN, " ");
        text_symbol(text, grammar, leaves.items[i]);
    }
    VECTOR_FREE(&leaves);
}
