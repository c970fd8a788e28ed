package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Adversary;
import io.github.fairdro.audit.internal.CellRadii;
import io.github.fairdro.audit.internal.ScoreRange;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Turns the adversary's placements into rows: each goes to its cell, and is pushed across. */
final class Displacement implements Adversary.Destinations {
  private record Placement(int row, int cell, double weight) {}

  private final Scored scored;
  private final Ambiguity ambiguity;
  private final List<Placement> parts = new ArrayList<>();

  Displacement(Scored scored, Ambiguity ambiguity) {
    this.scored = scored;
    this.ambiguity = ambiguity;
  }

  @Override
  public void accept(int row, int cell, double weight) {
    parts.add(new Placement(row, cell, weight));
  }

  /** Builds the distribution; {@code direction} says which way a cell's scores do harm. */
  WorstCase build(String subject, double value, IntUnaryOperator direction) {
    Rows rows = scored.data().rows();
    int d = rows.featureCount();
    ScoreRange range = scored.range(ambiguity);
    double[] x = DataLimits.newMatrix(parts.size(), d);
    byte[] cells = new byte[parts.size()];
    List<WorstCase.Move> moves = new ArrayList<>();
    for (int at = 0; at < cells.length; at++) {
      int row = parts.get(at).row();
      int cell = parts.get(at).cell();
      double left = CellRadii.left(ambiguity, rows.cell(row), cell);
      int harm = direction.applyAsInt(cell);
      boolean turns =
          scored.scores()[row] >= 0
              ? harm < 0 && range.lowest(row, left) < 0
              : harm > 0 && range.highest(row, left) >= 0;
      double[] point = turns ? range.extremePoint(row, left, harm) : rows.features(row);
      System.arraycopy(point, 0, x, at * d, d);
      cells[at] = (byte) cell;
      boolean flipped = cell != rows.cell(row);
      if (turns || flipped) {
        moves.add(new WorstCase.Move(row, at, parts.get(at).weight(), turns ? left : 0, flipped));
      }
    }
    double[] weights = parts.stream().mapToDouble(Placement::weight).toArray();
    return new WorstCase(
        subject,
        value,
        scored.data(),
        scored.data().withRows(new Rows(d, rows.groupCount(), x, cells, weights)),
        parts.stream().mapToInt(Placement::row).toArray(),
        moves);
  }
}
