/* Matrix Market: whatever loads is a well-formed matrix of finite values. */
#include "fuzz.h"

#include <math.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    source file = source_of(data, size);
    sparse matrix;
    dcg_error error;
    if (loaded(read_matrix(&file, &matrix, &error), &file, &error)) {
        for (int k = 0; k < matrix.start[matrix.rows]; k++) {
            require(matrix.column[k] >= 0 && matrix.column[k] < matrix.columns);
            require(isfinite(matrix.value[k]) && matrix.value[k] != 0);
        }
        sparse_free(&matrix);
    }
    return 0;
}
