package io.github.fairdro.data.internal.file;

/** The type that a table gives a column. */
public enum ValueType {
  TEXT,
  INTEGER,
  DECIMAL,
  BOOLEAN;

  /** Tells whether a value's text can stand in a column of this type. */
  public boolean holds(String value) {
    return switch (this) {
      case TEXT -> true;
      case INTEGER -> value.matches("0|-?[1-9]\\d{0,8}");
      case DECIMAL -> DecimalMark.isPlain(value, '.') && !value.matches("0\\d.*|.{16,}");
      case BOOLEAN -> value.equals("true") || value.equals("false");
    };
  }
}
