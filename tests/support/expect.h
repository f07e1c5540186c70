/* Assertions that show both sides when they fail. */
#ifndef SUPPORT_EXPECT_H
#define SUPPORT_EXPECT_H

#define EXPECT_TEXT(text, part) expect_text(text, part, __FILE__, __LINE__)
#define EXPECT_NEAR(found, wanted, tolerance) \
    expect_near(found, wanted, tolerance, __FILE__, __LINE__)
#define EXPECT_SAME(found, wanted) EXPECT_NEAR(found, wanted, 0)

void expect_text(const char *text, const char *part, const char *file, int line);
void expect_near(double found, double wanted, double tolerance, const char *file, int line);

#endif
