/* bench/run and tests/run, copied beside mocks of the tools that they call. */
#include "bench/support/shell.h"

/* The file `installed` is dpkg's database, and the mock build has MPI if that lists it. */
static const char MOCKS[] =
    "mkdir -p bench tests mocks; touch installed; PATH=$PWD/mocks:$PATH\n"
    "cp $SOURCE/bench/{run,setup.sh} bench; cp $SOURCE/tests/run tests\n"
    "mock() { printf '#!/bin/bash\\n%s\\n' \"$2\" >mocks/$1; chmod +x mocks/$1; }\n"
    "mock sudo 'exec \"$@\"'\n"
    "mock ctest true\n"
    "mock dpkg-query 'grep -qx -- \"${@: -1}\" installed && echo install ok installed'\n"
    "mock apt-get 'echo chatter; test ! -e broken && printf \"%s\\n\" \"$@\" >>installed'\n"
    "mock cmake 'mkdir -p build; touch build/Makefile\n"
    "  if [[ $1 == -S ]]; then\n"
    "    grep -q mpi installed && echo ranks_mpi.c || echo ranks_alone.c\n"
    "  fi >build/configured\n"
    "  test ! -s build/configured || cp build/configured build/compile_commands.json\n"
    "  echo echo $(cat build/compile_commands.json) >build/dcgbench; chmod +x build/dcgbench'\n";

static printed with_mocks(int status, const char *script) {
    return shell(status, format("%s%s", MOCKS, script));
}

Test(setup, installs_mpi_and_rebuilds_when_the_engine_is_asked_for) {
    static const char *const ways[] = {"run --engine mpi", "--engine=MPI", "suite s.ini"};
    scratch_file("s.ini", "[a]\nengine = pool, mpi\n");
    for (int k = 0; k < 3; k++) {
        shell(0, "rm -rf build installed");
        cr_assert_str_eq(
            with_mocks(0, format("bench/run run --graph mpi --engine pool; bench/run %s", ways[k]))
                .out,
            "ranks_alone.c\nranks_mpi.c\n");
    }
}

Test(setup, uses_an_mpi_that_has_been_installed_since) {
    const printed text =
        with_mocks(0, "bench/run list; echo mpich >>installed\n"
                      "bench/run run --engine mpi; differs grep openmpi installed");
    cr_assert_str_eq(text.out, "ranks_alone.c\nranks_mpi.c\n");
}

Test(setup, shows_apts_output_only_if_it_fails) {
    with_mocks(0, "bench/run list &>said; grep Installing said; differs grep chatter said");
    const printed text = with_mocks(2, "touch broken; bench/run run --engine mpi");
    EXPECT_TEXT(text.err, "chatter");
    EXPECT_TEXT(text.err, "apt-get install libopenmpi-dev openmpi-bin");
}

Test(setup, installs_the_converter_for_the_tests_and_for_plots_that_need_it) {
    static const char *const ways[] = {"bench/run plot r.json --out a.pdf",
                                       "bench/run plot --out=a.PNG r.json", "tests/run"};
    with_mocks(0, "bench/run plot a.pdf --out a.svg; bench/run report r.json --out a.pdf\n"
                  "differs grep rsvg installed");
    for (int k = 0; k < 3; k++) {
        with_mocks(0, format(": >installed; %s; grep librsvg2-bin installed", ways[k]));
    }
}

Test(setup, cmake_names_a_library_that_is_too_old) {
    scratch_file("hwloc.pc", "Name: hwloc\nDescription: mock\nVersion: 2.0.4\n");
    scratch_file("metis.h", "#define METIS_VER_MAJOR 4\n");
    const char *configure = "cmake -S $SOURCE -B b -DCMAKE_BUILD_TYPE=Debug -DDCG_MPI=OFF 2>&1";
    EXPECT_TEXT(shell(1, format("PKG_CONFIG_PATH=$PWD:$PKG_CONFIG_PATH %s", configure)).out,
                "hwloc>=2.1");
    EXPECT_TEXT(shell(1, format("%s -DMETIS_INCLUDE_DIR=$PWD", configure)).out, "METIS 5 or later");
}
