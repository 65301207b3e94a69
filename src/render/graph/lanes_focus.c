#include "render/graph/lanes_focus.h"

#include "core/derive/postfix.h"
#include "core/lr/lanes/inflow.h"
#include "core/lr/resolve.h"
#include "render/graph/state_actions.h"

enum { MEMBER_LINES = 2, MEMBERS_WIDTH = 24 };

static const char *token_name(Picture *picture, const FocusedScene *scene) {
    return picture_string(picture, scene->lalr->grammar->symbols[scene->focus->token].name,
                          NAME_WIDTH);
}

/* Before phase 2 the end has its LALR(1) contexts; then it has what its row has collected. */
static void tell_action(Picture *picture, Text *text, const FocusedScene *scene,
                        const SceneNode *end) {
    const State *state = &scene->lalr->states[scene->end];
    const SymbolId token = scene->focus->token;
    Contender *contenders = NEW(Contender, state->reduction_count + 1);
    int count = 0;
    const Decision *merged = machine_decision(scene->lalr, scene->end, token);
    if (merged && merged->contenders[0].action.kind == ACTION_SHIFT)
        contenders[count++] = merged->contenders[0];
    for (int i = 0; i < state->reduction_count; i++)
        if (end->contexts ? end->has_token[i] : bitset_has(state->reductions[i].context, token))
            contenders[count++].action = (Action){ACTION_REDUCE, state->reductions[i].rule};
    const Decision decision = resolve_token(scene->lalr->grammar, token, contenders, count);
    const ActionKind kind = decision.winner.kind;
    text_add(text, STYLE_MARK, "%s%s", decision.is_conflict ? "conflict; by default " : "",
             kind == ACTION_SHIFT    ? "shift"
             : kind == ACTION_REDUCE ? "reduce "
                                     : "error");
    if (kind == ACTION_REDUCE)
        picture_text_rule(picture, text, scene->lalr->grammar, decision.winner.target);
    text_newline(text);
    free(contenders);
}

static void add_once(IntVector *sorted, int value) {
    if (ints_find(sorted->items, sorted->count, value) >= 0)
        return;
    VECTOR_PUSH(sorted, value);
    ints_sort(sorted->items, sorted->count);
}

/* Whether the reduction gets the token along this very lane, given the contexts at its start. A row
 * of the table pools all the lanes through its state, which here would mislead. Adds the
 * lane's items there to `first_items`, unless that is NULL. */
static bool lane_brings(const FocusedScene *scene, const IntVector *lane, RuleId rule,
                        IntVector *first_items) {
    const SceneNode *nodes = scene->scene->nodes.items;
    const SymbolId token = scene->focus->token;
    Inflows inflows = inflows_start(scene->lalr);
    IntVector items = {0}, before = {0};
    VECTOR_PUSH(&items, rule_last_item(scene->lalr->grammar, rule));
    bool brings = false;
    for (int at = lane->count - 1; at >= 0; at--) {
        const SceneNode *node = &nodes[lane->items[at]];
        before.count = 0;
        for (int i = 0; i < items.count; i++) {
            const Inflow inflow = inflow_of_item(&inflows, node->name.core, items.items[i]);
            brings |= bitset_has(inflow.generated, token);
            if (at == 0 && first_items)
                add_once(first_items, items.items[i]);
            for (int s = 0; s < inflow.source_count; s++) {
                const ItemId item =
                    scene->lalr->states[node->name.core].kernel[inflow.sources[s]] - 1;
                brings |= at == 0 && node->contexts &&
                          bitset_has(node->contexts[inflow.sources[s]], token);
                add_once(&before, item);
            }
        }
        const IntVector spent = items;
        items = before;
        before = spent;
    }
    VECTOR_FREE(&items);
    VECTOR_FREE(&before);
    inflows_free(&inflows);
    return brings;
}

void lane_first_items(const FocusedScene *scene, const IntVector *lane, IntVector *items) {
    const State *end = &scene->lalr->states[scene->end];
    IntVector found = {0};
    for (int i = 0; i < end->reduction_count; i++)
        if (bitset_has(end->reductions[i].context, scene->focus->token))
            lane_brings(scene, lane, end->reductions[i].rule, &found);
    if (found.count)
        ints_assign(items, &found);
    VECTOR_FREE(&found);
}

/* In phase 1 a row has what its state generates, and in phase 2 all that has come so far. */
static bool tell_supply(Picture *picture, Text *text, const FocusedScene *scene,
                        const IntVector *lane) {
    const SceneNode *node = &scene->scene->nodes.items[lane->items[0]];
    const Grammar *grammar = scene->lalr->grammar;
    const State *end = &scene->lalr->states[scene->end];
    int count = 0;
    for (int i = 0; i < end->reduction_count; i++) {
        if (node->contexts && lane->count > 1
                ? !lane_brings(scene, lane, end->reductions[i].rule, NULL)
                : !node->has_token[i])
            continue;
        if (count++ == 0)
            text_add(text, STYLE_MARK, "%s %s", node->contexts ? "brings" : "generates",
                     token_name(picture, scene));
        const SymbolId lhs = grammar->rules[end->reductions[i].rule].lhs;
        if (end->reduction_count > 1)
            text_add(text, STYLE_MARK, " %s %s", count > 1 ? "and" : "for",
                     picture_string(picture, grammar->symbols[lhs].name, NAME_WIDTH));
    }
    if (!count && node->contexts)
        text_add(text, STYLE_MARK, "brings no %s", token_name(picture, scene));
    if (text->line_is_open)
        text_newline(text);
    return count > 0;
}

void node_tell_focus(Picture *picture, PictureNode *node, const FocusedScene *scene,
                     const IntVector *lane, bool tells_outcome) {
    const SceneNode *shown = &scene->scene->nodes.items[lane->items[0]];
    if (!shown->has_token)
        return;
    if (shown->name.core == scene->end) {
        text_add(&node->news, STYLE_MARK, "on %s: ", token_name(picture, scene));
        tell_action(picture, &node->news, scene, shown);
        for (int i = 0; i < scene->lalr->states[scene->end].reduction_count; i++)
            node->marks |= shown->has_token[i] ? MARK_BRINGS : 0;
        return;
    }
    if (tell_supply(picture, &node->news, scene, lane))
        node->marks |= MARK_BRINGS;
    if (!tells_outcome || lane->count == 1)
        return;
    const SceneNode *end = &scene->scene->nodes.items[VECTOR_LAST(lane)];
    text_add(&node->news, STYLE_MARK, "then ");
    text_copy_name(&node->news, scene->lalr, end->name);
    text_add(&node->news, STYLE_MARK, ": ");
    tell_action(picture, &node->news, scene, end);
}

static void list_members(PictureNode *node, const FocusedScene *scene, const IntVector *members) {
    Text *list = &node->items;
    for (int i = 0; i < members->count; i++) {
        const CopyName name = scene->scene->nodes.items[members->items[i]].name;
        text_add(&node->tooltip, STYLE_PLAIN, "%s", i ? " " : "");
        text_copy_name(&node->tooltip, scene->lalr, name);
        if (text_column(list) >= MEMBERS_WIDTH && list->lines.count < MEMBER_LINES)
            text_newline(list);
        if (text_column(list) >= MEMBERS_WIDTH)
            continue;
        text_add(list, STYLE_PLAIN, "%s", text_column(list) ? " " : "");
        text_copy_name(list, scene->lalr, name);
        if (text_column(list) >= MEMBERS_WIDTH && list->lines.count == MEMBER_LINES &&
            i + 1 < members->count)
            text_add(list, STYLE_DIM, " …");
    }
    text_newline(list);
}

/* Its members get its place in `node_of`. */
static void add_fold(Picture *picture, const FocusedScene *scene, int first, int *node_of) {
    const SceneNode *nodes = scene->scene->nodes.items;
    IntVector members = {0};
    for (int i = first; i < scene->scene->nodes.count; i++)
        if (node_of[i] < 0 && nodes[i].fold == nodes[first].fold) {
            VECTOR_PUSH(&members, i);
            node_of[i] = picture->nodes.count;
        }
    static const char *const kinds[][2] = {
        {"state", "states"}, {"lanehead", "laneheads"}, {"copy", "copies"}};
    const int kind = nodes[first].is_lanehead ? 1 : nodes[first].name.ordinal > 0 ? 2 : 0;
    PictureNode *node = picture_add_node(
        picture, (NodeKey){NODE_FOLD, nodes[first].fold, 0},
        arena_printf(&picture->arena, "%d more %s", members.count, kinds[kind][members.count > 1]));
    node_tell_focus(picture, node, scene, &(IntVector){&first, 1, 1}, false);
    list_members(node, scene, &members);
    VECTOR_FREE(&members);
}

/* Draws the fold's most telling transition: one that leads on, to a node that says the same of the
 * token, and if possible to a state that is drawn. */
static void link_fold(Picture *picture, const FocusedScene *scene, const int *node_of, int fold) {
    const PictureNode *nodes = picture->nodes.items;
    const SceneEdge *best = NULL;
    int best_merit = -1;
    for (int i = 0; i < scene->scene->edges.count; i++) {
        const SceneEdge *edge = &scene->scene->edges.items[i];
        const int from = node_of[edge->from], to = node_of[edge->to];
        if (from == to || (from != fold && to != fold))
            continue;
        const int merit = 4 * (from == fold) +
                          2 * !((nodes[from].marks ^ nodes[to].marks) & MARK_BRINGS) +
                          (nodes[from + to - fold].key.kind == NODE_STATE);
        if (merit > best_merit) {
            best = edge;
            best_merit = merit;
        }
    }
    if (!best)
        return;
    const SymbolId symbol =
        scene->lalr->states[scene->scene->nodes.items[best->to].name.core].symbol;
    const bool is_named = nodes[node_of[best->to]].key.kind == NODE_STATE && symbol != NO_SYMBOL;
    picture_add_edge(picture, node_of[best->from], node_of[best->to], EDGE_DASHED,
                     is_named ? scene->lalr->grammar->symbols[symbol].name : "");
}

void picture_add_folds(Picture *picture, const FocusedScene *scene) {
    const int count = scene->scene->nodes.count, drawn = picture->nodes.count;
    int *node_of = NEW(int, count);
    for (int i = 0; i < count; i++) {
        const CopyName name = scene->scene->nodes.items[i].name;
        node_of[i] = picture_find(picture, (NodeKey){NODE_STATE, name.core, name.ordinal});
    }
    for (int i = 0; i < count; i++)
        if (node_of[i] < 0)
            add_fold(picture, scene, i, node_of);
    for (int fold = drawn; fold < picture->nodes.count; fold++)
        link_fold(picture, scene, node_of, fold);
    if (picture->nodes.count > drawn)
        picture_add_note(
            picture,
            "A dotted box folds states that do the same with %s; one of its transitions is drawn.",
            token_name(picture, scene));
    free(node_of);
}
