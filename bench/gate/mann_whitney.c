#include "gate/mann_whitney.h"

#include <math.h>

enum { MOST_EXACT = 30 };

/* The number of orderings with each U is a coefficient of the Gaussian binomial: the product over
 * i = 1 .. m of (1 - q^(n + i)) / (1 - q^i). */
static double exact_tail(size_t m, size_t n, size_t u) {
    long long ways[MOST_EXACT * MOST_EXACT + 1] = {1};
    double all = 1;
    for (size_t i = 1; i <= m; i++) {
        for (size_t k = u; k >= n + i; k--) {
            ways[k] -= ways[k - n - i];
        }
        for (size_t k = i; k <= u; k++) {
            ways[k] += ways[k - i];
        }
        all = all * (double)(n + i) / (double)i;
    }
    double tail = 0;
    for (size_t k = 0; k <= u; k++) {
        tail += (double)ways[k];
    }
    return tail / all;
}

double mann_whitney_greater(const json_t *a, const json_t *b) {
    const size_t m = json_array_size(a);
    const size_t n = json_array_size(b);
    size_t against = 0;
    for (size_t i = 0; i < m; i++) {
        for (size_t j = 0; j < n; j++) {
            against +=
                json_number_value(json_array_get(a, i)) <= json_number_value(json_array_get(b, j));
        }
    }
    if (m <= MOST_EXACT && n <= MOST_EXACT) {
        return exact_tail(m, n, against);
    }
    const double pairs = (double)m * (double)n;
    const double deviation = sqrt(pairs * (double)(m + n + 1) / 12);
    return erfc((pairs / 2 - (double)against - 0.5) / deviation / sqrt(2)) / 2;
}
