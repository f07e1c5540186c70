#include "io/text/text.h"

#include "base/ascii.h"
#include "base/memory.h"

#include <dcg/text.h>

#include <errno.h>
#include <iconv.h>
#include <sys/stat.h>
#include <zlib.h>

/* ---- Bytes ---- */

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

/* Whether the `length` bytes of `mark` stand at `offset`. */
static bool bytes_match(byte_list bytes, size_t offset, const char *mark, size_t length) {
    return bytes.count >= offset + length && memcmp(bytes.items + offset, mark, length) == 0;
}

static void check_size(const source *file, size_t size, size_t limit) {
    ENSURE_AT(size <= limit, file, 0, "more than %zu MiB of content, which is the limit",
              limit >> 20);
}

static void close_file(void *stream) {
    fclose(stream);
}

static byte_list read_stream(const source *file, size_t limit) {
    FILE *stream = fopen(file->path, "rbe");
    ENSURE_AT(stream, file, 0, "cannot open: %s", strerror(errno));
    struct stat status = {0};
    fstat(fileno(task_hold(stream, close_file)), &status);
    ENSURE_AT(!S_ISDIR(status.st_mode), file, 0, "this is a directory; name a file inside it");
    check_size(file, (size_t)status.st_size, limit);
    byte_list bytes = {0};
    prefault(RESERVE(bytes, (size_t)status.st_size + CHUNK + 1), (size_t)status.st_size);
    do {
        bytes.count += fread(RESERVE(bytes, CHUNK + 1) + bytes.count, 1, CHUNK, stream);
        ENSURE_AT(!ferror(stream), file, 0, "cannot read: %s", strerror(errno));
        check_size(file, bytes.count, limit);
    } while (!feof(stream));
    return bytes;
}

static void end_inflating(void *stream) {
    inflateEnd(stream);
    free(stream);
}

/* zlib's gzread would pass over a damaged member after the first, and so lose lines in silence. */
static byte_list gunzip(const source *file, byte_list packed, size_t limit) {
    z_stream *stream = task_hold(NEW(z_stream, 1), end_inflating);
    *stream = (z_stream){.next_in = (Bytef *)packed.items, .avail_in = (uInt)packed.count};
    ENSURE_MEMORY(inflateInit2(stream, GZIP_WINDOW_BITS) == Z_OK);
    byte_list plain = {0};
    int status = Z_OK;
    while (status == Z_OK) {
        stream->next_out = (Bytef *)RESERVE(plain, CHUNK + 1) + plain.count;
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
    ENSURE_AT(status != Z_MEM_ERROR, file, 0, "out of memory while unpacking it");
    ENSURE_AT(status == Z_STREAM_END, file, 0, "the gzip data is %s; fetch or compress it again",
              status == Z_BUF_ERROR ? "truncated" : "corrupt");
    task_release(packed.items);
    return plain;
}

byte_list read_bytes(const source *file, size_t limit) {
    byte_list bytes = read_stream(file, limit);
    bytes = bytes_match(bytes, 0, MARK("\x1f\x8b")) ? gunzip(file, bytes, limit) : bytes;
    for (int k = 0; k < COUNT_OF(containers); k++) {
        ENSURE_AT(
            !bytes_match(bytes, containers[k].offset, containers[k].mark, containers[k].length),
            file, 0, "this is %s; %s", containers[k].kind, containers[k].way_out);
    }
    bytes.items[bytes.count] = '\0';
    return bytes;
}

/* ---- Text ---- */

enum { MAX_TEXT_BYTES = 1 << 30, MOST_GROWTH = 4, DOS_END_OF_FILE = 0x1a };

#define BYTE_ORDER_MARK "\xef\xbb\xbf"

/* An XML file names its own encoding. False if the file is not one. */
static bool read_declaration(byte_list bytes, char name[static 32]) {
    const char *text = bytes.items + (bytes_match(bytes, 0, BYTE_ORDER_MARK, 3) ? 3 : 0);
    const bool wide =
        bytes_match(bytes, 0, "\xff\xfe<\0", 4) || bytes_match(bytes, 0, "\xfe\xff\0<", 4);
    if (!starts_with(text, "<?xml") ||
        sscanf(text, "<?xml version = %*1[\"']%*[0-9.]%*1[\"'] encoding = %*1[\"']%31[^\"']",
               name) != 1 ||
        starts_with(name, "utf")) {
        snprintf(name, 32, wide ? "UTF-16" : "UTF-8");
    }
    return wide || starts_with(text, "<?xml") || starts_with(text, "<graphml");
}

/* Leaves one kind of line end and of space. Joining files leaves byte-order marks in mid-text.
 * Returns the end of the result, which is short of its NUL if a control character stopped it. */
static char *tidy(char *text, const char *end, uint64_t *hash_so_far) {
    uint64_t hash = HASH_START;
    char *out = text;
    for (const char *in = text; in < end;) {
        char c = *in++;
        if ((signed char)c < ' ' && c != '\n' && c != '\t') {
            if (c == '\xef' && starts_with(in, "\xbb\xbf")) {
                in += 2;
                continue;
            }
            if ((signed char)c >= 0 && c != '\r' && c != '\f') {
                *out = '?';
                return out;
            }
            const bool no_break = c == '\xc2' && *in == '\xa0';
            in += no_break || (c == '\r' && *in == '\n');
            c = c == '\r' ? '\n' : no_break || c == '\f' ? ' ' : c;
        }
        hash = hash_byte(hash, (unsigned char)(*out++ = c));
    }
    *hash_so_far = hash;
    *out = '\0';
    return out;
}

char *read_text(const source *file) {
    byte_list bytes = read_bytes(file, MAX_TEXT_BYTES);
    char declared[32];
    const bool takes_option = !read_declaration(bytes, declared) && file->takes_encoding;
    const char *encoding = takes_option && file->encoding ? file->encoding : declared;
    size_t room = MOST_GROWTH * bytes.count;
    char *text = prefault(SCRATCH(char, room + 1), bytes.count);
    const bool has_mark = bytes_match(bytes, 0, BYTE_ORDER_MARK, 3);
    const bool has_lines = memchr(bytes.items, '\n', bytes.count);
    char *in = bytes.items;
    char *end = text;
    iconv_t converter = iconv_open("UTF-8", encoding);
    ENSURE_AT((intptr_t)converter != -1, file, 0,
              "there is no encoding '%s'; `iconv -l` lists them", SHOWN(encoding));
    const bool decoded =
        iconv(converter, &in, &bytes.count, &end, &room) != (size_t)-1 &&
        iconv(converter, NULL, NULL, &end, &room) != (size_t)-1 &&
        /* Some encodings accept any bytes, but then these signs of UTF-8 are lost. */
        (!has_mark || starts_with(text, BYTE_ORDER_MARK)) &&
        (!has_lines || memchr(text, '\n', (size_t)(end - text)));
    iconv_close(converter);
    task_release(bytes.items);

    uint64_t hash = 0;
    end = tidy(text, end - (end > text && end[-1] == DOS_END_OF_FILE), &hash);
    ENSURE_AT(decoded && !*end, file, 1 + count_line_ends(text, end),
              "this is not %s text: it is in another encoding, binary or damaged. %s with iconv -f "
              "NAME -t UTF-8 FILE > NEW. NAME may be CP1252 (Windows), UTF-16 (Excel's Unicode "
              "text), CP1251 or GBK, for example",
              encoding,
              takes_option ? "Name the inputs' encoding with --encoding NAME. If theirs differ, "
                             "convert this file"
                           : "Convert it");
    if (file->hash) {
        *file->hash = hash_as_text(hash);
    }
    return text;
}

typedef struct {
    source file;
    char *text;
} text_request;

static void copy_text(void *context) {
    text_request *asked = context;
    asked->text = strdup(read_text(&asked->file));
    ENSURE_MEMORY(asked->text);
}

char *dcg_text_read(const char *path, dcg_error *error) {
    text_request asked = {.file.path = path};
    return run_task(copy_text, &asked, NULL, error) ? asked.text : NULL;
}
