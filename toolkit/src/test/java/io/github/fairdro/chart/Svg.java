package io.github.fairdro.chart;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** A chart as an XML parser reads it. Positions are in pixels. */
record Svg(Document document) {
  static Svg of(Chart chart) {
    try {
      return new Svg(
          DocumentBuilderFactory.newInstance()
              .newDocumentBuilder()
              .parse(new InputSource(new StringReader(chart.svg()))));
    } catch (IOException | ParserConfigurationException | SAXException e) {
      throw new AssertionError(e);
    }
  }

  List<String> texts() {
    return elements("text").map(Element::getTextContent).toList();
  }

  double position(String text, String axis) {
    Element found =
        elements("text").filter(e -> e.getTextContent().equals(text)).findFirst().orElseThrow();
    return Double.parseDouble(found.getAttribute(axis)) / 10;
  }

  double[] startOfPath(String stroke) {
    Element path =
        elements("path")
            .filter(e -> e.getAttribute("stroke").equals(stroke))
            .findFirst()
            .orElseThrow();
    String[] numbers = path.getAttribute("d").substring(1).split("[ a-z]|(?=-)", -1);
    return new double[] {Double.parseDouble(numbers[0]) / 10, Double.parseDouble(numbers[1]) / 10};
  }

  private Stream<Element> elements(String tag) {
    NodeList nodes = document.getElementsByTagName(tag);
    return IntStream.range(0, nodes.getLength()).mapToObj(i -> (Element) nodes.item(i));
  }
}
