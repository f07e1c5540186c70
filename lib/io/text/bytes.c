#include "io/text/bytes.h"

#include "base/memory.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <zlib.h>

enum { CHUNK = 1 << 16, GZIP_WINDOW_BITS = 16 + MAX_WBITS };

#define MARK(bytes) bytes, sizeof(bytes) - 1
#define PYTHON(code) "convert it with python3 -c \"" code "\""
#define FROM_NPZ PYTHON("import scipy; scipy.io.mmwrite('out.mtx', scipy.sparse.load_npz('FILE'))")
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
     "if the variable is A, " PYTHON(
         "import scipy.io; scipy.io.mmwrite('out.mtx', "
         "scipy.io.loadmat('FILE')['A'])") "; for SuiteSparse's Problem.A, write "
                                           "['Problem']['A'][0, 0]"},
    {0, MARK("MATLAB 7.3 MAT"), "a MATLAB binary in HDF5",
     "load it in MATLAB, and save its matrix A with writematrix(full(A), 'out.csv')"},
    /* The classes of a matrix and a vector, with indices of 32 or 64 bits. */
    {0, MARK("\0\x12\x7b"), "a PETSc binary", FROM_PETSC},
    {0, MARK("\0\0\0\0\0\x12\x7b"), "a PETSc binary", FROM_PETSC},
    {0, MARK("version https://git-lfs"), "a Git LFS pointer, and not the file itself",
     "fetch the file with git lfs pull"},
};

bool bytes_match(const byte_list *bytes, size_t offset, const char *mark, size_t length) {
    return bytes->size >= offset + length && memcmp(bytes->data + offset, mark, length) == 0;
}

static bool refuse_containers(const byte_list *bytes, dcg_error *error) {
    for (int k = 0; k < COUNT_OF(containers); k++) {
        if (bytes_match(bytes, containers[k].offset, containers[k].mark, containers[k].length)) {
            return FAIL(error, "this is %s; %s", containers[k].kind, containers[k].way_out);
        }
    }
    return true;
}

static bool within(size_t size, size_t limit, dcg_error *error) {
    return size <= limit ||
           FAIL(error, "more than %zu MiB of content, which is the limit", limit >> 20);
}

static bool reserve_chunk(byte_list *bytes, dcg_error *error) {
    unsigned char *data = grow(bytes->data, &bytes->capacity, bytes->size + CHUNK, 1);
    if (!data) {
        return OUT_OF_MEMORY(error);
    }
    bytes->data = data;
    return true;
}

static bool read_stream(FILE *stream, size_t limit, byte_list *bytes, dcg_error *error) {
    struct stat status = {0};
    if (fstat(fileno(stream), &status) == 0 && S_ISDIR(status.st_mode)) {
        return FAIL(error, "this is a directory; name a file inside it");
    }
    bool ok = within((size_t)status.st_size, limit, error);
    while (ok && !feof(stream)) {
        if (!reserve_chunk(bytes, error)) {
            return false;
        }
        bytes->size += fread(bytes->data + bytes->size, 1, CHUNK, stream);
        ok = ferror(stream) ? FAIL(error, "cannot read: %s", strerror(errno))
                            : within(bytes->size, limit, error);
    }
    return ok;
}

/* zlib's gzread would pass over a damaged member after the first, and so lose lines in silence. */
static bool inflate_members(z_stream *stream, size_t limit, byte_list *plain, dcg_error *error) {
    int status = Z_OK;
    while (status == Z_OK) {
        if (!reserve_chunk(plain, error)) {
            return false;
        }
        stream->next_out = plain->data + plain->size;
        stream->avail_out = CHUNK;
        status = inflate(stream, Z_NO_FLUSH);
        plain->size += CHUNK - stream->avail_out;
        if (!within(plain->size, limit, error)) {
            return false;
        }
        /* Tapes and block devices pad a file with zeros. */
        while (status == Z_STREAM_END && stream->avail_in > 0 && *stream->next_in == 0) {
            stream->next_in++;
            stream->avail_in--;
        }
        if (status == Z_STREAM_END && stream->avail_in > 0) {
            status = inflateReset(stream);
        }
    }
    if (status == Z_MEM_ERROR) {
        return OUT_OF_MEMORY(error);
    }
    return status == Z_STREAM_END || FAIL(error, "the gzip data is %s; fetch or compress it again",
                                          status == Z_BUF_ERROR ? "truncated" : "corrupt");
}

static bool gunzip(byte_list *bytes, size_t limit, dcg_error *error) {
    z_stream stream = {.next_in = bytes->data, .avail_in = (uInt)bytes->size};
    if (inflateInit2(&stream, GZIP_WINDOW_BITS) != Z_OK) {
        return OUT_OF_MEMORY(error);
    }
    byte_list plain = {0};
    const bool ok = inflate_members(&stream, limit, &plain, error);
    inflateEnd(&stream);
    free(bytes->data);
    *bytes = plain;
    return ok;
}

bool bytes_read(const source *file, size_t limit, byte_list *bytes, dcg_error *error) {
    *bytes = (byte_list){0};
    FILE *stream = fopen(file->path, "rbe");
    if (!stream) {
        return FAIL_AT(file, 0, error, "cannot open: %s", strerror(errno));
    }
    bool ok = read_stream(stream, limit, bytes, error);
    fclose(stream);
    if (ok && bytes_match(bytes, 0, "\x1f\x8b", 2)) {
        ok = gunzip(bytes, limit, error);
    }
    if (ok && refuse_containers(bytes, error)) {
        return true;
    }
    free(bytes->data);
    *bytes = (byte_list){0};
    return PASS_ON_AT(file, 0, error);
}
