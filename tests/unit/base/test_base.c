#include "core/base/output.h"
#include "core/base/parallel.h"
#include "core/base/set_flow.h"
#include "core/base/unicode.h"
#include "fixtures.h"
#include "harness.h"

#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

TEST(set_flow_agrees_with_iterating_to_a_fixed_point) {
    enum { NODES = 40, EDGES = 60 };
    for (uint64_t seed = 0; seed < 200; seed++) {
        uint64_t random = seed;
        SetFlow flow = set_flow_start(1);
        set_flow_add_nodes(&flow, NODES);
        Word sets[NODES];
        FlowEdge edges[EDGES];
        for (int node = 0; node < NODES; node++) {
            sets[node] = draw_below(&random, 2) ? (Word)1 << node : 0;
            flow.set_of_node.items[node] = set_flow_intern(&flow, &sets[node]);
        }
        for (int i = 0; i < EDGES; i++) {
            edges[i].from = draw_below(&random, NODES);
            edges[i].to = draw_below(&random, NODES);
            set_flow_connect(&flow, edges[i].from, edges[i].to);
        }
        set_flow_solve(&flow);
        for (int i = 0; i < NODES * EDGES; i++)
            sets[edges[i % EDGES].to] |= sets[edges[i % EDGES].from];
        for (int node = 0; node < NODES; node++)
            CU_ASSERT(*set_flow_result(&flow, node) == sets[node]);
        Arena keeper = {0};
        set_flow_finish(&flow, &keeper);
        arena_free(&keeper);
    }
}

TEST(hostile_text_stays_text) {
    Buffer out = {0};
    escape_for_json(&out, "\"\\\033\xe9 é");
    ASSERT_STRING(out.data, "\"\\\"\\\\\\u001bé é\"");
    buffer_free(&out);
    Text text = {0};
    text_add(&text, STYLE_PLAIN, "%s", "\033[2J\xc2\x9b\xe2\x80\xae");
    ASSERT_STRING(fixture_print(&text), "\\x1b[2J\\x9b\\u202e\n");
}

TEST(wrapping_counts_columns_and_keeps_links) {
    Text text = {0}, wrapped = {0};
    text_add(&text, STYLE_PLAIN, "to: ");
    text_hang(&text);
    text_link(&text, STYLE_TOKEN, (Link){LINK_SYMBOL, 7}, "漢字漢字 abcdefghijk");
    text_wrap(&wrapped, &text, 12);
    ASSERT_INT(VECTOR_LAST(&wrapped.spans).link.id, 7);
    ASSERT_STRING(fixture_print(&wrapped), "to: ????????\n    abcdefgh\n    ijk\n");
    text_free(&text);
}

static off_t size_of(const char *path) {
    struct stat status;
    return stat(path, &status) == 0 ? status.st_size : -1;
}

static void count_run(void *context, int index) {
    ((int *)context)[index]++;
}

TEST(each_parallel_task_runs_once) {
    enum { MOST = 40 };
    for (int count = 0; count < MOST; count++) {
        int runs[MOST] = {0};
        run_in_parallel(count_run, runs, count);
        for (int i = 0; i < MOST; i++)
            CU_ASSERT_EQUAL(runs[i], i < count);
    }
}

TEST(outputs_are_written_all_or_not_at_all) {
    char folder[] = "/tmp/lanetrace-test-XXXXXX";
    CU_ASSERT_PTR_NOT_NULL_FATAL(mkdtemp(folder));
    Arena names = {0};
    const char *file = arena_printf(&names, "%s/file", folder);
    const char *link = arena_printf(&names, "%s/link", folder);
    Buffer contents = {0}, problem = {0};
    buffer_string(&contents, "old");
    CU_ASSERT(symlink("file", link) == 0 && output_write(link, &contents, &problem));
    CU_ASSERT(size_of(file) == 3);

    buffer_string(&contents, "er");
    const OutputFile both[] = {{file, &contents, false},
                               {arena_printf(&names, "%s/no/h", folder), &contents, false}};
    CU_ASSERT(!output_write_all(both, COUNT_OF(both), &problem));
    ASSERT_CONTAINS(problem.data, "/no/h: No such file or directory");
    CU_ASSERT(size_of(file) == 3);
    /* The folder can go only if no draft is left in it. */
    CU_ASSERT(unlink(file) == 0 && unlink(link) == 0 && rmdir(folder) == 0);
    buffer_free(&contents);
    buffer_free(&problem);
    arena_free(&names);
}
