#include "support/expect.h"

#include <criterion/criterion.h>
#include <math.h>
#include <string.h>

void expect_text(const char *text, const char *part, const char *file, int line) {
    cr_assert(text && strstr(text, part), "%s:%d: no '%s' in:\n%.2000s", file, line, part,
              text ? text : "(nothing)");
}

void expect_near(double found, double wanted, double tolerance, const char *file, int line) {
    cr_assert(fabs(found - wanted) <= tolerance, "%s:%d: %.17g, wanted %.17g within %g", file, line,
              found, wanted, tolerance);
}
