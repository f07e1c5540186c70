/* Tables of changes, for a network of ten numbered agents. */
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    source file = source_of(data, size);
    change_list list;
    dcg_error error;
    if (loaded(read_changes(&file, (agent_ids){NULL, 0, 10}, &list, &error), &file, &error)) {
        for (const listed_change *item = list.items; item < list.items + list.count; item++) {
            require(item->round >= 0 && item->ends.a >= 0 && item->ends.a < 10);
            require(item->ends.b >= -1 && item->ends.b < 10);
        }
        free(list.items);
    }
    return 0;
}
