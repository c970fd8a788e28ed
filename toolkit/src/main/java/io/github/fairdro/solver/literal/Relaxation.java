package io.github.fairdro.solver.literal;

import io.github.fairdro.problem.Norm;
import io.github.fairdro.solver.literal.ConicProgram.ConeConstraint;
import io.github.fairdro.solver.literal.ConicProgram.LinearConstraint;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/** A program's linear rows, with each cone replaced by the tangent planes found so far. */
final class Relaxation {
  /** A point this far outside a cone, relative to its size, is within the simplex's rounding. */
  private static final double CONE_TOLERANCE = 1e-9;

  /** Smaller entries of a unit normal only harm the simplex, and a cut stays valid without them. */
  private static final double NEGLIGIBLE = 1e-10;

  private final List<ConeConstraint> cones;
  private final List<Affine> bodies = new ArrayList<>();

  Relaxation(ConicProgram program) {
    cones = program.cones();
    program.rows().stream().map(LinearConstraint::body).forEach(bodies::add);
    bodies.addAll(Implications.among(program.indicators()));
    for (ConeConstraint cone : cones) {
      for (Affine entry : cone.tail()) {
        bodies.add(entry.minus(cone.head()));
        bodies.add(entry.times(-1).minus(cone.head()));
      }
    }
  }

  /** Returns the rows, as body ≤ 0, that have no variables but the chosen ones. */
  List<Affine> bodies(IntPredicate chosen) {
    return bodies.stream().filter(body -> body.usesOnly(chosen)).toList();
  }

  void add(Affine body) {
    bodies.add(body);
  }

  /** Cuts a point off each cone over the chosen variables that it is outside. False if none. */
  boolean cutOff(double[] point, IntPredicate chosen) {
    int before = bodies.size();
    for (ConeConstraint cone : cones) {
      if (cone.head().usesOnly(chosen) && cone.tail().get(0).usesOnly(chosen)) {
        double[] tail = cone.tail().stream().mapToDouble(entry -> entry.at(point)).toArray();
        double length = Norm.L2.of(tail);
        if (length - Math.max(0, cone.head().at(point)) > CONE_TOLERANCE * Math.max(1, length)) {
          bodies.add(tangent(cone, tail, length));
        }
      }
    }
    return bodies.size() > before;
  }

  /** Returns u·tail − head for the unit vector u along the given tail: at most 0 on the cone. */
  private static Affine tangent(ConeConstraint cone, double[] tail, double length) {
    Affine.SumBuilder sum = new Affine.SumBuilder().add(-1, cone.head());
    for (int k = 0; k < tail.length; k++) {
      if (Math.abs(tail[k]) > NEGLIGIBLE * length) {
        sum.add(tail[k] / length, cone.tail().get(k));
      }
    }
    return sum.total();
  }
}
