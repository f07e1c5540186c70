#include "outcome.h"

#define BYTES(literal) text_at(scratch_bytes("f", literal, sizeof(literal) - 1))

Test(text, has_one_content_and_hash_in_every_encoding) {
    const outcome forms[] = {
        BYTES("é €\n2\n"),
        BYTES("\xef\xbb\xbfé €\r\n2\r\n"),
        BYTES("é\xc2\xa0€\n2\n"),
        BYTES("é €\r2\r\x1a"),
        BYTES("é €\n\357\273\2772\n"),
        BYTES("\xff\xfe\xe9\0 \0\xac\x20\r\0\n\0\x32\0\n\0"),
        BYTES("\xfe\xff\0\xe9\0 \x20\xac\0\n\0\x32\0\n"),
        BYTES("\xe9\0 \0\xac\x20\n\0\x32\0\n\0"),
        BYTES("\0\xe9\0 \x20\xac\0\n\0\x32\0\n"),
    };
    for (size_t k = 0; k < sizeof forms / sizeof *forms; k++) {
        READS(forms[k], "é €\n2\n");
        cr_expect(forms[k].hash == forms[0].hash);
    }
    cr_expect(BYTES("é €\n3\n").hash != forms[0].hash);
    READS(BYTES(""), "");
}

Test(text, joins_surrogate_pairs) {
    READS(BYTES("\xff\xfe\x3d\xd8\xe1\xdc"), "\xf0\x9f\x93\xa1");
    REFUSES(BYTES("\xff\xfe\n\0\x3d\xd8x\0"), "f:2: the UTF-16 is broken");
    REFUSES(BYTES("\xff\xfex\0y"), "cut short");
}

Test(text, falls_back_on_windows_1252_and_says_so) {
    READS_SAYING(BYTES("\xe9 \x80\n"), "é €\n", "Windows-1252");
    READS_SAYING(BYTES("\xc0\xaf \xed\xa0\x80"), "À¯ í €", "Windows-1252");
    REFUSES(BYTES("a\n\x81"), "f:2: the encoding is not");
}

Test(text, refuses_mixed_encodings_and_binary_data) {
    REFUSES(BYTES("é\n\xe9\n"), "f:2: UTF-8 is mixed");
    REFUSES(BYTES("a b\nc d\0 e\n"), "f:2: control character 0x00: the file is binary");
    REFUSES(BYTES("\177ELF\2\1\1\0\0\0\0\0"), "binary");
}
