package io.github.fairdro.testing;

import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Criterion;
import io.github.fairdro.problem.Flips;
import io.github.fairdro.problem.Norm;
import io.github.fairdro.problem.internal.Loss;
import io.github.fairdro.problem.internal.Problem;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;

/** One line of reference/optima.csv: an optimum that HiGHS found for the paper's program. */
public record Reference(String file, Problem problem, double optimum) {
  public static List<Reference> all() {
    return fields("optima.csv").stream().map(Reference::parse).toList();
  }

  public Rows rows() {
    return rows(file);
  }

  public static Rows rows(String file) {
    List<String[]> lines = fields(file);
    int d = lines.get(0).length - 2;
    double[] x = new double[lines.size() * d];
    byte[] cells = new byte[lines.size()];
    for (int i = 0; i < cells.length; i++) {
      String[] line = lines.get(i);
      for (int j = 0; j < d; j++) {
        x[i * d + j] = Double.parseDouble(line[j]);
      }
      cells[i] = (byte) Rows.cellOf(Integer.parseInt(line[d]), Integer.parseInt(line[d + 1]));
    }
    return new Rows(d, 2, x, cells, new double[0]);
  }

  private static Reference parse(String[] line) {
    double never = Double.POSITIVE_INFINITY;
    double limit = number(line[4], never);
    Loss loss =
        line[1].equals("hinge") ? new Loss.Hinge(limit) : new Loss.Eps(number(line[5], 0), limit);
    Ambiguity ambiguity =
        Ambiguity.DEFAULT
            .withNorm(Norm.valueOf(line[2].toUpperCase(Locale.ROOT)))
            .withRadius(number(line[3], 0))
            .withFlips(
                new Flips(number(line[6], 0), number(line[7], never), number(line[8], never)))
            .withMarginals(number(line[9], 0));
    return new Reference(
        line[0], new Problem(loss, Criterion.EQUAL_OPPORTUNITY, ambiguity), number(line[10], 0));
  }

  private static double number(String field, double whenEmpty) {
    return field.isEmpty() ? whenEmpty : Double.parseDouble(field);
  }

  private static List<String[]> fields(String file) {
    try (InputStream in = Reference.class.getResourceAsStream("/reference/" + file)) {
      String text = new String(in.readAllBytes(), StandardCharsets.UTF_8);
      return text.lines().skip(1).map(line -> line.split(",", -1)).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
