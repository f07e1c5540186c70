/* peer-petsc SIDE ITERATIONS jacobi|cg: PETSc's Richardson with Jacobi, or its plain CG, with the
 * residual norm tested in every iteration. A first solve warms it up. */
#include "grid.h"

#include <petscksp.h>
#include <stdbool.h>

static PetscErrorCode assemble(int side, Mat *matrix) {
    PetscInt first = 0;
    PetscInt end = 0;
    PetscCall(MatCreateAIJ(PETSC_COMM_WORLD, PETSC_DECIDE, PETSC_DECIDE, side * side, side * side,
                           5, NULL, 2, NULL, matrix));
    PetscCall(MatGetOwnershipRange(*matrix, &first, &end));
    for (PetscInt row = first; row < end; row++) {
        int neighbours[4];
        const int degree = grid_neighbours(side, row, neighbours);
        PetscCall(MatSetValue(*matrix, row, row, degree + SHIFT, INSERT_VALUES));
        for (int k = 0; k < degree; k++) {
            PetscCall(MatSetValue(*matrix, row, neighbours[k], -1, INSERT_VALUES));
        }
    }
    PetscCall(MatAssemblyBegin(*matrix, MAT_FINAL_ASSEMBLY));
    return MatAssemblyEnd(*matrix, MAT_FINAL_ASSEMBLY);
}

static PetscErrorCode fill_rhs(Vec b) {
    PetscInt first = 0;
    PetscInt end = 0;
    PetscCall(VecGetOwnershipRange(b, &first, &end));
    for (PetscInt row = first; row < end; row++) {
        PetscCall(VecSetValue(b, row, grid_rhs(row), INSERT_VALUES));
    }
    PetscCall(VecAssemblyBegin(b));
    return VecAssemblyEnd(b);
}

static PetscErrorCode choose_method(KSP solver, bool cg, int iterations) {
    PC preconditioner = NULL;
    PetscCall(KSPSetType(solver, cg ? KSPCG : KSPRICHARDSON));
    PetscCall(KSPGetPC(solver, &preconditioner));
    PetscCall(PCSetType(preconditioner, cg ? PCNONE : PCJACOBI));
    PetscCall(KSPSetNormType(solver, KSP_NORM_UNPRECONDITIONED));
    return KSPSetTolerances(solver, 1e-30, 0, 1e10, iterations);
}

int main(int count, char **words) {
    const int side = positive_argument(count, words, 1);
    PetscInt iterations = positive_argument(count, words, 2);
    Mat matrix = NULL;
    Vec x = NULL;
    Vec b = NULL;
    KSP solver = NULL;
    PetscCall(PetscInitializeNoArguments());
    PetscCall(assemble(side, &matrix));
    PetscCall(MatCreateVecs(matrix, &x, &b));
    PetscCall(fill_rhs(b));
    PetscCall(KSPCreate(PETSC_COMM_WORLD, &solver));
    PetscCall(KSPSetOperators(solver, matrix, matrix));
    PetscCall(choose_method(solver, count > 3 && strcmp(words[3], "cg") == 0, iterations));
    PetscCall(KSPSolve(solver, b, x));

    PetscReal norm = 0;
    const double began = MPI_Wtime();
    PetscCall(KSPSolve(solver, b, x));
    const double seconds = MPI_Wtime() - began;
    PetscCall(KSPGetIterationNumber(solver, &iterations));
    PetscCall(KSPGetResidualNorm(solver, &norm));
    PetscCall(PetscPrintf(PETSC_COMM_WORLD, "%.6e %.9e\n", seconds / iterations, norm));

    PetscCall(KSPDestroy(&solver));
    PetscCall(VecDestroy(&x));
    PetscCall(VecDestroy(&b));
    PetscCall(MatDestroy(&matrix));
    return PetscFinalize();
}
