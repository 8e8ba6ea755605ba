package org.hoverglean.formats.gis;

import static org.hoverglean.Text.format;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.hoverglean.BadInputException;
import org.hoverglean.formats.InputFile;
import org.hoverglean.formats.Quantity;
import org.hoverglean.formats.ReadingSteps;
import org.hoverglean.formats.crs.Crs;
import org.hoverglean.geo.LatLon;

/**
 * An XML document as a tree, with names in lower case and without their prefixes. Nothing that the
 * document refers to is opened.
 */
final class XmlElement {
  private static final int MAX_DEPTH = 100;
  private static final int MAX_ELEMENTS = 1_000_000;

  final String name;
  final List<XmlElement> children = new ArrayList<>();
  private final String file;
  private final int line;
  private final Map<String, String> attributes;
  private String text = "";

  private XmlElement(String name, String file, int line, Map<String, String> attributes) {
    this.name = name;
    this.file = file;
    this.line = line;
    this.attributes = attributes;
  }

  static XmlElement parse(InputFile file) {
    String document = file.text();
    if (document.contains("<!ENTITY")) {
      throw new BadInputException(
              "The file declares XML entities, which a map has no use for.",
              "Remove its DOCTYPE, or save it again from your mapping software.")
          .at(file.name());
    }
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // Exporters use prefixes that they never declare.
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    try {
      return tree(
          file.name(), factory.createXMLStreamReader(new StringReader(document.stripLeading())));
    } catch (XMLStreamException e) {
      // The parser's own words change with the locale.
      throw new BadInputException(
              "This is not well-formed XML.",
              "Check that the file is whole, that its tags match, and that & is written &amp;.")
          .at(file.name() + ":" + (e.getLocation() == null ? 1 : e.getLocation().getLineNumber()));
    }
  }

  private static XmlElement tree(String file, XMLStreamReader xml) throws XMLStreamException {
    Deque<XmlElement> open = new ArrayDeque<>(List.of(new XmlElement("", file, 1, Map.of())));
    Map<String, String> names = new HashMap<>();
    StringBuilder text = new StringBuilder();
    for (int count = 0; xml.hasNext(); ) {
      int event = xml.next();
      if (event == XMLStreamConstants.START_ELEMENT) {
        if (open.size() > MAX_DEPTH || ++count > MAX_ELEMENTS) {
          throw new BadInputException(
              format(
                  "%s is nested over %d deep, or has over %d elements.",
                  file, MAX_DEPTH, MAX_ELEMENTS),
              "Export only what the mission needs.");
        }
        Map<String, String> attributes = new HashMap<>();
        for (int i = 0; i < xml.getAttributeCount(); i++) {
          attributes.put(
              names.computeIfAbsent(xml.getAttributeLocalName(i), XmlElement::plain),
              xml.getAttributeValue(i));
        }
        XmlElement element =
            new XmlElement(
                names.computeIfAbsent(xml.getLocalName(), XmlElement::plain),
                file,
                xml.getLocation().getLineNumber(),
                Map.copyOf(attributes));
        open.getFirst().children.add(element);
        open.push(element);
        text.setLength(0);
      } else if (event == XMLStreamConstants.END_ELEMENT) {
        open.pop().text = text.toString().strip();
        text.setLength(0);
      } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      }
    }
    return open.getFirst().children.get(0);
  }

  private static String plain(String name) {
    return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
  }

  String place() {
    return file + ":" + line;
  }

  String text() {
    return text;
  }

  /** Empty if it has none of that name. */
  String attribute(String wanted) {
    return attributes.getOrDefault(wanted, "").strip();
  }

  Stream<XmlElement> children(String wanted) {
    return children.stream().filter(child -> child.name.equals(wanted));
  }

  /** The outermost elements of some names, at any depth and itself included, in order. */
  List<XmlElement> all(String... wanted) {
    List<XmlElement> found = new ArrayList<>();
    collect(Set.of(wanted), found);
    return found;
  }

  private void collect(Set<String> wanted, List<XmlElement> found) {
    if (wanted.contains(name)) {
      found.add(this);
    } else {
      children.forEach(child -> child.collect(wanted, found));
    }
  }

  /** The position in two of its attributes. */
  LatLon position(String lat, String lon) {
    return blame(
        () ->
            Crs.WGS84.position(
                Quantity.DEGREES.parse(attribute(lon), "The longitude"),
                Quantity.DEGREES.parse(attribute(lat), "The latitude")));
  }

  <T> T blame(Supplier<T> step) {
    return ReadingSteps.blame(this::place, step);
  }
}
