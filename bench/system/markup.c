#include "system/markup.h"

#include <string.h>

void markup_write(FILE *stream, const char *text) {
    for (; *text; text++) {
        const unsigned char byte = (unsigned char)*text;
        if (strchr("<>&\"'", byte)) {
            fprintf(stream, "&#%d;", byte);
        } else if (byte < ' ' && byte != '\n' && byte != '\t') {
            fputc('?', stream); /* XML has no way to write these, nor U+FFFE and U+FFFF */
        } else if (!strncmp(text, "\xef\xbf\xbe", 3) || !strncmp(text, "\xef\xbf\xbf", 3)) {
            fputc('?', stream);
            text += 2;
        } else {
            fputc(byte, stream);
        }
    }
}
