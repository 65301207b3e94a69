#include "harness.h"

#include <CUnit/Basic.h>
#include <stdio.h>

typedef struct {
    const char *file, *name;
    void (*run)(void);
} Test;

static VECTOR(Test) tests;

_Noreturn void out_of_memory(void) {
    fputs("unit-tests: out of memory\n", stderr);
    abort();
}

void harness_register(const char *file, const char *name, void (*test)(void)) {
    VECTOR_PUSH(&tests, (Test){file, name, test});
}

bool assert_int(int actual, int expected, const char *what, const char *file, unsigned line) {
    if (actual != expected)
        printf("\n%s:%u: %s is %d, not %d\n", file, line, what, actual, expected);
    return CU_assertImplementation(actual == expected, line, what, file, "", CU_FALSE);
}

bool assert_text(const char *actual, const char *expected, bool whole, const char *file,
                 unsigned line) {
    const bool holds =
        actual && (whole ? strcmp(actual, expected) == 0 : strstr(actual, expected) != NULL);
    if (!holds)
        printf("\n%s:%u: wanted\n%s\ngot\n%s\n", file, line, expected, actual ? actual : "NULL");
    return CU_assertImplementation(holds, line, expected, file, "", CU_FALSE);
}

/* An argument selects the tests whose file or name holds it. */
int main(int argc, char **argv) {
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    for (int i = 0; i < tests.count; i++) {
        const Test *test = &tests.items[i];
        if (argc > 1 && !strstr(test->file, argv[1]) && !strstr(test->name, argv[1]))
            continue;
        CU_pSuite suite = CU_get_suite(test->file);
        CU_add_test(suite ? suite : CU_add_suite(test->file, NULL, NULL), test->name, test->run);
    }
    CU_basic_set_mode(CU_BRM_NORMAL);
    CU_basic_run_tests();
    /* CUnit reports success after failed assertions, and forgets them when cleaning up. */
    const bool failed = CU_get_number_of_failure_records() > 0;
    CU_cleanup_registry();
    VECTOR_FREE(&tests);
    return failed ? EXIT_FAILURE : EXIT_SUCCESS;
}
