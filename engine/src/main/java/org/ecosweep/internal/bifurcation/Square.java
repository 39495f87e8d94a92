package org.ecosweep.internal.bifurcation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.decomposition.lu.LUDecompositionAlt_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.linsol.lu.LinearSolverLu_DDRM;
import org.ejml.interfaces.decomposition.SingularValueDecomposition_F64;

/**
 * A square system that is filled, factored and solved many times. Its rows are scaled to one size
 * first.
 */
final class Square {
  private static final double SINGULAR = 1e-13;

  final DMatrixRMaj matrix;
  final DMatrixRMaj right;
  final DMatrixRMaj solution;
  private final double[] rowScales;
  private final LUDecompositionAlt_DDRM factors = new LUDecompositionAlt_DDRM();
  private final LinearSolverLu_DDRM solver = new LinearSolverLu_DDRM(factors);

  Square(int size) {
    matrix = new DMatrixRMaj(size, size);
    right = new DMatrixRMaj(size, 1);
    solution = new DMatrixRMaj(size, 1);
    rowScales = new double[size];
  }

  /**
   * Writes the flow's last evaluation as Newton's equations for changes in the given units. Held
   * states stay as they are.
   */
  void take(Flow flow, long held, double[] units) {
    for (int i = 0; i < flow.states(); i++) {
      for (int j = 0; j < matrix.numCols; j++) {
        matrix.unsafe_set(
            i,
            j,
            Bits.has(held, i)
                ? (i == j ? 1 : 0)
                : Bits.has(held, j) ? 0 : flow.slopes.unsafe_get(i, j) * units[j]);
      }
      right.data[i] = Bits.has(held, i) ? 0 : -flow.values[i];
    }
  }

  /** Returns false if anything is not finite. */
  boolean scale() {
    double sum = 0;
    for (int i = 0; i < matrix.numRows; i++) {
      double largest = 0;
      for (int j = 0; j < matrix.numCols; j++) {
        largest += Math.abs(matrix.unsafe_get(i, j));
      }
      sum += largest + Math.abs(right.data[i]);
      rowScales[i] = largest > Double.MIN_NORMAL ? 1 / largest : 1;
      for (int j = 0; j < matrix.numCols; j++) {
        matrix.data[i * matrix.numCols + j] *= rowScales[i];
      }
      right.data[i] *= rowScales[i];
    }
    return Double.isFinite(sum);
  }

  /** Returns false if it is singular. */
  boolean solve() {
    solver.setA(matrix);
    for (int i = 0; i < matrix.numRows; i++) {
      if (!(Math.abs(factors.getLU().unsafe_get(i, i)) > SINGULAR)) {
        return false;
      }
    }
    solver.solve(right, solution);
    return true;
  }

  /** With the same factors, for a right side that is 1 in the last row before scaling. */
  void solveForLast() {
    right.zero();
    right.data[matrix.numRows - 1] = rowScales[matrix.numRows - 1];
    solver.solve(right, solution);
  }

  /**
   * Nearly the shortest change that fits best, which is what leads straight to a line of
   * equilibria.
   */
  void solveShortest() {
    DMatrixRMaj normal = CommonOps_DDRM.multTransA(matrix, matrix, null);
    for (int i = 0; i < matrix.numRows; i++) {
      normal.add(i, i, 1e-9);
    }
    CommonOps_DDRM.solve(normal, CommonOps_DDRM.multTransA(matrix, right, null), solution);
  }

  /** A singular value and its right vector. */
  record Direction(double value, DMatrixRMaj vector) {}

  /** One for each column, the least first. Empty if there are none to be had. */
  static List<Direction> directions(DMatrixRMaj matrix) {
    SingularValueDecomposition_F64<DMatrixRMaj> svd =
        DecompositionFactory_DDRM.svd(false, true, false);
    if (MatrixFeatures_DDRM.hasUncountable(matrix) || !svd.decompose(matrix.copy())) {
      return List.of();
    }
    DMatrixRMaj vectors = svd.getV(null, false);
    return IntStream.range(0, matrix.numCols)
        .mapToObj(
            j ->
                new Direction(
                    j < svd.numberOfSingularValues() ? svd.getSingularValues()[j] : 0,
                    CommonOps_DDRM.extractColumn(vectors, j, null)))
        .sorted(Comparator.comparingDouble(Direction::value))
        .toList();
  }
}
