package io.github.fairdro.data.internal;

import java.io.BufferedOutputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.Objects;
import java.util.UUID;

/** Writes a file whole or not at all: a failure leaves what was there before. */
public final class AtomicFile {
  /** Writes a file's bytes, and leaves the stream open. */
  @FunctionalInterface
  public interface ByteWriter {
    void writeTo(OutputStream out) throws IOException;
  }

  private AtomicFile() {}

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) {
    write(file, text.getBytes(StandardCharsets.UTF_8));
  }

  public static void write(Path file, byte[] bytes) {
    write(file, out -> out.write(bytes));
  }

  /** Writes beside the file and then renames. Missing folders are made, and links are followed. */
  public static void write(Path file, ByteWriter content) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw Words.refusal("%s is a folder or a device. Give the name of a file.", file);
    }
    try {
      Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
      Path folder = Objects.requireNonNull(target.getParent());
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
      Path partial = folder.resolve("." + UUID.randomUUID() + ".part");
      try {
        fill(partial, target, content);
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Could not write " + file + ": " + e, e);
    }
  }

  private static void fill(Path partial, Path target, ByteWriter content) throws IOException {
    try (OutputStream file = create(partial)) {
      var permissions = Files.getFileAttributeView(partial, PosixFileAttributeView.class);
      if (permissions != null && Files.exists(target)) {
        permissions.setPermissions(Files.getPosixFilePermissions(target));
      }
      OutputStream out = new BufferedOutputStream(file);
      content.writeTo(out);
      out.flush();
      if (file instanceof FileOutputStream onDisk) {
        onDisk.getFD().sync();
      }
    }
  }

  /** Opens a stream and not a channel, which an interrupt would close. */
  private static OutputStream create(Path file) throws IOException {
    Files.createFile(file);
    return file.getFileSystem().equals(FileSystems.getDefault())
        ? new FileOutputStream(file.toFile())
        : Files.newOutputStream(file);
  }
}
