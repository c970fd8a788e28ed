package io.github.fairdro.solver.algebra;

import io.github.fairdro.solver.Slices;
import io.github.fairdro.solver.Workers;
import java.util.Arrays;

/** A tall matrix as blocks of consecutive rows, whose products threads share. */
final class StackedBlocks implements RowMatrix {
  /** The columns of a block that a product works on at one time fit the processor's cache. */
  static final int BLOCK_ROWS = 1_024;

  private final int rowCount;
  private final int columnCount;
  private final RowMatrix[] blocks;
  private final Workers workers;
  private final long gramWork;

  StackedBlocks(int rowCount, int columnCount, Workers workers, RowWriter writer) {
    this.rowCount = rowCount;
    this.columnCount = columnCount;
    this.workers = workers;
    blocks = new RowMatrix[(rowCount + BLOCK_ROWS - 1) / BLOCK_ROWS];
    workers.run(
        blocks.length,
        k -> blocks[k] = RowEntries.block(start(k), start(k + 1), columnCount, writer));
    gramWork = Arrays.stream(blocks).mapToLong(RowMatrix::gramWork).sum();
  }

  private int start(int block) {
    return (int) ((long) rowCount * block / blocks.length);
  }

  private double[] rangeOf(double[] factors, int block) {
    return Arrays.copyOfRange(factors, start(block), start(block + 1));
  }

  @Override
  public int rowCount() {
    return rowCount;
  }

  @Override
  public int columnCount() {
    return columnCount;
  }

  @Override
  public SparseVector row(int row) {
    int block = (int) (((row + 1L) * blocks.length - 1) / rowCount);
    return blocks[block].row(row - start(block));
  }

  @Override
  public void times(double[] vector, double constant, double[] result) {
    workers.run(
        blocks.length,
        k -> {
          double[] part = new double[blocks[k].rowCount()];
          blocks[k].times(vector, constant, part);
          System.arraycopy(part, 0, result, start(k), part.length);
        });
  }

  @Override
  public void transposeTimes(double[] factors, double[] result) {
    double[][] parts = new double[blocks.length][];
    workers.run(blocks.length, k -> parts[k] = blocks[k].transposeTimes(rangeOf(factors, k)));
    Arrays.fill(result, 0, columnCount, 0);
    for (double[] part : parts) {
      Vectors.add(result, 1, part);
    }
  }

  @Override
  public void addMagnitudes(double[] factors, double[] result) {
    for (int k = 0; k < blocks.length; k++) {
      blocks[k].addMagnitudes(rangeOf(factors, k), result);
    }
  }

  @Override
  public void addGram(double[] factors, double[][] lower, Runnable checkpoint) {
    double[][][] parts = new double[Slices.gramParts(gramWork, columnCount)][][];
    workers.run(
        parts.length,
        part -> {
          parts[part] = part == 0 ? lower : Vectors.lowerTriangle(columnCount);
          for (int k = part; k < blocks.length; k += parts.length) {
            blocks[k].addGram(rangeOf(factors, k), parts[part], checkpoint);
          }
        });
    for (int part = 1; part < parts.length; part++) {
      for (int j = 0; j < columnCount; j++) {
        Vectors.add(lower[j], 1, parts[part][j]);
      }
    }
  }

  @Override
  public long gramWork() {
    return gramWork;
  }
}
