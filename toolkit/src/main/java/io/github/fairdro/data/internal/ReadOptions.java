package io.github.fairdro.data.internal;

import java.nio.charset.Charset;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the user has settled about a file. Whatever is null, 0 or empty is detected.
 *
 * @param headerLine the header's line, from 1
 * @param names the columns' names, in place of a header's
 * @param expected names that the header is known to hold, which help to find it
 * @param sheet the name of a workbook's sheet
 */
public record ReadOptions(
    @Nullable Charset charset,
    char separator,
    int headerLine,
    List<String> names,
    List<String> expected,
    @Nullable String sheet) {

  /** Returns the options for a file whose columns have these names, or a header if none. */
  public static ReadOptions named(List<String> names) {
    return new ReadOptions(null, Sheet.NO_SEPARATOR, 0, names, List.of(), null);
  }
}
