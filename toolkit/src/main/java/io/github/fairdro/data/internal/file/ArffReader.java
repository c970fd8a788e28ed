package io.github.fairdro.data.internal.file;

import static io.github.fairdro.data.internal.Words.count;
import static io.github.fairdro.data.internal.Words.format;
import static io.github.fairdro.data.internal.Words.quote;
import static io.github.fairdro.data.internal.Words.refusal;

import io.github.fairdro.data.internal.DataLimits;
import io.github.fairdro.data.internal.Words;
import io.github.fairdro.data.internal.file.ArffTokens.Kind;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads the Attribute-Relation File Format of Weka and OpenML, with dense or sparse rows. */
final class ArffReader {
  /** A cell takes at least one character, and four bytes for its position. */
  private static final int BYTES_PER_CELL = 5;

  private final TextFile file;
  private final ArffTokens tokens;
  private final List<ArffAttribute> attributes = new ArrayList<>();
  private boolean roomChecked;

  private ArffReader(TextFile file, ArffTokens tokens) {
    this.file = file;
    this.tokens = tokens;
  }

  /** Tells whether the first line that is no comment begins with the format's first keyword. */
  static boolean isArff(TextFile file) throws IOException {
    try (BufferedReader reader = new BufferedReader(file.open())) {
      boolean comment = false;
      int c = reader.read();
      for (; c >= 0 && (comment || c <= ' ' || c == '%'); c = reader.read()) {
        comment = c == '%' || (comment && c != '\n');
      }
      StringBuilder word = new StringBuilder();
      for (; c > ' ' && word.length() <= "@attribute".length(); c = reader.read()) {
        word.append((char) c);
      }
      return List.of("@relation", "@attribute").contains(Words.key(word.toString()));
    }
  }

  static RawTable read(TextFile file, ReadOptions options, List<String> warnings)
      throws IOException {
    if (options.separator() != RawTable.NO_SEPARATOR
        || options.headerLine() > 0
        || !options.names().isEmpty()) {
      throw refusal(
          "%s is an ARFF file, which declares its own columns. Leave out separator, headerLine and"
              + " names.",
          file.path());
    }
    try (ArffTokens tokens = new ArffTokens(file)) {
      return new ArffReader(file, tokens).table(warnings);
    }
  }

  private RawTable table(List<String> warnings) throws IOException {
    Map<String, ArffAttribute> byName = readHeader();
    List<String> names = attributes.stream().map(ArffAttribute::name).toList();
    TableAssembler rows = new TableAssembler(file.path(), names, ',', warnings);
    for (tokens.nextLine(); tokens.kind() != Kind.FILE_END; tokens.nextLine()) {
      rows.add(row(tokens.kind() == Kind.OPEN ? sparseValues() : denseValues()));
    }
    return rows.table(file.charset() + ", ARFF")
        .map(
            cells -> {
              ArffAttribute attribute = byName.get(Words.key(cells.name()));
              return attribute == null ? cells : attribute.declare(cells);
            });
  }

  private Map<String, ArffAttribute> readHeader() throws IOException {
    Map<String, ArffAttribute> byName = new HashMap<>();
    for (tokens.nextLine(); !tokens.text().equalsIgnoreCase("@data"); tokens.nextLine()) {
      if (tokens.text().equalsIgnoreCase("@attribute")) {
        ArffAttribute attribute = ArffAttribute.read(tokens);
        if (byName.put(Words.key(attribute.name()), attribute) != null) {
          throw tokens.fault("declares " + quote(attribute.name()) + " again. Rename one of them");
        }
        attributes.add(attribute);
        RawTable.checkWidth(attributes.size());
      } else if (!tokens.text().equalsIgnoreCase("@relation")) {
        throw tokens.fault(
            "is not @attribute, and no line @data has come before it. Mend the header");
      }
      while (!tokens.isAtLineEnd()) {
        tokens.next();
      }
    }
    if (attributes.isEmpty()) {
      throw tokens.fault("starts the data, but no @attribute has come before it. Mend the header");
    }
    return byName;
  }

  /** Commas or spaces separate the values. */
  private List<String> denseValues() throws IOException {
    List<String> values = new ArrayList<>();
    boolean afterValue = false;
    for (; !tokens.isAtLineEnd() && values.size() <= attributes.size(); tokens.next()) {
      refuseWeight();
      if (!tokens.isValue() && !(tokens.kind() == Kind.COMMA && afterValue)) {
        throw tokens.fault("has an empty value or a stray brace. Write ? for a missing value");
      }
      afterValue = tokens.isValue();
      if (afterValue) {
        values.add(value());
      }
    }
    if (values.size() != attributes.size()) {
      throw tokens.fault(
          format(
              "has %s values than the %s. Mend that line, and quote values with spaces or commas",
              values.size() < attributes.size() ? "fewer" : "more",
              count(attributes.size(), "attribute")));
    }
    return values;
  }

  /** A sparse row is {index value, index value, ...}, with ascending indices from 0. */
  private List<String> sparseValues() throws IOException {
    checkRoom();
    List<String> values = new ArrayList<>();
    for (tokens.next(); tokens.kind() != Kind.CLOSE; tokens.next()) {
      if (tokens.kind() != Kind.COMMA) {
        int index = tokens.text().matches("\\d{1,9}") ? Integer.parseInt(tokens.text()) : -1;
        if (!tokens.isAtLineEnd()) {
          tokens.next();
        }
        if (index < values.size() || index >= attributes.size() || !tokens.isValue()) {
          throw tokens.fault(
              format(
                  "is a damaged sparse row. Write {index value, ...}, with ascending indices from 0"
                      + " to %d",
                  attributes.size() - 1));
        }
        fillUpTo(index, values);
        values.add(value());
      }
    }
    for (tokens.next(); !tokens.isAtLineEnd(); tokens.next()) {
      refuseWeight();
      if (tokens.kind() != Kind.COMMA) {
        throw tokens.fault("goes on after its sparse row is closed. Mend that line");
      }
    }
    fillUpTo(attributes.size(), values);
    return values;
  }

  private void fillUpTo(int index, List<String> values) {
    while (values.size() < index) {
      values.add(attributes.get(values.size()).omitted());
    }
  }

  /** A small file of sparse rows can stand for more cells than any heap holds. */
  private void checkRoom() throws IOException {
    if (!roomChecked) {
      roomChecked = true;
      long rows = file.countLinesBeginningWith('{');
      long bytes = rows * attributes.size() * BYTES_PER_CELL;
      if (bytes > Runtime.getRuntime().maxMemory()) {
        throw DataLimits.noRoom(
            format("%,d sparse rows of %,d columns", rows, attributes.size()), bytes);
      }
    }
  }

  private void refuseWeight() {
    if (tokens.kind() == Kind.OPEN) {
      throw tokens.fault(
          "has a weight in braces. Put the weights in an attribute, and name it in weights(...)");
    }
  }

  private String value() {
    return tokens.kind() == Kind.WORD && tokens.text().equals("?") ? "" : Words.trim(tokens.text());
  }

  private FileRow row(List<String> values) {
    BitSet numbers = new BitSet();
    Map<Integer, String> faults = new HashMap<>();
    for (int j = 0; j < values.size(); j++) {
      ArffAttribute attribute = attributes.get(j);
      numbers.set(j, attribute.numeric());
      if (!attribute.allows(values.get(j))) {
        faults.put(
            j,
            format(
                "%s in line %d is not %s. Correct it, or write ? for a missing value",
                quote(values.get(j)),
                tokens.line(),
                attribute.numeric() ? "a number, as declared" : "among the declared values"));
      }
    }
    return new FileRow(tokens.line(), values, numbers, faults);
  }
}
