#include "tui/view.h"

const View *const views[VIEW_COUNT] = {
    [VIEW_CONFLICTS] = &conflicts_view, [VIEW_STATES] = &states_view,
    [VIEW_LANES] = &lanes_view,         [VIEW_GRAPH] = &graph_view,
    [VIEW_PARSE] = &parse_view,         [VIEW_GRAMMAR] = &grammar_view,
    [VIEW_COMPARE] = &compare_view,     [VIEW_ERRORS] = &errors_view,
    [VIEW_TABLE] = &table_view,         [VIEW_GROWTH] = &growth_view,
};
