#include "base/memory.h"
#include "io/read.h"
#include "support/expect.h"
#include "support/scratch.h"

#include <criterion/criterion.h>
#include <stdlib.h>

typedef struct {
    source file;
    change_list list;
} reading;

static void read_list(void *context) {
    reading *asked = context;
    asked->list = read_changes(&asked->file, (agent_ids){.count = 9});
}

/* The changes in words, or else the message. */
static const char *read_text(const char *text) {
    notes remarks = {0};
    reading asked = {.file = {.path = scratch_file("c.csv", text), .remarks = &remarks}};
    owned *kept = NULL;
    dcg_error error;
    const char *all = run_task(read_list, &asked, &kept, &error) ? "" : format("%s", error.message);
    for (size_t k = 0; k < asked.list.count; k++) {
        const listed_change *item = &asked.list.items[k];
        all = format("%s%d:%d>%d %s;", all, (int)item->round, item->ends.a, item->ends.b,
                     item->down ? "down" : "up");
    }
    owned_free(&kept);
    return all;
}

Test(change_tables, are_read_as_people_and_programs_write_them) {
    static const char *const texts[] = {
        "round,source,target,state\n10,3,,down\n4,1,2,down\n20,3,,up\n",
        "10,3,,down\n4,1,2,down\n20,3,,up\n",
        "10 3 down\n4 1 2 down\n20 3 up\n",
        "round, source, target, state\n10, 3, , down\n4, 1, 2, down\n20, 3, , up\n",
        "# round source target state\n10 3 - down\n4 1 2 down\n20 3 - up\n",
        "Round  From  To  State\n10  3      DOWN\n4   1  2   Down\n20  3      UP\n",
        "Trial 7\n\nstate;target;source;round\r\ndown;;3;10\r\ndown;2;1;4\r\nup;;3;2e1\r\n",
        ",round,source,target,state\n0,10,3,,down\n1,4,1,2.0,down\n2,20,3,,up\n",
        ("\"round\" \"source\" \"target\" \"state\"\n\"1\" 10 3 NA \"down\"\n\"2\" 4 1 2 \"down\"\n"
         "\"3\" 20 3 NA \"up\"\n"),
        "round\tsource\tstate\ttarget\n10\t3\tdown\t\n4\t1\tdown\t2\n20\t3\tup\n",
    };
    for (int k = 0; k < COUNT_OF(texts); k++) {
        cr_expect_str_eq(read_text(texts[k]), "10:3>-1 down;4:1>2 down;20:3>-1 up;", "%s: %s",
                         texts[k], read_text(texts[k]));
    }
    cr_expect_str_eq(read_text("round,agent,state\n5,2,down\n"), "5:2>-1 down;");
}

Test(change_tables, are_refused_with_the_line) {
    static const char *const cases[][2] = {
        {"-1,1,2,down", "c.csv:3: a round is a whole number"},
        {"2.5,1,2,down", "c.csv:3: a round is a whole number"},
        {"soon,1,2,down", "c.csv:3:"},
        {"1,1,2,broken", "c.csv:3: the state is down or up, not \"broken\""},
        {"1,1,2", "c.csv:3: this row has no state"},
        {"1,,2,down", "c.csv:3: this row has no source"},
        {"1,9,,down", "c.csv:3: the network has no agent \"9\""},
        {"1,1,x,down", "c.csv:3: the network has no agent \"x\""},
    };
    for (int k = 0; k < COUNT_OF(cases); k++) {
        EXPECT_TEXT(read_text(format("round,source,target,state\n0,0,1,up\n%s\n", cases[k][0])),
                    cases[k][1]);
    }
}
