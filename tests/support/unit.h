/* cmocka, with the headers that it expects to follow. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#ifdef __clang_analyzer__
#include <stdlib.h>
/* A failed assertion does not return, which the analyser cannot see through cmocka. */
#undef assert_true
#undef assert_non_null
#undef assert_int_equal
#define assert_true(condition) ((condition) ? (void)0 : abort())
#define assert_non_null(pointer) assert_true((pointer) != NULL)
#define assert_int_equal(a, b) assert_true((intmax_t)(a) == (intmax_t)(b))
#endif

#define assert_contains(text, part) assert_string_equal(strstr(text, part) ? (part) : (text), part)
