package io.github.fairdro.chart;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;

/**
 * A shape as short SVG path data: where it starts, and the rest relative to that, so that copies of
 * one shape have the same steps. Lengths are whole tenths of a pixel.
 */
record SvgPath(long x, long y, String steps) {
  /** Keeps copies of a shape from rounding differently when a length ends in exactly a half. */
  private static final double ROUNDING_BIAS = 1e-3;

  static SvgPath of(Shape shape, AffineTransform transform) {
    StepEncoder steps = new StepEncoder();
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
        ? new SvgPath(0, 0, "")
        : new SvgPath(tenths(start[0]), tenths(start[1]), steps.finish());
  }

  static long tenths(double pixels) {
    return Math.round(10 * pixels + ROUNDING_BIAS);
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

  /** Turns offsets from the start into relative steps, and joins consecutive horizontal steps. */
  private static final class StepEncoder {
    private final StringBuilder text = new StringBuilder();
    private long x;
    private long y;
    private long subpathX;
    private long subpathY;
    private long horizontal;
    private char last;

    void add(char command, long[] offsets) {
      for (int i = 0; i < offsets.length; i++) {
        offsets[i] -= i % 2 == 0 ? x : y;
      }
      x = command == 'z' ? subpathX : x + offsets[offsets.length - 2];
      y = command == 'z' ? subpathY : y + offsets[offsets.length - 1];
      if (command == 'm') {
        subpathX = x;
        subpathY = y;
      }
      boolean isHorizontal = command == 'l' && offsets[1] == 0;
      if (!isHorizontal || horizontal * offsets[0] < 0) {
        writeHorizontal();
      }
      if (isHorizontal) {
        horizontal += offsets[0];
      } else if (command == 'l' && offsets[0] == 0) {
        write('v', offsets[1]);
      } else {
        write(command, offsets);
      }
    }

    private void writeHorizontal() {
      if (horizontal != 0) {
        write('h', horizontal);
        horizontal = 0;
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
      writeHorizontal();
      return text.toString();
    }
  }
}
