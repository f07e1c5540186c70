/* Readers must cope with any table under any --read-as or --use-columns. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static const char *const forced[][2] = {
        {"row-names"}, {"counted"},        {"numbered"},        {"relations"},
        {"matrix"},    {"adjacency-list"}, {"metis"},           {"triplets"},
        {NULL, "3,2"}, {NULL, "b,a,1"},    {"counted", "2,3,4"}};
    for (size_t k = 0; k < sizeof forced / sizeof *forced; k++) {
        source file = source_of(data, size);
        file.read_as = forced[k][0];
        file.use_columns = forced[k][1];
        try_network(file);
        try_reader(check_matrix, file);
        try_reader(check_ranges, file);
    }
    return 0;
}
