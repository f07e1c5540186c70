/* peer-petsc SYSTEM OPTION...: solves the system in a binary file of PETSc's, as its options say.
 * Each rank gets an equal run of the rows. It prints the seconds per iteration, the norm of the
 * residual, and the iterations. */
#include <petscksp.h>

static PetscErrorCode load_system(const char *path, Mat *matrix, Vec *b) {
    PetscViewer file = NULL;
    PetscCall(PetscViewerBinaryOpen(PETSC_COMM_WORLD, path, FILE_MODE_READ, &file));
    PetscCall(MatCreate(PETSC_COMM_WORLD, matrix));
    PetscCall(MatLoad(*matrix, file));
    PetscCall(MatCreateVecs(*matrix, NULL, b));
    PetscCall(VecLoad(*b, file));
    return PetscViewerDestroy(&file);
}

/* A first solve warms it up. Small systems are then solved again and again, since CG would converge
 * in one long solve. */
static PetscErrorCode time_solves(KSP solver, Vec b, Vec x) {
    PetscInt iterations = 0;
    PetscReal norm = 0;
    PetscCall(KSPSolve(solver, b, x));
    double seconds = 0;
    int solves = 0;
    for (const double began = MPI_Wtime(); seconds < 0.3; solves++) {
        PetscCall(KSPSolve(solver, b, x));
        seconds = MPI_Wtime() - began;
        MPI_Bcast(&seconds, 1, MPI_DOUBLE, 0, PETSC_COMM_WORLD);
    }
    PetscCall(KSPGetIterationNumber(solver, &iterations));
    PetscCall(KSPGetResidualNorm(solver, &norm));
    return PetscPrintf(PETSC_COMM_WORLD, "%.6e %.9e %d\n", seconds / solves / iterations, norm,
                       (int)iterations);
}

int main(int count, char **words) {
    Mat matrix = NULL;
    Vec b = NULL;
    Vec x = NULL;
    KSP solver = NULL;
    PetscCall(PetscInitialize(&count, &words, NULL, NULL));
    PetscCheck(count > 1, PETSC_COMM_WORLD, PETSC_ERR_USER, "usage: peer-petsc SYSTEM OPTION...");
    PetscCall(load_system(words[1], &matrix, &b));
    PetscCall(VecDuplicate(b, &x));
    PetscCall(KSPCreate(PETSC_COMM_WORLD, &solver));
    PetscCall(KSPSetOperators(solver, matrix, matrix));
    PetscCall(KSPSetFromOptions(solver));
    PetscCall(time_solves(solver, b, x));
    return PetscFinalize();
}
