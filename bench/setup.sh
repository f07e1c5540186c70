# Shared by bench/run, tests/run and the other scripts: installs what is missing, and builds.
# Source it from bash. All that it prints goes to standard error.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(gcc libc6-dev make cmake pkg-config libhwloc-dev libjansson-dev
    libxml2-dev zlib1g-dev libmetis-dev libsuitesparse-dev)
mpi_packages=(libopenmpi-dev openmpi-bin)
plot_packages=(librsvg2-bin)
python_test_packages=(locales python3-pytest python3-numpy python3-scipy python3-pandas python3-networkx
    python3-matplotlib python3-ipykernel python3-jupyter-client)

# Open MPI otherwise refuses to start as root, as in a container.
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1

needed_packages=()

is_installed() {
    dpkg-query -W -f '${Status}\n' "$1" 2>/dev/null | grep -q 'ok installed'
}

# need_packages NAME...
need_packages() {
    needed_packages+=("$@")
    # Elsewhere the build goes ahead, and lists the packages if it fails.
    command -v apt-get >/dev/null && command -v dpkg-query >/dev/null || return 0
    local name output missing=() as_root=()
    for name in "$@"; do
        is_installed "$name" || missing+=("$name")
    done
    ((${#missing[@]})) || return 0
    ((EUID == 0)) || as_root=(sudo)
    echo "Installing missing packages: ${missing[*]}" >&2
    # One stale source need not stop the rest.
    if ! output=$("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive sh -c \
        'apt-get update -qq; apt-get install -y -qq --no-install-recommends "$@"' \
        sh "${missing[@]}" 2>&1 </dev/null); then
        echo "$output" >&2
        echo "Could not install them. As root, run: apt-get install ${missing[*]}" >&2
        exit 2
    fi
}

# quietly COMMAND...: shows the output only if the command fails.
quietly() {
    local output
    output=$("$@" 2>&1) && return 0
    grep -v '^\[ *[0-9]*%\]' <<<"$output" >&2 || true
    echo "The build failed. By their Debian names, it needs: ${needed_packages[*]}" >&2
    exit 2
}

# configure FOLDER [CMAKE-OPTION...]
configure() {
    local folder=$1
    shift
    [[ -e $folder/Makefile ]] || echo "Building in $folder" >&2
    quietly cmake -S "$root" -B "$folder" "$@"
}

# has_mpi FOLDER
has_mpi() {
    grep -q 'ranks_mpi\.c' "$1/compile_commands.json"
}

# find_mpi FOLDER [CMAKE-OPTION...]: looks again, without what CMake remembers of its last search.
find_mpi() {
    configure "$@" -U 'MPI*'
}

# build FOLDER [TARGET...]
build() {
    local folder=$1
    shift
    quietly cmake --build "$folder" -j "$(getconf _NPROCESSORS_ONLN)" ${1:+--target} "$@"
}
