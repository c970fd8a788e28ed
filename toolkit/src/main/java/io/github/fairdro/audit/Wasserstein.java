package io.github.fairdro.audit;

import io.github.fairdro.data.FairData;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import java.util.Arrays;

/**
 * The ∞-Wasserstein distance (Definition 2.2) between two samples of equal size: min over
 * one-to-one matchings π of maxᵢ ‖xᵢ − x′_π(i)‖, the longest move in the best matching. Theorem B.4
 * says how fast it falls as samples grow. Samples may have at most 3,000 rows.
 */
public final class Wasserstein {
  /** The matching keeps all n² distances, and can take n³ steps. */
  private static final int MAX_ROWS = 3_000;

  private Wasserstein() {}

  /** Returns the distance between two sets of points. */
  public static double infinity(double[][] first, double[][] second, Norm norm) {
    return bottleneck(distances(first, second, norm));
  }

  /**
   * Returns the distance when groups and labels are trusted. It is infinite unless both samples
   * have the same number of rows in every cell.
   */
  public static double infinity(FairData first, FairData second, Norm norm) {
    return infinity(first, second, norm, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  /**
   * Returns the distance when a change of group costs κA and a change of label 2κY. Features are
   * compared in the first sample's encoding.
   */
  public static double infinity(
      FairData first, FairData second, Norm norm, double groupCost, double labelCost) {
    var costs = new Flips(1, groupCost, labelCost);
    double[][] distances =
        distances(points(first), points(second.encodedBy(first.encoding())), norm);
    for (int i = 0; i < distances.length; i++) {
      String group = first.groupNames().get(first.group(i));
      for (int j = 0; j < distances.length; j++) {
        boolean sameGroup = group.equals(second.groupNames().get(second.group(j)));
        distances[i][j] += sameGroup ? 0 : costs.groupCost();
        distances[i][j] += first.label(i) == second.label(j) ? 0 : 2 * costs.labelCost();
      }
    }
    return bottleneck(distances);
  }

  private static double[][] points(FairData data) {
    checkSize(data.size());
    double[][] points = new double[data.size()][];
    for (int row = 0; row < points.length; row++) {
      if (data.weight(row) != data.weight(0)) {
        throw new IllegalArgumentException(
            "The distance matches rows one to one, so all rows must have the same weight, but row "
                + row
                + " differs from row 0.");
      }
      points[row] = data.features(row);
    }
    return points;
  }

  private static void checkSize(int rows) {
    if (rows == 0 || rows > MAX_ROWS) {
      throw new IllegalArgumentException(
          "The distance takes samples of 1 to 3,000 rows, but one has " + rows + ".");
    }
  }

  private static double[][] distances(double[][] first, double[][] second, Norm norm) {
    if (first.length != second.length) {
      throw new IllegalArgumentException(
          "The samples must be of equal size, but have "
              + first.length
              + " and "
              + second.length
              + " rows.");
    }
    checkSize(first.length);
    double[] move = new double[first[0].length];
    for (double[][] sample : new double[][][] {first, second}) {
      for (int row = 0; row < sample.length; row++) {
        if (sample[row].length != move.length
            || !Arrays.stream(sample[row]).allMatch(Double::isFinite)) {
          throw new IllegalArgumentException(
              "Every point needs " + move.length + " finite numbers, but row " + row + " differs.");
        }
      }
    }
    double[][] distances = new double[first.length][first.length];
    for (int i = 0; i < first.length; i++) {
      for (int j = 0; j < first.length; j++) {
        for (int k = 0; k < move.length; k++) {
          move[k] = first[i][k] - second[j][k];
        }
        distances[i][j] = norm.of(move);
      }
    }
    return distances;
  }

  /** Matches the rows one by one, each along the augmenting path whose longest edge is least. */
  private static double bottleneck(double[][] distances) {
    int n = distances.length;
    int[] owner = new int[n];
    Arrays.fill(owner, -1);
    double longest = 0;
    for (int start = 0; start < n; start++) {
      double[] nearest = distances[start].clone();
      int[] previous = new int[n];
      Arrays.fill(previous, -1);
      boolean[] visited = new boolean[n];
      int column = next(nearest, visited, owner, longest);
      for (; owner[column] >= 0; column = next(nearest, visited, owner, longest)) {
        longest = Math.max(longest, nearest[column]);
        visited[column] = true;
        double[] onward = distances[owner[column]];
        for (int j = 0; j < n; j++) {
          if (!visited[j] && onward[j] < nearest[j]) {
            nearest[j] = onward[j];
            previous[j] = column;
          }
        }
      }
      longest = Math.max(longest, nearest[column]);
      for (; column >= 0; column = previous[column]) {
        owner[column] = previous[column] < 0 ? start : owner[previous[column]];
      }
    }
    return longest;
  }

  /** Returns a free column that costs nothing more, or else the nearest one not yet visited. */
  private static int next(double[] nearest, boolean[] visited, int[] owner, double longest) {
    int best = -1;
    for (int j = 0; j < nearest.length; j++) {
      if (owner[j] < 0 && nearest[j] <= longest) {
        return j;
      }
      if (!visited[j] && (best < 0 || nearest[j] < nearest[best])) {
        best = j;
      }
    }
    return best;
  }
}
