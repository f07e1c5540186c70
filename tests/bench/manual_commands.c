/* The README and every page under docs/, held to the program and to each other.
 *
 * A page's `sh` blocks run in order, in a folder of the page's own. The pages' conventions:
 *   - a block whose first line starts with "# Slow" or "# Installs" is not run;
 *   - a command that ends in "# exits with N" must do so, and any other must succeed;
 *   - a block whose first line is "# NAME.ini" or "# NAME.py" is saved under that name. */
#include "bench/support/shell.h"

static const char PAGE_TO_SCRIPT[] =
    "/^```/ { language = inside ? \"\" : substr($0, 4); inside = !inside; first = 1; next }\n"
    "first { first = 0; file = /^# [a-z_-]+\\.(ini|py)$/ ? $2 : \"\"\n"
    "        runs = language == \"sh\" && !/^# (Slow|Installs)/ }\n"
    "inside && file { print >file }\n"
    "inside && runs && match($0, / +# exits with [0-9]+$/) {\n"
    "    print substr($0, 1, RSTART - 1) \" && ended=0 || ended=$?; test $ended = \" $NF; next }\n"
    "inside && runs { print }\n";

/* bench/run would build the source tree, so the program stands in for it. It leaves out
 * performance.md, whose commands are all timed, and pages that another test runs. */
Test(pages, every_quick_command_works_as_written) {
#ifdef DCG_SANITIZED
    cr_skip_test("the pages' suites take minutes under a sanitizer");
#endif
    scratch_file("to-script.awk", PAGE_TO_SCRIPT);
    shell(
        0,
        "pythons=\"$DCG_PYTHON python3 /usr/bin/python3\"; unset DCG_PYTHON\n"
        "for python in $pythons; do\n"
        "  $python -c 'import numpy' 2>/dev/null && export DCG_PYTHON=$python && break\n"
        "done\n"
        "[[ $DCG_PYTHON ]] || { echo 'no Python here has NumPy' >&2; exit 1; }\n"
        "for page in $SOURCE/README.md $SOURCE/docs/*.md; do\n"
        "  name=$(basename $page .md)\n"
        "  [[ $name == performance ]] && continue\n"
        "  grep -qF \"page_blocks(\\\"$name\\\", \\\"sh\" $SOURCE/tests/bench/*.c && continue\n"
        "  mkdir -p $name/bench; cd $name\n"
        "  ln -s $BUILD/dcgbench bench/run; ln -s $BUILD build\n"
        "  ln -s $SOURCE/{docs,include,lib,topologies} .\n"
        "  awk -f ../to-script.awk $page | sed -z 's/\\\\\\n//g' >commands\n"
        "  bash -ex -o pipefail commands >log 2>&1 || { echo $page; tail -n 8 log; exit 1; } >&2\n"
        "  cd ..\n"
        "done\n"
        "test -s first-run/x.csv; test -s sweeps/results/relaxation/results.json");
}

Test(pages, every_link_leads_to_a_file_and_a_heading) {
    shell(0, "cd $SOURCE; broken=0\n"
             "for page in README.md docs/*.md; do\n"
             "  for link in $(grep -oP '\\]\\(\\K(?!http)[^) ]+(?=\\))' $page); do\n"
             "    file=${link%%#*}; target=${file:+$(dirname $page)/$file}; : ${target:=$page}\n"
             "    [[ -e $target ]] && { [[ $link != *#* ]] || sed -n 's/^##* //p' $target |\n"
             "      tr 'A-Z ' a-z- | tr -cd 'a-z0-9_\\n-' | grep -x -e \"${link#*#}\"; } ||\n"
             "      { echo $page: $link >&2; broken=1; }\n"
             "  done\n"
             "done\n"
             "for page in docs/*.md; do\n"
             "  grep -qF \"]($page)\" README.md || { echo README.md lacks $page >&2; broken=1; }\n"
             "done\n"
             "exit $broken");
}
