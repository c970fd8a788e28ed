package io.github.fairdro.chart.internal;

import static io.github.fairdro.chart.internal.Text.escape;
import static java.util.stream.Collectors.joining;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * Pieces of HTML. Every argument is text unless it says otherwise. Styles are inline and set no
 * colour for text, so they pass JupyterLab's sanitiser and suit any theme.
 */
public final class Html {
  /** The colour beside a guarantee or a check that holds. */
  public static final String PROVEN = "#009E73";

  static final String CERTIFIED = "#0072B2";
  static final String NEUTRAL = "#999999";
  private static final String WARNING = "#E69F00";

  private static final int MOST_COLUMNS = 40;

  private static final String PAGE_STYLE =
      ":root{color-scheme:light dark}"
          + "body{max-width:760px;margin:0 auto;padding:16px;font:15px/1.5 system-ui,sans-serif}"
          + "h2{margin:28px 0 8px;border-bottom:1px solid #8886;break-after:avoid}"
          + "table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}"
          + "th,td{padding:2px 10px;border-bottom:1px solid #8884;text-align:right}"
          + "p,td{overflow-wrap:anywhere}pre{font-size:12px}";

  private Html() {}

  /** Returns a whole page, with the title as its heading above the HTML. */
  public static String page(String title, String html) {
    return "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
        + "<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">"
        + ("<title>" + escape(title) + "</title><style>" + PAGE_STYLE + "</style></head><body>\n")
        + ("<h1>" + escape(title) + "</h1>" + html + "\n</body></html>\n");
  }

  /** Returns HTML under a heading. */
  public static String section(String heading, String html) {
    return "\n<h2>" + escape(heading) + "</h2>" + html;
  }

  /** Returns a paragraph. */
  public static String paragraph(String text) {
    return "<p style=\"margin:6px 0\">" + escape(text) + "</p>";
  }

  /** Returns a paragraph that opens with a few bold words. */
  public static String lead(String bold, String rest) {
    return "<p style=\"margin:6px 0\"><b>" + escape(bold) + "</b> " + escape(rest) + "</p>";
  }

  /** Returns a list with bullets. */
  public static String bullets(List<String> items) {
    return items.stream()
        .map(item -> "<li>" + escape(item) + "</li>")
        .collect(joining("", "<ul style=\"margin:6px 0\">", "</ul>"));
  }

  /** Returns text with its lines and spaces kept. */
  public static String preformatted(String text) {
    return "<pre style=\"white-space:pre;overflow:auto;margin:6px 0\">" + escape(text) + "</pre>";
  }

  /** Returns sentences that a reader should not miss. */
  public static String notes(List<String> notes) {
    return notes.stream().map(note -> aside(WARNING, escape(note))).collect(joining());
  }

  /** Returns notes folded away under a line that counts them. */
  public static String folded(List<String> notes, String subject) {
    return "<details><summary>%s notes on %s</summary>%s</details>"
        .formatted(notes.size(), escape(subject), notes(notes));
  }

  /** Returns text that opens with a few bold words, with a coloured bar at its side. */
  public static String aside(String color, String bold, String rest) {
    return aside(color, "<b>" + escape(bold) + "</b> " + escape(rest));
  }

  private static String aside(String color, String html) {
    return "<div style=\"border-left:4px solid %s;padding:3px 10px;margin:6px 0\">%s</div>"
        .formatted(color, html);
  }

  /** Returns named figures side by side. */
  public static String figures(List<Map.Entry<String, String>> figures) {
    return figures.stream()
        .map(
            figure ->
                ("<div style=\"display:inline-block;margin:4px 24px 4px 0\">%s<br>"
                        + "<b style=\"font-size:18px\">%s</b></div>")
                    .formatted(escape(figure.getKey()), escape(figure.getValue())))
        .collect(joining("", "<div>", "</div>"));
  }

  /** Returns two pieces of HTML side by side, or one above the other where there is no room. */
  static String beside(String left, String right) {
    String box =
        "<div style=\"display:inline-block;vertical-align:top;max-width:100%;min-width:300px;margin-right:16px\">";
    return "<div>" + box + left + "</div>" + box + right + "</div></div>";
  }

  /** Returns the first rows of a table, and says what is left out. */
  public static String table(Table table, int mostRows) {
    List<Column<?>> columns = table.columns().stream().limit(MOST_COLUMNS).toList();
    List<IntFunction<String>> cells = columns.stream().map(Html::cellsOf).toList();
    int rows = Math.min(table.rowCount(), mostRows);
    StringBuilder html = new StringBuilder("<div style=\"overflow:auto\">");
    html.append("<table style=\"margin:6px 0\"><thead><tr>");
    columns.forEach(column -> html.append(cell("th", column, column.name())));
    html.append("</tr></thead><tbody>");
    for (int row = 0; row < rows; row++) {
      html.append("<tr>");
      for (int j = 0; j < columns.size(); j++) {
        html.append(cell("td", columns.get(j), cells.get(j).apply(row)));
      }
      html.append("</tr>");
    }
    html.append("</tbody></table></div>");
    if (rows < table.rowCount()) {
      html.append(paragraph(firstOf(rows, table.rowCount(), "rows")));
    }
    if (columns.size() < table.columnCount()) {
      html.append(paragraph(firstOf(columns.size(), table.columnCount(), "columns")));
    }
    return html.toString();
  }

  /** Returns "The first 5 of 1,000 rows." */
  public static String firstOf(int shown, int all, String things) {
    return String.format(Locale.ROOT, "The first %,d of %,d %s.", shown, all, things);
  }

  private static String cell(String tag, Column<?> column, String text) {
    String align = column instanceof NumericColumn ? "" : " style=\"text-align:left\"";
    return "<" + tag + align + ">" + escape(text) + "</" + tag + ">";
  }

  /**
   * Numbers of like size get the same decimals, so that they line up. A missing value is a dash.
   */
  private static IntFunction<String> cellsOf(Column<?> column) {
    if (!(column instanceof NumericColumn<?> numbers)) {
      return column::getString;
    }
    double[] sizes =
        IntStream.range(0, numbers.size())
            .mapToDouble(row -> Math.abs(numbers.getDouble(row)))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    boolean alike = sizes.length > 0 && sizes[0] >= 1e-3 && sizes[sizes.length - 1] < 1e3;
    int decimals =
        Arrays.stream(sizes)
            .mapToInt(size -> alike ? BigDecimal.valueOf(size).stripTrailingZeros().scale() : 0)
            .reduce(0, Math::max);
    String pattern = "%." + Math.min(decimals, 4) + "f";
    return row -> {
      double value = numbers.getDouble(row);
      if (Double.isNaN(value)) {
        return "–";
      }
      return alike
          ? String.format(Locale.ROOT, pattern, value + 0.0).replace('-', '−')
          : Text.number(value, value == Math.rint(value) ? 15 : 4);
    };
  }
}
