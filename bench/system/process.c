#include "system/process.h"

#include "system/memory.h"
#include "system/signals.h"

#include <jansson.h>
#include <locale.h>

/* Jansson would otherwise leave a field out. */
static void *allocate_or_give_up(size_t size) {
    return must_have(malloc(size));
}

void process_begin(void) {
    seconds_elapsed();
    json_set_alloc_funcs(allocate_or_give_up, free);
    signals_install();
    uselocale(must_have(newlocale(LC_NUMERIC_MASK, "C", duplocale(LC_GLOBAL_LOCALE))));
}
