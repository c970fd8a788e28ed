package io.github.fairdro.data.internal.download;

import io.github.fairdro.data.internal.EarlierInterrupt;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.download.Manifest.RemoteFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URLConnection;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;

/** Fetches one file into memory, and returns it only if its SHA-256 is right. */
final class Download {
  /** The largest file of the manifest has 4 MB. */
  private static final int LARGEST = 64 << 20;

  private static final int BLOCK = 1 << 16;

  /**
   * A download may last this many time-outs, so that a very slow server cannot hold it for ever.
   */
  private static final int TIMEOUTS_IN_ALL = 20;

  private Download() {}

  static byte[] fetch(RemoteFile file, ProxySettings proxy, Duration timeout, PrintStream progress)
      throws IOException {
    URLConnection connection = proxy.connectionTo(file.address());
    connection.setConnectTimeout((int) timeout.toMillis());
    connection.setReadTimeout((int) timeout.toMillis());
    long deadline = System.nanoTime() + TIMEOUTS_IN_ALL * timeout.toNanos();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    byte[] block = new byte[BLOCK];
    try (var unused = EarlierInterrupt.setAside();
        InputStream in = open(connection, timeout)) {
      for (int count = in.read(block); count >= 0; count = in.read(block)) {
        int before = bytes.size();
        bytes.write(block, 0, count);
        if (bytes.size() > LARGEST || System.nanoTime() - deadline > 0) {
          throw new IOException(bytes.size() > LARGEST ? "it is too large" : "it took too long");
        }
        if (before == 0 || before / BLOCK < bytes.size() / BLOCK) {
          progress.print(progressLine(file, bytes.size()));
          progress.flush();
        }
      }
    } finally {
      if (bytes.size() > 0) {
        progress.println(progressLine(file, bytes.size()));
      }
    }
    byte[] content = bytes.toByteArray();
    String hash = sha256(content);
    if (!hash.equals(file.sha256())) {
      throw new IOException("its SHA-256 is " + hash + ", but should be " + file.sha256());
    }
    return content;
  }

  private static String progressLine(RemoteFile file, int size) {
    return Words.format("\rDownloading %s: %,d kB", file.name(), size / 1000);
  }

  /** Connects on a thread of its own, since no time-out covers the look-up of a host's name. */
  private static InputStream open(URLConnection connection, Duration timeout) throws IOException {
    FutureTask<InputStream> opening = new FutureTask<>(connection::getInputStream);
    Thread thread = new Thread(opening, "fairdro-download");
    thread.setDaemon(true);
    thread.start();
    try {
      return opening.get(timeout.toMillis(), TimeUnit.MILLISECONDS);
    } catch (ExecutionException e) {
      throw new IOException(String.valueOf(e.getCause()), e);
    } catch (TimeoutException e) {
      throw new IOException("the server timed out", e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IOException("it was interrupted", e);
    }
  }

  static String sha256(byte[] bytes) {
    try {
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes));
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("Every JVM has SHA-256.", e);
    }
  }
}
