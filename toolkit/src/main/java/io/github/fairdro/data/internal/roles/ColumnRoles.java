package io.github.fairdro.data.internal.roles;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The role that the user has given each column.
 *
 * @param features the features, or null for every column without another role
 */
public record ColumnRoles(
    RowRoles rows,
    @Nullable List<String> features,
    List<String> dropped,
    List<String> categorical) {}
