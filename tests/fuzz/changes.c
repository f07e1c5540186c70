/* Tables of changes, for a network of ten numbered agents. */
#include "fuzz.h"

static void check_changes(void *file) {
    const change_list list = read_changes(file, (agent_ids){.count = 10});
    for (size_t k = 0; k < list.count; k++) {
        const listed_change *item = &list.items[k];
        require(item->round >= 0 && item->ends.a >= 0 && item->ends.a < 10);
        require(item->ends.b >= -1 && item->ends.b < 10);
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    try_reader(check_changes, source_of(data, size));
    return 0;
}
