package io.github.fairdro.solver.literal;

import io.github.fairdro.solver.literal.ConicProgram.ConeConstraint;
import io.github.fairdro.solver.literal.ConicProgram.LinearConstraint;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A program as text for people: four significant digits, and long sums shortened. */
public final class Listing {
  private static final MathContext DIGITS = new MathContext(4);
  private static final int TERMS_IN_SUMMARY = 8;

  private final ConicProgram program;

  public Listing(ConicProgram program) {
    this.program = program;
  }

  /** Returns the objective with all its terms. */
  public String objective() {
    return sum(program.objective(), Integer.MAX_VALUE);
  }

  /** Returns one linear row with all its terms. */
  public String row(int index) {
    return row(program.rows().get(index), Integer.MAX_VALUE);
  }

  /** Returns the cones with all their terms. */
  public List<String> cones() {
    return program.cones().stream().map(this::cone).toList();
  }

  /** Returns the size, the objective, and the first row of each family with the family's size. */
  public String summary() {
    List<String> lines = new ArrayList<>();
    lines.add(
        String.format(
            Locale.ROOT,
            "%s: %,d variables (%,d binary), %,d linear constraints, %,d %s",
            program.title(),
            program.variableCount(),
            program.binaryCount(),
            program.constraintCount(),
            program.coneCount(),
            program.coneCount() == 1 ? "cone" : "cones"));
    lines.add("minimise");
    lines.add("  " + sum(program.objective(), TERMS_IN_SUMMARY));
    lines.add("subject to");
    Map<String, List<LinearConstraint>> families =
        program.rows().stream()
            .collect(
                Collectors.groupingBy(Listing::family, LinkedHashMap::new, Collectors.toList()));
    for (List<LinearConstraint> family : families.values()) {
      String others = String.format(Locale.ROOT, "   (and %,d more)", family.size() - 1);
      lines.add("  " + row(family.get(0), TERMS_IN_SUMMARY) + (family.size() > 1 ? others : ""));
    }
    cones().forEach(cone -> lines.add("  " + cone));
    return String.join("\n", lines);
  }

  /** Returns a name without its row, group and cell indices. */
  private static String family(LinearConstraint row) {
    return row.name().replaceAll("_g?\\d.*", "");
  }

  private String row(LinearConstraint row, int mostTerms) {
    double constant = row.body().constant();
    String left = sum(row.body().plus(-constant), mostTerms);
    return row.name() + ": " + left + " ≤ " + (constant > 0 ? "−" : "") + magnitude(constant);
  }

  private String cone(ConeConstraint cone) {
    String tail =
        cone.tail().stream()
            .map(entry -> sum(entry, Integer.MAX_VALUE))
            .collect(Collectors.joining(", "));
    return cone.name() + ": ‖(" + tail + ")‖₂ ≤ " + sum(cone.head(), Integer.MAX_VALUE);
  }

  private String sum(Affine sum, int mostTerms) {
    StringBuilder text = new StringBuilder();
    for (int term = 0; term < sum.size(); term++) {
      if (sum.size() > mostTerms && term == mostTerms / 2) {
        text.append(" + …");
        term = sum.size() - mostTerms / 2;
      }
      double coefficient = sum.coefficient(term);
      text.append(sign(coefficient, term == 0));
      text.append(Math.abs(coefficient) == 1 ? "" : magnitude(coefficient) + " ");
      text.append(program.variables().get(sum.variable(term)).name());
    }
    if (sum.constant() != 0 || sum.size() == 0) {
      text.append(sign(sum.constant(), sum.size() == 0)).append(magnitude(sum.constant()));
    }
    return text.toString();
  }

  private static String sign(double value, boolean first) {
    if (first) {
      return value < 0 ? "−" : "";
    }
    return value < 0 ? " − " : " + ";
  }

  private static String magnitude(double value) {
    return new BigDecimal(Math.abs(value), DIGITS).stripTrailingZeros().toPlainString();
  }
}
