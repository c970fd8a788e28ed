package io.github.fairdro.data.internal.download;

import java.io.IOException;
import java.net.Authenticator;
import java.net.HttpURLConnection;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.Proxy;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The proxy that HTTPS_PROXY names, and the hosts that NO_PROXY exempts from it. */
public final class ProxySettings {
  private static final int HTTP_PORT = 80;
  private static final int HTTPS_PORT = 443;
  private static final int LAST_PORT = 65_535;

  private final String proxy;
  private final List<String> exempt;

  /** Reads the two variables. Where one is set in both letter cases, the lower case counts. */
  public ProxySettings(Map<String, String> environment) {
    this.proxy = variable(environment, "HTTPS_PROXY");
    this.exempt =
        List.of(variable(environment, "NO_PROXY").toLowerCase(Locale.ROOT).split("[,\\s]+"));
  }

  private static String variable(Map<String, String> environment, String name) {
    String lower = environment.getOrDefault(name.toLowerCase(Locale.ROOT), "").strip();
    return lower.isEmpty() ? environment.getOrDefault(name, "").strip() : lower;
  }

  /** Prepares a connection. Where the variables say nothing, Java's own proxy settings apply. */
  HttpURLConnection connectionTo(URI address) throws IOException {
    if (isExempt(address)) {
      return (HttpURLConnection) address.toURL().openConnection(Proxy.NO_PROXY);
    }
    if (proxy.isEmpty() || !"https".equals(address.getScheme())) {
      return (HttpURLConnection) address.toURL().openConnection();
    }
    URI via = proxyAddress();
    InetSocketAddress at =
        InetSocketAddress.createUnresolved(
            via.getHost(), via.getPort() < 0 ? HTTP_PORT : via.getPort());
    HttpURLConnection connection =
        (HttpURLConnection) address.toURL().openConnection(new Proxy(Proxy.Type.HTTP, at));
    if (via.getUserInfo() != null) {
      connection.setAuthenticator(new ProxyLogin(via.getUserInfo()));
    }
    return connection;
  }

  /** An entry is *, or a host or a domain above it, perhaps with a port. */
  boolean isExempt(URI address) {
    String host = "." + address.getHost().toLowerCase(Locale.ROOT);
    String withPort = host + ":" + (address.getPort() < 0 ? HTTPS_PORT : address.getPort());
    return exempt.contains("*")
        || exempt.stream()
            .filter(entry -> !entry.isEmpty())
            .map(entry -> "." + entry.replaceFirst("^\\*?\\.", ""))
            .anyMatch(domain -> host.endsWith(domain) || withPort.endsWith(domain));
  }

  /** The variable may hold a password, so no message or cause repeats it. */
  private URI proxyAddress() throws IOException {
    String fault =
        "HTTPS_PROXY must have the form http://host:port or http://user:password@host:port";
    try {
      URI via = new URI(proxy.contains("://") ? proxy : "http://" + proxy);
      if (via.getHost() == null
          || via.getPort() > LAST_PORT
          || !"http".equalsIgnoreCase(via.getScheme())) {
        throw new IOException(fault);
      }
      return via;
    } catch (URISyntaxException e) {
      throw new IOException(fault + ", with special characters percent-encoded");
    }
  }

  /** Says, for the message about a failed download, what part the proxy had in it. */
  String advice(URI address, String failure) {
    if (proxy.isEmpty() || isExempt(address)) {
      return "";
    }
    return failure.contains(" " + HttpURLConnection.HTTP_PROXY_AUTH)
        ? "; the proxy in HTTPS_PROXY wants a user and a password, which Java sends by the Basic"
            + " scheme only if started with -Djdk.http.auth.tunneling.disabledSchemes="
        : "; HTTPS_PROXY is set, and NO_PROXY does not list the host";
  }

  /** Gives the user and the password to the proxy, and never to a server. */
  private static final class ProxyLogin extends Authenticator {
    private final String[] parts;

    ProxyLogin(String userInfo) {
      this.parts = userInfo.split(":", 2);
    }

    @Override
    protected @Nullable PasswordAuthentication getPasswordAuthentication() {
      return getRequestorType() == RequestorType.PROXY
          ? new PasswordAuthentication(parts[0], (parts.length > 1 ? parts[1] : "").toCharArray())
          : null;
    }
  }
}
