package io.github.fairdro.data.internal.file;

import org.jspecify.annotations.Nullable;

/**
 * What a model remembers of how a column was read, so that new rows are read alike.
 *
 * @param range where a numeric feature's training values lay
 */
public record ColumnReading(ColumnFormat format, @Nullable ValueRange range) {}
