package io.github.fairdro.data.internal.file;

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
    @Nullable String sheet) {}
