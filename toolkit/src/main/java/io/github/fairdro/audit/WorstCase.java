package io.github.fairdro.audit;

import io.github.fairdro.audit.internal.Figures;
import io.github.fairdro.data.FairData;
import java.util.List;
import java.util.Locale;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/**
 * A distribution in the ambiguity set that attains a certificate. Only rows whose prediction can be
 * turned are moved, and they go as far as they may; under a scorecard, as far as does harm.
 */
public final class WorstCase {
  /**
   * A part of a row that moved or changed its cell.
   *
   * @param row its index in {@link #original()}
   * @param toRow its index in {@link #data()}, which has its new features, group and label
   * @param weight how much of the row it is; a whole unweighted row is 1
   * @param distance how far its features moved, in the ground norm; under a scorecard, at most
   * @param flipped whether its group or label changed
   */
  public record Move(int row, int toRow, double weight, double distance, boolean flipped) {}

  private final String subject;
  private final double value;
  private final FairData original;
  private final FairData data;
  private final int[] origins;
  private final List<Move> moves;

  WorstCase(
      String subject,
      double value,
      FairData original,
      FairData data,
      int[] origins,
      List<Move> moves) {
    this.subject = subject;
    this.value = value;
    this.original = original;
    this.data = data;
    this.origins = origins;
    this.moves = List.copyOf(moves);
  }

  /** Returns the error or the gap that the distribution attains. */
  public double value() {
    return value;
  }

  /** Returns the sample that the distribution started from. */
  public FairData original() {
    return original;
  }

  /** Returns the distribution as weighted rows in the encoded space, to evaluate like any data. */
  public FairData data() {
    return data;
  }

  /**
   * Returns the index in {@link #original()} of the row that a row of {@link #data()} came from.
   */
  public int origin(int row) {
    return origins[row];
  }

  /** Returns the parts of rows that moved or changed their cell. */
  public List<Move> moves() {
    return moves;
  }

  /** Returns the share of the weight that changed its group or label. */
  public double flippedShare() {
    return moves.stream().filter(Move::flipped).mapToDouble(Move::weight).sum()
        / original.rows().totalWeight();
  }

  /** Returns the moves as a table: the row, its old and new cell, and its new encoded features. */
  public Table table() {
    Table table =
        Table.create(
            "Worst case for " + subject,
            IntColumn.create("row", moves.stream().mapToInt(Move::row)),
            StringColumn.create("from cell", moves.stream().map(m -> cell(original, m.row()))),
            StringColumn.create("to cell", moves.stream().map(m -> cell(data, m.toRow()))),
            DoubleColumn.create("weight", moves.stream().mapToDouble(Move::weight)),
            DoubleColumn.create("distance", moves.stream().mapToDouble(Move::distance)));
    List<double[]> features = moves.stream().map(move -> data.features(move.toRow())).toList();
    for (int j = 0; j < data.featureCount(); j++) {
      int feature = j;
      String name = "new " + data.featureNames().get(j);
      // Tablesaw ignores letter case in column names, and categories need not.
      name = table.containsColumn(name) ? name + " (" + j + ")" : name;
      table.addColumns(DoubleColumn.create(name, features.stream().mapToDouble(x -> x[feature])));
    }
    return table;
  }

  private static String cell(FairData data, int row) {
    return "(" + data.groupNames().get(data.group(row)) + (data.label(row) > 0 ? ", +)" : ", −)");
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "Worst case for %s: %s. Of %d rows, %d move; %.1f%% of the weight changes cell.",
        subject,
        Figures.rounded(value),
        original.size(),
        moves.stream().filter(m -> m.distance() > 0).mapToInt(Move::row).distinct().count(),
        100 * flippedShare());
  }
}
