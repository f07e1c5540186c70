/* peer-petsc FOLDER ITERATIONS METHOD natural|rcm: one of PETSc's `methods`, on a system that
 * `dcgbench export` wrote, with the residual norm tested in every iteration. A first solve warms it
 * up. */
#include "grid.h"

#include <petscksp.h>

/* The numbers on the next line that is not a comment. */
static void read_line(FILE *file, double numbers[3]) {
    char line[256] = "%";
    while (line[0] == '%') {
        if (!file || !fgets(line, sizeof line, file)) {
            fputs("peer-petsc: a file is missing or cut short\n", stderr);
            exit(2);
        }
    }
    char *at = line;
    for (int k = 0; k < 3; k++) {
        numbers[k] = strtod(at, &at);
    }
}

static FILE *open_in(const char *folder, const char *name, double sizes[3]) {
    char path[4096];
    snprintf(path, sizeof path, "%s/%s", folder, name);
    FILE *file = fopen(path, "r");
    read_line(file, sizes);
    return file;
}

/* Every rank reads all of it. */
static PetscErrorCode read_system(const char *folder, Mat *matrix, Vec *b) {
    double line[3];
    FILE *file = open_in(folder, "matrix.mtx", line);
    const PetscInt n = (PetscInt)line[0];
    const PetscCount count = (PetscCount)line[2];
    PetscInt *rows = NULL;
    PetscInt *columns = NULL;
    PetscScalar *values = NULL;
    PetscCall(PetscMalloc3((size_t)count, &rows, (size_t)count, &columns, (size_t)count, &values));
    for (PetscCount k = 0; k < count; k++) {
        read_line(file, line);
        rows[k] = (PetscInt)line[0] - 1;
        columns[k] = (PetscInt)line[1] - 1;
        values[k] = line[2];
    }
    fclose(file);
    PetscCall(MatCreateSeqAIJ(PETSC_COMM_SELF, n, n, 0, NULL, matrix));
    PetscCall(MatSetPreallocationCOO(*matrix, count, rows, columns));
    PetscCall(MatSetValuesCOO(*matrix, values, INSERT_VALUES));
    PetscCall(PetscFree3(rows, columns, values));

    file = open_in(folder, "rhs.mtx", line);
    PetscCall(VecCreateSeq(PETSC_COMM_SELF, n, b));
    for (PetscInt row = 0; row < n; row++) {
        read_line(file, line);
        PetscCall(VecSetValue(*b, row, line[0], INSERT_VALUES));
    }
    fclose(file);
    return 0;
}

/* Gives each rank an equal run of the rows, in the ordering named. */
static PetscErrorCode distribute(Mat whole, Vec whole_b, const char *ordering, Mat *matrix,
                                 Vec *b) {
    IS order = NULL;
    IS same_order = NULL;
    IS own_rows = NULL;
    Mat ordered = NULL;
    Mat own = NULL;
    PetscInt n = 0;
    PetscInt first = 0;
    PetscInt end = 0;
    const PetscScalar *values = NULL;
    PetscCall(MatGetOrdering(whole, ordering, &order, &same_order));
    PetscCall(MatPermute(whole, order, same_order, &ordered));
    PetscCall(VecPermute(whole_b, order, PETSC_FALSE));
    PetscCall(VecGetSize(whole_b, &n));
    PetscCall(VecCreateMPI(PETSC_COMM_WORLD, PETSC_DECIDE, n, b));
    PetscCall(VecGetOwnershipRange(*b, &first, &end));
    PetscCall(VecGetArrayRead(whole_b, &values));
    for (PetscInt row = first; row < end; row++) {
        PetscCall(VecSetValue(*b, row, values[row], INSERT_VALUES));
    }
    PetscCall(VecAssemblyBegin(*b));
    PetscCall(VecAssemblyEnd(*b));
    PetscCall(ISCreateStride(PETSC_COMM_SELF, end - first, first, 1, &own_rows));
    PetscCall(MatCreateSubMatrix(ordered, own_rows, NULL, MAT_INITIAL_MATRIX, &own));
    return MatCreateMPIMatConcatenateSeqMat(PETSC_COMM_WORLD, own, end - first, MAT_INITIAL_MATRIX,
                                            matrix);
}

static const struct {
    const char *name, *options;
} methods[] = {
    {"jacobi", "-ksp_type richardson -pc_type jacobi"},
    {"cg", "-ksp_type cg -pc_type none"},
    {"block-cg", "-ksp_type cg -pc_type bjacobi -sub_pc_type cholesky "
                 "-sub_pc_factor_mat_ordering_type nd -ksp_rtol 1e-8"},
    {"gmres",
     "-ksp_type gmres -ksp_gmres_cgs_refinement_type refine_always -ksp_pc_side right "
     "-pc_type bjacobi -sub_pc_type lu -sub_pc_factor_mat_ordering_type nd -ksp_rtol 1e-8"},
};

static PetscErrorCode choose_method(KSP solver, const char *method, int iterations) {
    const char *options = NULL;
    for (size_t k = 0; k < sizeof methods / sizeof *methods; k++) {
        options = strcmp(methods[k].name, method) == 0 ? methods[k].options : options;
    }
    PetscCheck(options, PETSC_COMM_WORLD, PETSC_ERR_ARG_WRONG, "no method is named %s", method);
    PetscCall(KSPSetNormType(solver, KSP_NORM_UNPRECONDITIONED));
    PetscCall(KSPSetTolerances(solver, 1e-30, 0, 1e10, iterations));
    PetscCall(PetscOptionsInsertString(NULL, options));
    return KSPSetFromOptions(solver);
}

/* Small systems are solved again and again, since CG would converge in one long solve. */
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
    return PetscPrintf(PETSC_COMM_WORLD, "%d %.6e %.9e\n", (int)iterations,
                       seconds / solves / iterations, norm);
}

int main(int count, char **words) {
    if (count != 5) {
        fputs("usage: peer-petsc FOLDER ITERATIONS METHOD natural|rcm\n", stderr);
        return 2;
    }
    Mat whole = NULL;
    Mat matrix = NULL;
    Vec whole_b = NULL;
    Vec b = NULL;
    Vec x = NULL;
    KSP solver = NULL;
    PetscCall(PetscInitializeNoArguments());
    PetscCall(read_system(words[1], &whole, &whole_b));
    PetscCall(distribute(whole, whole_b, words[4], &matrix, &b));
    PetscCall(VecDuplicate(b, &x));
    PetscCall(KSPCreate(PETSC_COMM_WORLD, &solver));
    PetscCall(KSPSetOperators(solver, matrix, matrix));
    PetscCall(choose_method(solver, words[3], positive_argument(count, words, 2)));
    PetscCall(time_solves(solver, b, x));
    return PetscFinalize();
}
