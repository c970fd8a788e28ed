package io.github.fairdro.checks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Writes the jar that japicmp compares each build with: the classes and members that a release's
 * Javadoc shows, without their code. Arguments: the release's jar, its Javadoc jar, and the output.
 */
public final class ApiBaseline {
  /** One date for all entries, so that the same release always gives the same bytes. */
  private static final LocalDateTime ENTRY_DATE = LocalDateTime.of(2000, 1, 1, 0, 0);

  private ApiBaseline() {}

  public static void main(String[] args) throws IOException {
    try (var release = new ZipFile(args[0]);
        var javadoc = new ZipFile(args[1]);
        var baseline = new ZipOutputStream(Files.newOutputStream(Path.of(args[2])))) {
      Set<String> types = documentedTypes(javadoc);
      Set<String> members = documentedMembers(javadoc);
      Set<String> unmatched = new TreeSet<>(members);
      for (String name : types) {
        ClassNode type = new ClassNode();
        new ClassReader(release.getInputStream(release.getEntry(name + ".class")))
            .accept(type, ClassReader.SKIP_CODE | ClassReader.SKIP_DEBUG);
        type.fields.removeIf(field -> !unmatched.remove(name + "#" + field.name));
        type.methods.removeIf(
            method -> isSynthetic(method) || !unmatched.remove(name + "#" + anchor(method)));
        write(type, baseline);
      }
      if (!unmatched.isEmpty()) {
        throw new IllegalStateException("In the Javadoc, but not found in the jar: " + unmatched);
      }
      System.out.printf("%s: %d types, %d members%n", args[2], types.size(), members.size());
    }
  }

  private static Set<String> documentedTypes(ZipFile javadoc) throws IOException {
    Set<String> types = new TreeSet<>();
    for (JsonNode entry : searchIndex(javadoc, "type-search-index.js")) {
      if (entry.has("p")) {
        types.add(internalName(entry.path("p").asText(), entry.path("l").asText()));
      }
    }
    return types;
  }

  private static Set<String> documentedMembers(ZipFile javadoc) throws IOException {
    Set<String> members = new TreeSet<>();
    for (JsonNode entry : searchIndex(javadoc, "member-search-index.js")) {
      String anchor = URLDecoder.decode(entry.path(entry.has("u") ? "u" : "l").asText(), UTF_8);
      String type = internalName(entry.path("p").asText(), entry.path("c").asText());
      members.add(type + "#" + erased(anchor));
    }
    return members;
  }

  /**
   * Reads the JSON array in one of Javadoc's search scripts. In an entry, "p" is the package, "c"
   * the class, "l" the label, and "u" the anchor where it differs from the label.
   */
  private static JsonNode searchIndex(ZipFile javadoc, String file) throws IOException {
    String script =
        new String(javadoc.getInputStream(javadoc.getEntry(file)).readAllBytes(), UTF_8);
    return new ObjectMapper()
        .readTree(script.substring(script.indexOf('['), script.lastIndexOf(']') + 1));
  }

  private static String internalName(String packageName, String className) {
    return packageName.replace('.', '/') + "/" + className.replace('.', '$');
  }

  /** In a class file, varargs are an array, and a type variable such as T is an Object. */
  private static String erased(String anchor) {
    return anchor.replace("...", "[]").replaceAll("(?<=[(,])[A-Z]\\b", "java.lang.Object");
  }

  private static String anchor(MethodNode method) {
    return Arrays.stream(Type.getArgumentTypes(method.desc))
        .map(parameter -> parameter.getClassName().replace('$', '.'))
        .collect(joining(",", method.name + "(", ")"));
  }

  private static boolean isSynthetic(MethodNode method) {
    return (method.access & Opcodes.ACC_SYNTHETIC) != 0;
  }

  private static void write(ClassNode type, ZipOutputStream jar) throws IOException {
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    ZipEntry entry = new ZipEntry(type.name + ".class");
    entry.setTimeLocal(ENTRY_DATE);
    jar.putNextEntry(entry);
    jar.write(writer.toByteArray());
  }
}
