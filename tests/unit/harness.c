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

static bool is_selected(const Test *test, const char *word) {
    const size_t length = strlen(test->file);
    if (strncmp(word, test->file, length) == 0 && word[length] == ':')
        return strcmp(word + length + 1, test->name) == 0;
    return strstr(test->file, word) || strstr(test->name, word);
}

/* An argument selects the tests whose file or name holds it, or one test as --list names it. */
int main(int argc, char **argv) {
    if (argc > 1 && strcmp(argv[1], "--list") == 0) {
        for (int i = 0; i < tests.count; i++)
            printf("%s:%s\n", tests.items[i].file, tests.items[i].name);
        return EXIT_SUCCESS;
    }
    if (CU_initialize_registry() != CUE_SUCCESS)
        return EXIT_FAILURE;
    for (int i = 0; i < tests.count; i++) {
        const Test *test = &tests.items[i];
        if (argc > 1 && !is_selected(test, argv[1]))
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
