/* GML and DIMACS, and the choice among network formats. The seeds steer the fuzzer there. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    source file = source_of(data, size);
    try_network(file);
    return 0;
}
