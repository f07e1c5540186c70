#include "subdomain/slices.h"

#include <stdbool.h>
#include <stddef.h>

static void multiply_portably(const slice_block *block, const double *own, const double *heard,
                              double *product) {
    for (int slice = 0; slice < block->count; slice++) {
        const int row = slice * SLICE;
        double sum[SLICE];
        double base[SLICE];
        for (int k = 0; k < SLICE; k++) {
            sum[k] = (block->own_weight ? block->own_weight[row + k] : 1) * own[row + k];
            base[k] = block->own_weight ? 0 : own[row + k];
        }
        for (int at = block->start[slice]; at < block->start[slice + 1]; at += SLICE) {
            for (int k = 0; k < SLICE; k++) {
                sum[k] += (block->weight ? block->weight[at + k] : -1) *
                          (heard[block->source[at + k]] - base[k]);
            }
        }
        for (int k = 0; k < SLICE; k++) {
            product[row + k] = sum[k];
        }
    }
}

#ifdef __x86_64__
#include <immintrin.h>

#define AVX2 __attribute__((target("avx2")))
#define AVX512 __attribute__((target("avx512f")))

/* Faster than the gather instructions, which many CPUs run as microcode. */
AVX2 static inline __m256d load_four(const double *heard, const int *source) {
    return _mm256_set_pd(heard[source[3]], heard[source[2]], heard[source[1]], heard[source[0]]);
}

AVX512 static inline __m512d load_eight(const double *heard, const int *source) {
    return _mm512_insertf64x4(_mm512_castpd256_pd512(load_four(heard, source)),
                              load_four(heard, source + 4), 1);
}

AVX2 static inline __m256d four_heard(const slice_block *b, const double *heard, size_t at) {
    if (!b->band) {
        return load_four(heard, b->source + at);
    }
    const int band = b->band[at / SLICE];
    return band >= 0 ? _mm256_loadu_pd(heard + band + at % SLICE)
                     : load_four(heard, b->strays + ~band + at % SLICE);
}

AVX512 static inline __m512d eight_heard(const slice_block *b, const double *heard, size_t at) {
    if (!b->band) {
        return load_eight(heard, b->source + at);
    }
    const int band = b->band[at / SLICE];
    return band >= 0 ? _mm512_loadu_pd(heard + band) : load_eight(heard, b->strays + ~band);
}

AVX2 static inline void rows_avx2(bool mixes, const slice_block *block, const double *own,
                                  const double *heard, double *product) {
    enum { WIDTH = 4 };
    const slice_block b = *block;
    for (size_t row = 0; row < (size_t)b.count * SLICE; row += WIDTH) {
        const __m256d mine = _mm256_loadu_pd(own + row);
        __m256d sum = mine * (mixes ? _mm256_set1_pd(1) : _mm256_loadu_pd(b.own_weight + row));
        const size_t end = (size_t)b.start[row / SLICE + 1];
        for (size_t at = (size_t)b.start[row / SLICE] + row % SLICE; at < end; at += SLICE) {
            const __m256d weight = b.weight ? _mm256_loadu_pd(b.weight + at) : _mm256_set1_pd(-1);
            __m256d theirs = four_heard(&b, heard, at);
            if (mixes) {
                theirs -= mine;
            }
            sum += weight * theirs;
        }
        _mm256_storeu_pd(product + row, sum);
    }
}

AVX512 static inline void rows_avx512(bool mixes, const slice_block *block, const double *own,
                                      const double *heard, double *product) {
    const slice_block b = *block;
    for (size_t row = 0; row < (size_t)b.count * SLICE; row += SLICE) {
        const __m512d mine = _mm512_loadu_pd(own + row);
        __m512d sum = mine * (mixes ? _mm512_set1_pd(1) : _mm512_loadu_pd(b.own_weight + row));
        const size_t end = (size_t)b.start[row / SLICE + 1];
        for (size_t at = (size_t)b.start[row / SLICE]; at < end; at += SLICE) {
            const __m512d weight = b.weight ? _mm512_loadu_pd(b.weight + at) : _mm512_set1_pd(-1);
            __m512d theirs = eight_heard(&b, heard, at);
            if (mixes) {
                theirs -= mine;
            }
            sum += weight * theirs;
        }
        _mm512_storeu_pd(product + row, sum);
    }
}

/* Each call is a copy of the loops, without the test. */
#define KERNEL(set, name, rows)                                                                \
    set __attribute__((flatten)) static void name(const slice_block *block, const double *own, \
                                                  const double *heard, double *product) {      \
        block->own_weight ? rows(false, block, own, heard, product)                            \
                          : rows(true, block, own, heard, product);                            \
    }
KERNEL(AVX2, multiply_avx2, rows_avx2)
KERNEL(AVX512, multiply_avx512, rows_avx512)

static const slices_kernel kernels[] = {multiply_portably, multiply_avx2, multiply_avx512};

static int usable_kernels(void) {
    return __builtin_cpu_supports("avx512f") ? 3 : __builtin_cpu_supports("avx2") ? 2 : 1;
}
#else
static const slices_kernel kernels[] = {multiply_portably};

static int usable_kernels(void) {
    return 1;
}
#endif

slices_kernel slices_kernel_at(int index) {
    return index < usable_kernels() ? kernels[index] : NULL;
}

void slices_multiply(const slice_block *block, const double *own, const double *heard,
                     double *product) {
    kernels[usable_kernels() - 1](block, own, heard, product);
}
