package io.github.fairdro.checks;

import io.github.fairdro.FairClassifier;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import java.util.List;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** The rows on which an export is most likely to differ from its model. */
final class EdgeRows {
  private static final int BOUNDARY_PAIRS = 5;
  private static final double FAR = 1e9;

  private EdgeRows() {}

  /** Returns the rows, followed by copies of the first ones with one cell changed. */
  static Table addedTo(Table rows, FairClassifier model) {
    Table table = rows.copy();
    for (String name : model.encoding().columns()) {
      boolean isNumber = !model.encoding().categoricalColumns().contains(name);
      table.column(name).setMissing(copyRow(table, 0));
      if (table.column(name) instanceof StringColumn texts) {
        for (String text : List.of("never seen, 'nor' 見た", "?", "N/A", "NULL")) {
          texts.set(copyRow(table, 0), text);
        }
      } else if (isNumber) {
        for (int row = 0;
            row < BOUNDARY_PAIRS && table.column(name) instanceof DoubleColumn;
            row++) {
          addBoundary(table, row, name, model);
        }
      } else if (table.column(name) instanceof IntColumn codes) {
        codes.set(copyRow(table, 0), 99);
      }
    }
    for (ColumnCode code : model.encoding().codes()) {
      if (code instanceof ColumnCode.Steps steps) {
        steps.cuts().forEach(cut -> addCut(table, steps.column(), cut));
      }
    }
    return table;
  }

  /**
   * Adds the first value of a band and the last one before it, among those of the column's type.
   */
  private static void addCut(Table table, String name, double cut) {
    if (table.column(name) instanceof IntColumn wholes) {
      int first = (int) Math.ceil(cut);
      wholes.set(copyRow(table, 0), first);
      wholes.set(copyRow(table, 0), first - 1);
    } else {
      table.doubleColumn(name).set(copyRow(table, 0), cut);
      table.doubleColumn(name).set(copyRow(table, 0), Math.nextDown(cut));
    }
  }

  /** Adds two rows that differ by one double in this column, and get different predictions. */
  private static void addBoundary(Table table, int row, String name, FairClassifier model) {
    Table probe = table.rows(row);
    double low = -FAR;
    double high = FAR;
    String below = prediction(probe, name, low, model);
    if (below.equals(prediction(probe, name, high, model))) {
      return;
    }
    while (Math.nextUp(low) < high) {
      double middle = (low + high) / 2;
      if (prediction(probe, name, middle, model).equals(below)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    table.doubleColumn(name).set(copyRow(table, row), low);
    table.doubleColumn(name).set(copyRow(table, row), high);
  }

  private static String prediction(Table probe, String name, double value, FairClassifier model) {
    probe.doubleColumn(name).set(0, value);
    return model.predict(probe).getString(0);
  }

  /** Appends a copy of a row, and returns its index. */
  private static int copyRow(Table table, int row) {
    table.append(table.rows(row));
    return table.rowCount() - 1;
  }
}
