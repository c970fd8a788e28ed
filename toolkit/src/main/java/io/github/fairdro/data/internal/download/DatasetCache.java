package io.github.fairdro.data.internal.download;

import io.github.fairdro.data.internal.AtomicFile;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.download.Manifest.RemoteFile;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Where data sets' files come from: the user's folder, then the cache, then the network.
 *
 * @param folder the user's folder, whose files are taken as they are
 * @param progress where a download reports
 */
public record DatasetCache(
    @Nullable Path folder, Path cache, boolean offline, ProxySettings proxy, PrintStream progress) {
  private static final Set<String> OFF = Set.of("", "0", "false", "no");

  /**
   * Follows FAIRDRO_DATA, FAIRDRO_OFFLINE, the proxy's variables, and the platform's variable for
   * caches.
   */
  public static DatasetCache of(Map<String, String> environment) {
    String folder = environment.getOrDefault("FAIRDRO_DATA", "");
    String caches =
        environment.getOrDefault("XDG_CACHE_HOME", environment.getOrDefault("LOCALAPPDATA", ""));
    Path root =
        caches.isEmpty() ? Path.of(System.getProperty("user.home"), ".cache") : Path.of(caches);
    return new DatasetCache(
        folder.isEmpty() ? null : Path.of(folder),
        root.resolve("fairdro"),
        !OFF.contains(Words.key(environment.getOrDefault("FAIRDRO_OFFLINE", ""))),
        new ProxySettings(environment),
        System.out);
  }

  /**
   * Returns the file, after a download if need be.
   *
   * @param timeout how long the server may stay silent
   * @throws IllegalStateException if the file cannot be had
   */
  public Path fetch(RemoteFile file, Duration timeout) {
    if (folder != null && Files.isRegularFile(folder.resolve(file.name()))) {
      return folder.resolve(file.name());
    }
    Path cached = cache.resolve(file.name());
    try {
      if (Files.isRegularFile(cached)
          && Download.sha256(Files.readAllBytes(cached)).equals(file.sha256())) {
        return cached;
      }
      if (offline) {
        throw unavailable(file, "FAIRDRO_OFFLINE forbids a download");
      }
      AtomicFile.write(cached, Download.fetch(file, proxy, timeout, progress));
      return cached;
    } catch (IOException | UncheckedIOException e) {
      String failure = String.valueOf(e.getMessage());
      throw unavailable(
          file, "fetching it failed (" + failure + proxy.advice(file.address(), failure) + ")");
    }
  }

  private IllegalStateException unavailable(RemoteFile file, String why) {
    return new IllegalStateException(
        Words.format(
            "The file %s cannot be had: FAIRDRO_DATA %s, the cache %s has no sound copy, and %s."
                + " Get it from %s, put it in a folder, and set FAIRDRO_DATA to that folder.",
            file.name(),
            folder == null ? "is not set" : "names " + folder + ", which lacks it",
            cache,
            why,
            file.address()));
  }
}
