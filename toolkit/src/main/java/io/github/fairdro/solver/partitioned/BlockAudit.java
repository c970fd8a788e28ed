package io.github.fairdro.solver.partitioned;

import io.github.fairdro.audit.internal.CellRadii;
import io.github.fairdro.audit.internal.CellSums;
import io.github.fairdro.audit.internal.RowLoss;
import io.github.fairdro.audit.internal.Scored;
import io.github.fairdro.data.Encoding;
import io.github.fairdro.data.FairData;
import io.github.fairdro.data.internal.Rows;
import io.github.fairdro.data.internal.blocks.BlockLayout;
import io.github.fairdro.data.internal.blocks.ColumnBlock;
import io.github.fairdro.data.internal.encoding.ColumnCode;
import io.github.fairdro.data.internal.encoding.Labels;
import io.github.fairdro.data.internal.encoding.TableSchema;
import io.github.fairdro.problem.Ambiguity;
import io.github.fairdro.problem.Norm;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Encodes one block, and audits classifiers on it. It travels to wherever the blocks are. */
final class BlockAudit implements Serializable {
  private static final long serialVersionUID = 1;

  final BlockLayout layout;
  private final List<ColumnCode> codes;
  private final Norm norm;
  private final double[] cellRadii;
  private final double @Nullable [] scales;

  private transient @Nullable Encoding encoding;
  private transient @Nullable Ambiguity ambiguity;

  /** Takes of the ambiguity set what moves a single row. */
  BlockAudit(BlockLayout layout, Encoding encoding, Ambiguity ambiguity) {
    this.layout = layout;
    codes = encoding.codes();
    norm = ambiguity.norm();
    cellRadii = new double[layout.cellCount()];
    Arrays.setAll(cellRadii, cell -> CellRadii.left(ambiguity, cell, cell));
    scales = ambiguity.featureScales().orElse(null);
  }

  FairData encoded(ColumnBlock block) {
    if (encoding == null) {
      encoding = new Encoding(codes, Labels.SIGNS, TableSchema.UNKNOWN);
    }
    return layout.encoded(block, encoding);
  }

  Ambiguity ambiguity() {
    if (ambiguity == null) {
      Ambiguity built = Ambiguity.DEFAULT.withRadius(0).withNorm(norm);
      for (int cell = 0; cell < cellRadii.length; cell++) {
        built = built.withRadius(Rows.groupOfCell(cell), Rows.labelOfCell(cell), cellRadii[cell]);
      }
      ambiguity = scales == null ? built : built.withFeatureScales(scales);
    }
    return ambiguity;
  }

  CellSums sums(Scored scored, RowLoss loss) {
    return CellSums.of(scored.data().rows(), scored.range(ambiguity()), ambiguity(), loss);
  }
}
