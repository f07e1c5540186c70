#include "io/text/bytes.h"

#include "base/memory.h"

#include <errno.h>
#include <sys/stat.h>
#include <zlib.h>

enum { CHUNK = 1 << 16, GZIP_WINDOW_BITS = 16 + MAX_WBITS };

#define MARK(bytes) bytes, sizeof(bytes) - 1
#define PYTHON(code) "convert it with python3 -c \"" code "\""
#define FROM_NPZ PYTHON("import scipy; scipy.io.mmwrite('out.mtx', scipy.sparse.load_npz('FILE'))")
#define FROM_MAT \
    PYTHON("import scipy.io; scipy.io.mmwrite('out.mtx', scipy.io.loadmat('FILE')['A'])")
#define FROM_PETSC                                                                      \
    "with PETSc's lib/petsc/bin on PYTHONPATH, " PYTHON(                                \
        "import PetscBinaryIO as p, numpy, scipy.io; A = "                              \
        "p.PetscBinaryIO().readBinaryFile('FILE', "                                     \
        "mattype='scipy.sparse')[0]; scipy.io.mmwrite('out.mtx', A if A.ndim > 1 else " \
        "numpy.c_[A])")

/* Files that are known by their first bytes, and not read. */
static const struct {
    size_t offset;
    const char *mark;
    size_t length;
    const char *kind, *way_out;
} containers[] = {
    {30, MARK("indices.npy"), "a sparse matrix in NumPy's .npz", FROM_NPZ},
    {30, MARK("row.npy"), "a sparse matrix in NumPy's .npz", FROM_NPZ},
    {0, MARK("PK\3\4"), "a zip archive, NumPy's .npz or an .xlsx workbook",
     "unpack it, or save the sheet as CSV"},
    {0, MARK("\xd0\xcf\x11\xe0"), "an .xls workbook", "save the sheet as CSV"},
    {4, MARK("1AY&SY"), "compressed with bzip2", "unpack it; only gzip is read directly"},
    {0, MARK("\3757zXZ"), "compressed with xz", "unpack it; only gzip is read directly"},
    {0, MARK("\x28\xb5\x2f\xfd"), "compressed with zstd", "unpack it; only gzip is read directly"},
    {256, MARK("\0ustar"), "a tar archive", "unpack it and name the file inside"},
    {0, MARK("\x93NUMPY"), "a NumPy binary",
     PYTHON("import numpy; numpy.savetxt('out.txt', numpy.load('FILE'), '%.17g')")},
    {0, MARK("MATLAB 5.0 MAT"), "a MATLAB binary",
     "if the variable is A, " FROM_MAT
     "; for SuiteSparse's Problem.A, write ['Problem']['A'][0, 0]"},
    {0, MARK("MATLAB 7.3 MAT"), "a MATLAB binary in HDF5",
     "load it in MATLAB, and save its matrix A with writematrix(full(A), 'out.csv')"},
    /* The classes of a matrix and a vector, with indices of 32 or 64 bits. */
    {0, MARK("\0\x12\x7b"), "a PETSc binary", FROM_PETSC},
    {0, MARK("\0\0\0\0\0\x12\x7b"), "a PETSc binary", FROM_PETSC},
    {0, MARK("version https://git-lfs"), "a Git LFS pointer, and not the file itself",
     "fetch the file with git lfs pull"},
};

bool bytes_match(byte_list bytes, size_t offset, const char *mark, size_t length) {
    return bytes.count >= offset + length && memcmp(bytes.items + offset, mark, length) == 0;
}

static void check_size(const source *file, size_t size, size_t limit) {
    REQUIRE(size <= limit, file, 0, "more than %zu MiB of content, which is the limit",
            limit >> 20);
}

static void close_file(void *stream) {
    fclose(stream);
}

static byte_list read_stream(const source *file, size_t limit) {
    FILE *stream = fopen(file->path, "rbe");
    REQUIRE(stream, file, 0, "cannot open: %s", strerror(errno));
    struct stat status = {0};
    fstat(fileno(hold(file, stream, close_file)), &status);
    REQUIRE(!S_ISDIR(status.st_mode), file, 0, "this is a directory; name a file inside it");
    check_size(file, (size_t)status.st_size, limit);
    byte_list bytes = {0};
    prefault(RESERVE(file, bytes, (size_t)status.st_size + CHUNK + 1), (size_t)status.st_size);
    do {
        bytes.count += fread(RESERVE(file, bytes, CHUNK + 1) + bytes.count, 1, CHUNK, stream);
        REQUIRE(!ferror(stream), file, 0, "cannot read: %s", strerror(errno));
        check_size(file, bytes.count, limit);
    } while (!feof(stream));
    return bytes;
}

static void end_inflating(void *stream) {
    inflateEnd(stream);
}

/* zlib's gzread would pass over a damaged member after the first, and so lose lines in silence. */
static byte_list gunzip(const source *file, byte_list packed, size_t limit) {
    z_stream *stream = HELD(file, z_stream, 1);
    *stream = (z_stream){.next_in = (Bytef *)packed.items, .avail_in = (uInt)packed.count};
    hold(file, inflateInit2(stream, GZIP_WINDOW_BITS) == Z_OK ? stream : NULL, end_inflating);
    byte_list plain = {0};
    int status = Z_OK;
    while (status == Z_OK) {
        stream->next_out = (Bytef *)RESERVE(file, plain, CHUNK + 1) + plain.count;
        stream->avail_out = CHUNK;
        status = inflate(stream, Z_NO_FLUSH);
        check_size(file, plain.count += CHUNK - stream->avail_out, limit);
        /* Tapes and block devices pad a file with zeros. */
        while (status == Z_STREAM_END && stream->avail_in > 0 && *stream->next_in == 0) {
            stream->next_in++;
            stream->avail_in--;
        }
        status = status == Z_STREAM_END && stream->avail_in > 0 ? inflateReset(stream) : status;
    }
    REQUIRE(status != Z_MEM_ERROR, file, 0, "out of memory while unpacking it");
    REQUIRE(status == Z_STREAM_END, file, 0, "the gzip data is %s; fetch or compress it again",
            status == Z_BUF_ERROR ? "truncated" : "corrupt");
    release(file, packed.items);
    return plain;
}

byte_list read_bytes(const source *file, size_t limit) {
    byte_list bytes = read_stream(file, limit);
    bytes = bytes_match(bytes, 0, MARK("\x1f\x8b")) ? gunzip(file, bytes, limit) : bytes;
    for (int k = 0; k < COUNT_OF(containers); k++) {
        REQUIRE(!bytes_match(bytes, containers[k].offset, containers[k].mark, containers[k].length),
                file, 0, "this is %s; %s", containers[k].kind, containers[k].way_out);
    }
    bytes.items[bytes.count] = '\0';
    return bytes;
}
