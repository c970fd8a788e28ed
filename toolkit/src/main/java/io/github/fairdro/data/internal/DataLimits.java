package io.github.fairdro.data.internal;

/** The sizes past which data is refused. */
public final class DataLimits {
  /** A cell, 2 · group + label, is held in one signed byte. */
  public static final int GROUPS = 64;

  public static final int COLUMNS = 10_000;
  public static final int CATEGORIES = 10_000;
  public static final int FEATURES = 20_000;
  public static final int CELL_CHARACTERS = 1_000_000;

  /** Of a file's text, after gzip has been undone. */
  public static final long FILE_BYTES = 4L << 30;

  /** The longest array that every JVM allocates. */
  public static final int VALUES = Integer.MAX_VALUE - 8;

  private static final double MEGABYTE = 1 << 20;

  private DataLimits() {}

  /** Returns a zeroed array for dense rows × features, or says why there is no room for it. */
  public static double[] newMatrix(int rows, int features) {
    long values = (long) rows * features;
    if (values > VALUES) {
      throw Words.refusal(
          "%s are %,d values, and the limit is %,d. Use fewer rows or columns.",
          shape(rows, features), values, VALUES);
    }
    try {
      return new double[(int) values];
    } catch (OutOfMemoryError e) {
      throw noRoom(shape(rows, features), values * Double.BYTES);
    }
  }

  private static String shape(int rows, int features) {
    return Words.format("%,d rows of %,d features", rows, features);
  }

  /** Returns the refusal of something that the heap cannot hold. */
  public static IllegalArgumentException noRoom(String what) {
    return noRoom(what, "", 0);
  }

  /** Returns the same refusal, with the least room that is needed. */
  public static IllegalArgumentException noRoom(String what, long bytes) {
    return noRoom(what, Words.format(" (%,.0f MB or more)", bytes / MEGABYTE), bytes);
  }

  private static IllegalArgumentException noRoom(String what, String size, long bytes) {
    long heap = Runtime.getRuntime().maxMemory();
    return Words.refusal(
        "There is no room for %s%s in Java's heap of %,.0f MB. Start Java with more, such as"
            + " -Xmx%dg, or use fewer rows or columns.",
        what, size, heap / MEGABYTE, (Math.max(3 * bytes, 2 * heap) >> 30) + 1);
  }
}
