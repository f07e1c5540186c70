"""Built-in solvers against PETSc's, on rows and on blocks."""

import statistics
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np
import scipy.io
import scipy.sparse
from scipy.sparse.csgraph import reverse_cuthill_mckee

from harness import CPUS, SHIFT, Timing, export, peer, race, show, solve, timed

METHODS = {
    "jacobi": "-ksp_type richardson -pc_type jacobi -ksp_rtol 1e-30",
    "dcg-tree": "-ksp_type cg -pc_type none -ksp_rtol 1e-30",
    "block-cg": "-ksp_type cg -pc_type bjacobi -sub_pc_type cholesky -sub_pc_factor_mat_ordering_type nd "
                "-ksp_rtol 1e-8",
    "gmres": "-ksp_type gmres -ksp_gmres_cgs_refinement_type refine_always -ksp_pc_side right -pc_type bjacobi "
             "-sub_pc_type lu -sub_pc_factor_mat_ordering_type nd -ksp_rtol 1e-8"}

# A spec, whether its links get weights as a user's matrix has, and each solver's iterations and repeats.
NETWORKS = [
    ("grid:32x32", False, {"jacobi": (50000, 2), "dcg-tree": (80, 300)}),
    ("grid:316x316", True, {"jacobi": (1000, 2), "dcg-tree": (300, 3)}),
    ("grid:1000x1000", False, {"jacobi": (100, 2), "dcg-tree": (60, 2)}),
    ("geometric:100000", True, {"jacobi": (300, 2), "dcg-tree": (150, 3)}),
    ("scale-free:100000:attach=3", False, {"jacobi": (500, 2), "dcg-tree": (25, 15)}),
    ("small-world:100000:degree=6:rewire=0.05", False, {"jacobi": (600, 2), "dcg-tree": (60, 10)})]


def write_for_dcgbench(folder: Path, matrix: Any, b: Any) -> list[object]:
    """Returns the options that read the system."""
    scipy.io.mmwrite(folder / "matrix.mtx", matrix, symmetry="general", precision=17)
    scipy.io.mmwrite(folder / "rhs.mtx", b[:, None], precision=17)
    return ["--matrix", folder / "matrix.mtx", "--rhs", folder / "rhs.mtx"]


def write_for_petsc(path: Path, matrix: Any, b: Any) -> Path:
    """In PETSc's binary format, in which each object starts with the number of its class."""
    matrix.sort_indices()
    with path.open("wb") as file:
        np.r_[1211216, matrix.shape, matrix.nnz, np.diff(matrix.indptr), matrix.indices].astype(">i4").tofile(file)
        matrix.data.astype(">f8").tofile(file)
        np.array([1211214, len(b)], ">i4").tofile(file)
        b.astype(">f8").tofile(file)
    return path


def in_petsc(solver: str, ranks: int, iterations: int, system: Path) -> Timing:
    return peer("petsc", ranks, system, "-ksp_norm_type", "unpreconditioned", "-ksp_atol", 0, "-ksp_divtol", 1e10,
                "-ksp_max_it", iterations, *METHODS[solver].split())


def reordered(matrix: Any, b: Any, order: Any) -> tuple[Any, Any]:
    return matrix[order][:, order], b[order]


def weighted(laplacian: Any) -> Any:
    """With weights from 0.5 to 1.5 on its links."""
    i, j = np.array(scipy.sparse.triu(laplacian, 1).nonzero(), np.int64)
    upper = scipy.sparse.csr_matrix((0.5 + ((i + 1) * 7919 + (j + 1) * 104729) % 1009 / 1009, (i, j)), laplacian.shape)
    links = upper + upper.T
    return (scipy.sparse.diags(SHIFT + links.sum(axis=1).A1) - links).tocsr()


def on_rows(solver: str, folder: Path) -> None:
    """PETSc gets the natural order or reverse Cuthill-McKee's, whichever is faster."""
    ratios = []
    for spec, unequal, lengths in NETWORKS:
        iterations, repeats = lengths[solver]
        matrix, b = export(folder, "--graph", spec, "--shift", SHIFT)
        matrix = weighted(matrix) if unequal else matrix
        options = write_for_dcgbench(folder, matrix, b) if unequal else ["--graph", spec]
        ours = partial(timed, iterations, *options, "--solver", solver, "--repeat", repeats, rhs_norm=np.linalg.norm(b))
        theirs = partial(in_petsc, solver, len(CPUS), iterations)
        system = min(write_for_petsc(folder / "natural", matrix, b),
                     write_for_petsc(folder / "rcm", *reordered(matrix, b, reverse_cuthill_mckee(matrix, True))),
                     key=lambda system: theirs(system).seconds)
        ratios.append(race(f"{solver} / PETSc, {spec}{', unequal' if unequal else ''}", ours, partial(theirs, system)))
    show(f"{solver} / PETSc, geometric mean", "", "", statistics.geometric_mean(ratios))


def on_two_blocks(solver: str, spec: str, wind: float, folder: Path) -> float:
    """On a grid, `wind` adds central differences for a steady flow along every axis."""
    matrix, b = export(folder, "--graph", spec, "--shift", 0.001, "--blocks", 2, "--split", "metis")
    matrix.data += wind * np.sign(matrix.indices - matrix.tocoo().row)
    # METIS's halves go one after the other, since both sides deal rows in runs.
    matrix, b = reordered(matrix, b, np.argsort(np.loadtxt(folder / "owners.txt", skiprows=1), kind="stable"))
    options = write_for_dcgbench(folder, matrix, b)

    def ours() -> Timing:
        run = solve(*options, "--blocks", 2, "--solver", solver, "--engine", "threads", "--repeat", 2)
        return Timing(run["one_iteration"], iterations=run["iterations"])

    theirs = partial(in_petsc, solver, 2, 10000, write_for_petsc(folder / "halves", matrix, b))
    return race(f"{solver} / PETSc, {spec}", ours, theirs)


def on_blocks(folder: Path) -> None:
    grids = "grid:316x316", "grid:32x32x32"
    ratios = [on_two_blocks("block-cg", spec, 0, folder) for spec in (*grids, "geometric:100000")]
    show("block-cg / PETSc, geometric mean", "", "", statistics.geometric_mean(ratios))
    for spec in grids:
        on_two_blocks("gmres", spec, 0.3, folder)
    run = solve("--graph", "grid:1000x1000", "--blocks", 64, "--solver", "block-cg")
    print(f"grid:1000x1000 in 64 blocks: {run['iterations']} iterations in {run['seconds']['median']:.1f} s, after "
          f"{run['setup_seconds']:.1f} s of set-up, in {run['peak']:.0f} MB")
