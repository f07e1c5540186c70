/* The shell of the other tests must not let a failure pass. */
#include "bench/support/shell.h"

Test(shell_helper, a_crash_fails_a_script_from_within_a_pipe) {
    shell(0, "echo a | differs grep b");
    shell(9, "echo a | differs grep a");
    shell(139, "(exit 139) | differs grep b; echo went on");
    shell(1, "differs grep b absent; echo went on");
}
