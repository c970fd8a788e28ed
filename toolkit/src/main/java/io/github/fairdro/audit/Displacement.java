package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Adversary;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/** Turns the adversary's placements into rows: each goes to its cell, and is pushed across. */
final class Displacement implements Adversary.Destinations {
  private record Part(int row, int cell, double weight) {}

  private final Scored scored;
  private final Ambiguity ambiguity;
  private final List<Part> parts = new ArrayList<>();

  Displacement(Scored scored, Ambiguity ambiguity) {
    this.scored = scored;
    this.ambiguity = ambiguity;
  }

  @Override
  public void accept(int row, int cell, double weight) {
    parts.add(new Part(row, cell, weight));
  }

  /** Builds the distribution; {@code direction} says which way a cell's scores do harm. */
  WorstCase build(String subject, double value, IntUnaryOperator direction) {
    Rows rows = scored.data().rows();
    int d = rows.featureCount();
    double[] ascent = steepestAscent();
    double sensitivity = ambiguity.sensitivity(scored.weights());
    double[] x = new double[Math.multiplyExact(parts.size(), d)];
    byte[] cells = new byte[parts.size()];
    List<WorstCase.Move> moves = new ArrayList<>();
    for (int at = 0; at < cells.length; at++) {
      int row = parts.get(at).row();
      int cell = parts.get(at).cell();
      double left =
          ambiguity.radiusLeft(
              rows.group(row), rows.label(row), Rows.groupOfCell(cell), Rows.labelOfCell(cell));
      double step = direction.applyAsInt(cell) * left;
      double score = scored.scores()[row];
      boolean turns = (score >= 0) != (score + step * sensitivity >= 0);
      for (int j = 0; j < d; j++) {
        x[at * d + j] = rows.x()[row * d + j] + (turns ? step * ascent[j] : 0);
      }
      cells[at] = (byte) cell;
      boolean flipped = cell != rows.cell(row);
      if (turns || flipped) {
        moves.add(new WorstCase.Move(row, at, parts.get(at).weight(), turns ? left : 0, flipped));
      }
    }
    double[] weights = parts.stream().mapToDouble(Part::weight).toArray();
    return new WorstCase(
        subject,
        value,
        scored.data(),
        scored.data().withRows(new Rows(d, rows.groupCount(), x, cells, weights)),
        parts.stream().mapToInt(Part::row).toArray(),
        moves);
  }

  /** Returns the move of length 1 that raises the score most, which is by the dual norm. */
  private double[] steepestAscent() {
    double[] scaled = scored.weights().clone();
    double[] scales = new double[scaled.length];
    Arrays.fill(scales, 1);
    scales = ambiguity.featureScales().orElse(scales);
    int largest = 0;
    for (int j = 0; j < scaled.length; j++) {
      scaled[j] *= scales[j];
      largest = Math.abs(scaled[j]) > Math.abs(scaled[largest]) ? j : largest;
    }
    double length = Norm.L2.of(scaled);
    double[] ascent = new double[scaled.length];
    for (int j = 0; length > 0 && j < ascent.length; j++) {
      ascent[j] =
          scales[j]
              * switch (ambiguity.norm()) {
                case LINF -> Math.signum(scaled[j]);
                case L2 -> scaled[j] / length;
                case L1 -> j == largest ? Math.signum(scaled[j]) : 0;
              };
    }
    return ascent;
  }
}
