package io.github.fairdro.solver.convex;

final class Tune {
  private Tune() {}

  static double get(String name, double value) {
    String text = System.getProperty(name);
    return text == null ? value : Double.parseDouble(text);
  }
}
