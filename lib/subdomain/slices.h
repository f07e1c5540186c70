/* The product of interleaved slices (subdomain/matrix.h), in each instruction set. */
#ifndef SUBDOMAIN_SLICES_H
#define SUBDOMAIN_SLICES_H

enum { SLICE = 8 };

typedef struct {
    int count;
    const int *start;  /* by slice, and one more: of its entries */
    const int *source; /* by entry: an index into `heard` */

    /* By SLICE entries: their first source if they count up, or else the complement of their place
     * in `strays`. Those few would each miss the cache in `source`. Both are NULL if most stray. */
    const int *band, *strays;

    const double *weight;     /* by entry; NULL stands for -1 throughout */
    const double *own_weight; /* by row, as `own` and `product` are; NULL as in struct matrix */
} slice_block;

typedef void (*slices_kernel)(const slice_block *block, const double *own, const double *heard,
                              double *product);

/* The kernels that this CPU can run, from the portable one to the widest, and then NULL. All give
 * the same bits. */
slices_kernel slices_kernel_at(int index);

/* With the widest. */
void slices_multiply(const slice_block *block, const double *own, const double *heard,
                     double *product);

#endif
