/* CUnit tests that register themselves, one suite for each file, and what most of them need. */
#ifndef LANETRACE_TESTS_HARNESS_H
#define LANETRACE_TESTS_HARNESS_H

#include "core/lr/build.h"
#include "render/text.h"

#include <CUnit/CUnit.h>

void harness_register(const char *file, const char *name, void (*test)(void));

#define TEST(name)                                                                                 \
    static void name(void);                                                                        \
    __attribute__((constructor)) static void register_##name(void) {                               \
        harness_register(__FILE__, #name, name);                                                   \
    }                                                                                              \
    static void name(void)

/* These print both values when they fail. */
#define ASSERT_INT(actual, expected) assert_int(actual, expected, #actual, __FILE__, __LINE__)
#define ASSERT_STRING(actual, expected) assert_text(actual, expected, true, __FILE__, __LINE__)
#define ASSERT_CONTAINS(actual, part) assert_text(actual, part, false, __FILE__, __LINE__)

bool assert_int(int actual, int expected, const char *what, const char *file, unsigned line);
bool assert_text(const char *actual, const char *expected, bool whole, const char *file,
                 unsigned line);

#endif
