package io.github.fairdro.chart;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;

/**
 * A shape as short SVG path data: where it starts, and the rest relative to that, so that copies of
 * one shape have the same steps. Lengths are whole tenths of a pixel.
 */
record Outline(long x, long y, String steps) {
  /** Keeps copies of a shape from rounding differently when a length ends in exactly a half. */
  private static final double NUDGE = 1e-3;

  static Outline of(Shape shape, AffineTransform transform) {
    Writer steps = new Writer();
    double[] point = new double[6];
    double[] start = null;
    for (PathIterator path = shape.getPathIterator(transform); !path.isDone(); path.next()) {
      int type = path.currentSegment(point);
      if (start == null) {
        start = point.clone();
        continue;
      }
      long[] offsets = new long[type == PathIterator.SEG_CLOSE ? 0 : 2 * Math.max(1, type)];
      for (int i = 0; i < offsets.length; i++) {
        offsets[i] = tenths(point[i] - start[i % 2]);
      }
      steps.add("mlqcz".charAt(type), offsets);
    }
    return start == null
        ? new Outline(0, 0, "")
        : new Outline(tenths(start[0]), tenths(start[1]), steps.finish());
  }

  static long tenths(double pixels) {
    return Math.round(10 * pixels + NUDGE);
  }

  /** Returns the numbers with as few characters as path data allows. */
  static String numbers(long... values) {
    StringBuilder text = new StringBuilder();
    for (long value : values) {
      text.append(value < 0 || text.isEmpty() ? "" : " ").append(value);
    }
    return text.toString();
  }

  String data() {
    return "M" + numbers(x, y) + steps;
  }

  /** Turns offsets from the start into relative steps, and joins steps along a level line. */
  private static final class Writer {
    private final StringBuilder text = new StringBuilder();
    private long x;
    private long y;
    private long pieceX;
    private long pieceY;
    private long level;
    private char last;

    void add(char command, long[] offsets) {
      for (int i = 0; i < offsets.length; i++) {
        offsets[i] -= i % 2 == 0 ? x : y;
      }
      x = command == 'z' ? pieceX : x + offsets[offsets.length - 2];
      y = command == 'z' ? pieceY : y + offsets[offsets.length - 1];
      if (command == 'm') {
        pieceX = x;
        pieceY = y;
      }
      boolean isLevel = command == 'l' && offsets[1] == 0;
      if (!isLevel || level * offsets[0] < 0) {
        endLevel();
      }
      if (isLevel) {
        level += offsets[0];
      } else if (command == 'l' && offsets[0] == 0) {
        write('v', offsets[1]);
      } else {
        write(command, offsets);
      }
    }

    private void endLevel() {
      if (level != 0) {
        write('h', level);
        level = 0;
      }
    }

    private void write(char command, long... values) {
      if (command != last || command == 'm' || command == 'z') {
        text.append(command);
      } else if (values[0] >= 0) {
        text.append(' ');
      }
      text.append(numbers(values));
      last = command;
    }

    String finish() {
      endLevel();
      return text.toString();
    }
  }
}
