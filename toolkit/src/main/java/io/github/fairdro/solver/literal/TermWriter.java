package io.github.fairdro.solver.literal;

import io.github.fairdro.audit.internal.CellRadii;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.internal.Problem;
import io.github.fairdro.solver.literal.ConicProgram.Event;
import io.github.fairdro.solver.literal.ConicProgram.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Writes a {@link Term} of a row, placed in a cell, as variables and rows of a program. A variable
 * is made when it is first asked for, and all the pairs of groups that need it share it.
 */
final class TermWriter {
  /** A term as the largest of some affine pieces. */
  interface AffinePieces {
    List<Affine> of(Term term, int row, int cell);
  }

  /** A term as one variable that is at least as large. */
  interface Epigraph {
    Affine of(Term term, int row, int cell);
  }

  private record Key(Term term, int row, int cell) {}

  private final ConicProgram program;
  private final Rows rows;
  private final Ambiguity ambiguity;
  private final ClassifierVariables classifier;
  private final Map<Key, Affine> made = new HashMap<>();

  TermWriter(ConicProgram program, Problem problem, Rows rows, List<String> featureNames) {
    this.program = program;
    this.rows = rows;
    ambiguity = problem.ambiguity();
    classifier = new ClassifierVariables(program, problem, rows, featureNames);
  }

  /** Returns the radius that a row has left in a cell, or a negative number if out of reach. */
  double radiusLeft(int row, int cell) {
    return CellRadii.left(ambiguity, rows.cell(row), cell);
  }

  /** Returns the two pieces of a hinge term: 0 and 1 ± s + ρr. */
  AffinePieces hingePieces() {
    return (term, row, cell) -> List.of(Affine.ZERO, worstScore(term, row, cell).plus(1));
  }

  /** Returns variables z ≥ 0 with 1 ± s + ρr ≤ z. */
  Epigraph hinges() {
    return once(
        (term, row, cell) -> {
          String index = index(row, cell);
          Affine hinge = program.add(Variable.nonNegative(term.variableName(index)));
          program.require(term.rowName(index), worstScore(term, row, cell).plus(1), hinge);
          return hinge;
        });
  }

  /** Returns binary variables z with ±s + ρr + ε ≤ M·z; {@link Term#DOWN} has no ε. */
  Epigraph indicators(double epsilon) {
    BigM bigM = new BigM(rows, ambiguity, epsilon);
    return once(
        (term, row, cell) -> {
          double offset = term == Term.DOWN ? 0 : epsilon;
          Event event =
              new Event(row, term.sign(Rows.labelOfCell(cell)), radiusLeft(row, cell), offset);
          return program.addIndicator(
              term.variableName(index(row, cell)),
              term.rowName(index(row, cell)),
              event,
              worstScore(term, row, cell).plus(offset),
              bigM.of(event));
        });
  }

  private Affine worstScore(Term term, int row, int cell) {
    return classifier.worstScore(row, term.sign(Rows.labelOfCell(cell)), radiusLeft(row, cell));
  }

  private String index(int row, int cell) {
    return ambiguity.allowsFlips() ? row + "_" + ProgramNames.cell(cell) : Integer.toString(row);
  }

  private Epigraph once(Epigraph maker) {
    return (term, row, cell) ->
        made.computeIfAbsent(new Key(term, row, cell), key -> maker.of(term, row, cell));
  }
}
