package io.github.fairdro.data.internal.download;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.net.httpserver.HttpServer;
import io.github.fairdro.data.internal.download.Manifest.RemoteFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DatasetCacheTest {
  /** The hash of "abc", from FIPS 180. */
  static final String ABC = "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad";

  private static final Duration TIMEOUT = Duration.ofSeconds(20);

  @TempDir Path cache;
  @TempDir Path folder;
  private HttpServer server;
  private final AtomicInteger requests = new AtomicInteger();
  private final ByteArrayOutputStream progress = new ByteArrayOutputStream();

  @BeforeEach
  void serve() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    for (String text : new String[] {"abc", "wrong"}) {
      server.createContext(
          "/" + text,
          exchange -> {
            requests.incrementAndGet();
            exchange.sendResponseHeaders(200, text.length());
            exchange.getResponseBody().write(text.getBytes(UTF_8));
            exchange.close();
          });
    }
    server.createContext("/silent", exchange -> {});
    server.start();
  }

  @AfterEach
  void stop() {
    server.stop(0);
  }

  private RemoteFile remote(String path) throws URISyntaxException {
    InetSocketAddress at = server.getAddress();
    String host = at.getAddress().getHostAddress();
    return new RemoteFile(
        "set.data", new URI("http", null, host, at.getPort(), path, null, null), ABC);
  }

  private DatasetCache store(boolean offline) {
    return new DatasetCache(
        folder,
        cache,
        offline,
        new ProxySettings(Map.of()),
        new PrintStream(progress, true, UTF_8));
  }

  @Test
  void aDownloadIsCheckedReportedAndCached() throws URISyntaxException {
    assertThat(store(false).fetch(remote("/abc"), TIMEOUT)).hasParent(cache).hasContent("abc");
    assertThat(store(true).fetch(remote("/abc"), TIMEOUT)).hasContent("abc");
    assertThat(requests).hasValue(1);
    assertThat(progress.toString(UTF_8)).contains("Downloading set.data");
  }

  @Test
  void theUsersFolderComesFirstAndIsTakenAsItIs() throws IOException, URISyntaxException {
    Files.writeString(folder.resolve("set.data"), "mine");
    Files.writeString(cache.resolve("set.data"), "abc");
    assertThat(store(false).fetch(remote("/abc"), TIMEOUT)).hasContent("mine");
  }

  @Test
  void anEarlierInterruptStopsNeitherADownloadNorTheCache() throws URISyntaxException {
    Thread.currentThread().interrupt();
    try {
      assertThat(store(false).fetch(remote("/abc"), TIMEOUT))
          .isEqualTo(store(true).fetch(remote("/abc"), TIMEOUT));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(cache.resolve("set.data")).hasContent("abc");
  }

  @Test
  void aDamagedCacheIsReplaced() throws IOException, URISyntaxException {
    Files.writeString(cache.resolve("set.data"), "ab");
    assertThat(store(false).fetch(remote("/abc"), TIMEOUT)).hasContent("abc");
  }

  @Test
  void aFailureNamesFileAddressAndVariableAndLeavesNothing() throws URISyntaxException {
    assertFails(true, remote("/abc"), TIMEOUT, "FAIRDRO_OFFLINE");
    assertThat(requests).hasValue(0);
    assertFails(false, remote("/wrong"), TIMEOUT, "SHA-256");
    assertFails(false, remote("/none"), TIMEOUT, "failed");
    assertFails(false, remote("/silent"), Duration.ofMillis(200), "timed out");
    assertThat(cache).isEmptyDirectory();
  }

  private void assertFails(boolean offline, RemoteFile file, Duration timeout, String cause) {
    assertThatIllegalStateException()
        .isThrownBy(() -> store(offline).fetch(file, timeout))
        .withMessageContainingAll("set.data", file.address().toString(), "FAIRDRO_DATA", cause);
  }

  @Test
  void theEnvironmentIsFollowed() {
    DatasetCache store =
        DatasetCache.of(Map.of("FAIRDRO_DATA", "d", "FAIRDRO_OFFLINE", "1", "XDG_CACHE_HOME", "c"));
    assertThat(store.folder()).isEqualTo(Path.of("d"));
    assertThat(store.cache()).isEqualTo(Path.of("c", "fairdro"));
    assertThat(store.offline()).isTrue();
    assertThat(DatasetCache.of(Map.of("FAIRDRO_OFFLINE", "0")).offline()).isFalse();
  }
}
