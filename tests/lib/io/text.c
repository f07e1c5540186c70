#include "outcome.h"

#define BYTES(literal) text_at(scratch_bytes("f", literal, sizeof(literal) - 1))
#define IN(name, literal) (encoding = (name), BYTES(literal))

Test(text, has_one_content_and_hash_in_every_encoding) {
    outcome forms[8];
    forms[0] = BYTES("é €\n2\n");
    forms[1] = BYTES("\xef\xbb\xbfé €\r\n2\r\n");
    forms[2] = BYTES("é\xc2\xa0€\n2\n");
    forms[3] = BYTES("é €\r2\r\x1a");
    forms[4] = BYTES("é €\n\357\273\2772\n");
    forms[5] = IN("UTF-16", "\xff\xfe\xe9\0 \0\xac\x20\r\0\n\0\x32\0\n\0");
    forms[6] = IN("utf-16be", "\0\xe9\0 \x20\xac\0\n\0\x32\0\n");
    forms[7] = IN("CP1252", "\xe9 \x80\n2\n");
    for (size_t k = 0; k < sizeof forms / sizeof *forms; k++) {
        READS(forms[k], "é €\n2\n");
        cr_expect(forms[k].hash == UINT64_C(0x55a5d2c371f12a8d)); /* FNV-1a of that text */
    }
    READS(BYTES(""), "");
}

Test(text, may_be_in_any_encoding_that_is_named) {
    READS(IN("GBK", "\xb1\xb1\xbe\xa9"), "北京");
    READS(IN("CP1251", "\xcc\xe8\xf0"), "Мир");
    READS(IN("UTF-16", "\xff\xfe\x3d\xd8\xe1\xdc"), "\xf0\x9f\x93\xa1");
    REFUSES(IN("UTF-16", "\xff\xfe\n\0\x3d\xd8x\0"), "f:2: this is not UTF-16 text");
    REFUSES(IN("UTF-16", "\xff\xfex\0y"), "f:1: this is not UTF-16 text");
    REFUSES(IN("CP1252", "\357\273\2770 1\n"), "this is not CP1252 text");
    REFUSES(IN("UTF-16", "1 2\n"), "this is not UTF-16 text");
    REFUSES(IN("Klingon", "a"), "there is no encoding 'Klingon'");
}

Test(text, in_another_encoding_is_refused_with_both_ways_out) {
    REFUSES(BYTES("é\n\xe9\n"), "f:2: this is not UTF-8 text");
    REFUSES(BYTES("\xb1\xb1\xbe\xa9"), "--encoding NAME");
    REFUSES(BYTES("\xff\xfex\0y\0"), "iconv -f NAME -t UTF-8");
    REFUSES(BYTES("a b\nc d\0 e\n"), "f:2: this is not UTF-8 text");
    REFUSES(BYTES("\177ELF\2\1\1\0\0\0\0\0"), "binary");
}

Test(text, of_xml_follows_its_own_declaration) {
    READS(IN("GBK", "<?xml version='1.0' encoding='ISO-8859-1'?>\xe9"),
          "<?xml version='1.0' encoding='ISO-8859-1'?>é");
    READS(IN("CP1251", "<?xml version='1.0'?>é"), "<?xml version='1.0'?>é");
}
