/* Matrix Market: whatever loads is a well-formed matrix of finite values, or a network. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    source file = source_of(data, size);
    try_reader(check_matrix, file);
    try_network(file);
    return 0;
}
