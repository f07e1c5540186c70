#include "system/process.h"

#include "system/memory.h"
#include "system/signals.h"

#include <locale.h>

void process_begin(void) {
    seconds_elapsed();
    memory_guard_json();
    signals_install();
    uselocale(must_have(newlocale(LC_NUMERIC_MASK, "C", duplocale(LC_GLOBAL_LOCALE))));
}
