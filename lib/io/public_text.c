#include "io/text.h"

#include <dcg/text.h>

char *dcg_text_read(const char *path, dcg_error *error) {
    notes remarks = {0};
    return text_read(&(source){.path = path, .remarks = &remarks}, error);
}
