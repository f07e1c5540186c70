#include "base/number.h"

#include <criterion/criterion.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void expect_as_strtod(const char *text) {
    const double expected = strtod(text, NULL);
    double value = 0;
    cr_assert(parse_real(text, &value) && value == expected, "%s gave %a", text, value);
}

Test(numbers, are_rounded_as_the_c_library_rounds_them) {
    static const char *const hard[] = {"9007199254740993",
                                       "9007199254740993e-1",
                                       "1e23",
                                       "4503599627370497.5",
                                       "4503599627370496.5",
                                       "5e-324",
                                       "0.30000000000000004",
                                       "9999999999999999999e27",
                                       "0e-27",
                                       "18446744073709551617",
                                       "9999999999999999997",
                                       "-.5",
                                       "7."};
    for (size_t k = 0; k < sizeof hard / sizeof *hard; k++) {
        expect_as_strtod(hard[k]);
    }
    uint64_t state = 1;
    for (int k = 0; k < 200000; k++) {
        state = state * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
        char text[48];
        snprintf(text, sizeof text, "%llue%d", (unsigned long long)(state >> k % 61), k % 67 - 33);
        expect_as_strtod(text);
    }
}

Test(numbers, must_be_the_whole_text) {
    static const char *const bad[] = {"",    ".",  "-",    "e5",  "1e",
                                      "1e+", "1 ", "0x10", "nan", "1e999"};
    for (size_t k = 0; k < sizeof bad / sizeof *bad; k++) {
        cr_expect(!parse_real(bad[k], &(double){0}), "%s", bad[k]);
    }
    int64_t whole = 0;
    cr_expect(parse_integer("-9223372036854775808", &whole) && whole == INT64_MIN);
    cr_expect(!parse_integer("9223372036854775808", &whole) && !parse_integer("1.0", &whole));
}
