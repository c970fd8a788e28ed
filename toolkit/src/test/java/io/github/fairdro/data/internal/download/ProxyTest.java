package io.github.fairdro.data.internal.download;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import io.github.fairdro.data.internal.download.Manifest.RemoteFile;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLSocketFactory;
import javax.net.ssl.TrustManagerFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Downloads from a TLS server on loopback, through a proxy on loopback. */
class ProxyTest {
  private static final String HOST = "127.0.0.1";
  private static final String PASSWORD = "for-this-test";

  private static HttpsServer server;
  private static SSLSocketFactory usualSockets;

  @TempDir Path cache;
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final List<String> requests = new CopyOnWriteArrayList<>();
  private ServerSocket proxy;
  private volatile boolean wantsLogin;

  @BeforeAll
  static void serve(@TempDir Path folder) throws Exception {
    SSLContext tls = selfSigned(folder.resolve("keys.p12"));
    usualSockets = HttpsURLConnection.getDefaultSSLSocketFactory();
    HttpsURLConnection.setDefaultSSLSocketFactory(tls.getSocketFactory());
    server = HttpsServer.create(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], 0), 0);
    server.setHttpsConfigurator(new HttpsConfigurator(tls));
    server.createContext(
        "/",
        exchange -> {
          exchange.getResponseHeaders().add("Connection", "close");
          exchange.sendResponseHeaders(200, 3);
          exchange.getResponseBody().write("abc".getBytes(UTF_8));
          exchange.close();
        });
    server.start();
  }

  private static SSLContext selfSigned(Path file) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    command.addAll(
        List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test", "-ext", "san=ip:" + HOST));
    command.addAll(List.of("-keystore", file.toString(), "-storepass", PASSWORD));
    assertThat(new ProcessBuilder(command).start().waitFor()).isZero();
    KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance("PKIX");
    keys.init(store, PASSWORD.toCharArray());
    TrustManagerFactory trust = TrustManagerFactory.getInstance("PKIX");
    trust.init(store);
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(keys.getKeyManagers(), trust.getTrustManagers(), null);
    return tls;
  }

  @AfterAll
  static void stopServer() {
    HttpsURLConnection.setDefaultSSLSocketFactory(usualSockets);
    server.stop(0);
  }

  @BeforeEach
  void startProxy() throws IOException {
    proxy = new ServerSocket(0, 0, server.getAddress().getAddress());
    var unused =
        threads.submit(
            () -> {
              while (true) {
                tunnel(proxy.accept());
              }
            });
  }

  /** Notes the request, and joins the client to the test's server, whatever it asked for. */
  private void tunnel(Socket client) throws IOException {
    try (client) {
      var head = new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
      requests.add(head.lines().takeWhile(line -> !line.isEmpty()).toList().get(0));
      String status = wantsLogin ? "407 Proxy Authentication Required" : "200 OK";
      client.getOutputStream().write(("HTTP/1.1 " + status + "\r\n\r\n").getBytes(UTF_8));
      if (!wantsLogin) {
        try (Socket target =
            new Socket(server.getAddress().getAddress(), server.getAddress().getPort())) {
          var unused =
              threads.submit(() -> client.getInputStream().transferTo(target.getOutputStream()));
          target.getInputStream().transferTo(client.getOutputStream());
        }
      }
    }
  }

  @AfterEach
  void stopProxy() throws IOException {
    proxy.close();
    threads.shutdownNow();
  }

  private String proxyAddress() {
    return HOST + ":" + proxy.getLocalPort();
  }

  private Path fetch(Map<String, String> environment) {
    URI address = URI.create("https://" + HOST + ":" + server.getAddress().getPort() + "/abc");
    PrintStream quiet = new PrintStream(OutputStream.nullOutputStream(), false, UTF_8);
    return new DatasetCache(null, cache, false, DatasetCache.of(environment).proxy(), quiet)
        .fetch(new RemoteFile("set.data", address, DatasetCacheTest.ABC), Duration.ofSeconds(20));
  }

  @ParameterizedTest
  @CsvSource({"HTTPS_PROXY, http://", "https_proxy, ''", "HTTPS_PROXY, http://user:secret@"})
  void theDownloadGoesThroughTheProxy(String variable, String prefix) {
    assertThat(fetch(Map.of(variable, prefix + proxyAddress(), "NO_PROXY", "other.invalid")))
        .hasContent("abc");
    assertThat(requests)
        .containsExactly("CONNECT " + HOST + ":" + server.getAddress().getPort() + " HTTP/1.1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"NO_PROXY", "no_proxy"})
  void anExemptHostIsReachedDirectly(String variable) {
    assertThat(fetch(Map.of("HTTPS_PROXY", proxyAddress(), variable, "other.invalid, " + HOST)))
        .hasContent("abc");
    assertThat(requests).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "*, true",
    "files.invalid, true",
    ".files.invalid, true",
    "*.FILES.invalid, true",
    "a.files.invalid:443, true",
    "files.invalid:8443, false",
    "iles.invalid, false",
    "files, false",
    "'', false"
  })
  void anEntryOfNoProxyCoversWholeLabelsOnly(String entry, boolean exempt) {
    assertThat(
            new ProxySettings(Map.of("NO_PROXY", entry))
                .isExempt(URI.create("https://a.files.invalid/x")))
        .isEqualTo(exempt);
  }

  @ParameterizedTest
  @CsvSource({
    "socks5://user:secret@, must have the form",
    "http://user:secret%@, percent-encoded",
    "http://user:secret@, disabledSchemes"
  })
  void aFailureNamesTheVariableButNotThePassword(String prefix, String advice) {
    wantsLogin = true;
    assertThatIllegalStateException()
        .isThrownBy(() -> fetch(Map.of("HTTPS_PROXY", prefix + proxyAddress())))
        .withMessageContainingAll("HTTPS_PROXY", advice)
        .withMessageNotContaining("secret");
  }
}
