package org.espalier.offline.topology;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads GraphML, with yEd's labels, positions and groups. A document type is never read, so no entity is either. */
final class GraphMlReader {
    private final XMLStreamReader xml;
    private final FileGraph graph = new FileGraph();
    private final Map<String, String> keyNames = new HashMap<>();
    private final List<Default> defaults = new ArrayList<>();
    private int depth;

    private GraphMlReader(XMLStreamReader xml) {
        this.xml = xml;
    }

    static FileGraph read(String text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        // XML allows nothing before its declaration, but pasted files have blank lines there.
        String declarationFirst = text.replaceFirst("^(\\s+)(<\\?xml[^>]*>)", "$2$1");
        try {
            return new GraphMlReader(factory.createXMLStreamReader(new StringReader(declarationFirst))).readDocument();
        } catch (XMLStreamException broken) {
            throw Element.fault(broken.getLocation() == null ? 1 : Math.max(1, broken.getLocation().getLineNumber()),
                    "%s", Element.tidy(broken.getMessage().replaceFirst("(?s).*Message: ", "")));
        }
    }

    private FileGraph readDocument() throws XMLStreamException {
        if (!nextChild() || !tag().equals("graphml")) {
            throw Element.fault(line(), "XML, but not GraphML: expected <graphml>");
        }
        boolean graphSeen = false;
        while (nextChild()) {
            if (tag().equals("key")) {
                readKey();
            } else if (!tag().equals("graph")) {
                readText(new Element(line()));
            } else if (graphSeen) {
                throw Element.fault(line(), "a second graph; a file holds one network");
            } else {
                graphSeen = true;
                readGraph();
            }
        }
        while (xml.hasNext()) {
            xml.next();
        }
        return graph;
    }

    private void readKey() throws XMLStreamException {
        String id = attribute("id");
        String name = Objects.requireNonNullElse(attribute("attr.name"), String.valueOf(id));
        String scope = Objects.requireNonNullElse(attribute("for"), "all");
        keyNames.put(id, name);
        while (nextChild()) {
            boolean isDefault = tag().equals("default");
            String value = readText(new Element(line()));
            if (isDefault) {
                defaults.add(new Default(scope, name, value));
            }
        }
    }

    private void readGraph() throws XMLStreamException {
        String directed = String.valueOf("directed".equalsIgnoreCase(attribute("edgedefault")));
        while (nextChild()) {
            switch (tag()) {
                case "node" -> graph.addNode(readElement("id"));
                case "edge" -> {
                    Element edge = readElement("source", "target", "directed");
                    edge.offer("directed", directed);
                    graph.addEdge(edge);
                }
                case "hyperedge" -> throw Element.fault(line(), "a hyperedge; a link has two ends");
                default -> readText(new Element(line()));
            }
        }
    }

    private Element readElement(String... attributes) throws XMLStreamException {
        String kind = tag();
        Element element = new Element(line());
        for (String name : attributes) {
            element.offer(name, attribute(name));
        }
        Element drawing = new Element(line());
        while (nextChild()) {
            if (tag().equals("graph")) {
                element.offer("isgroup", "1");
                readGraph();
            } else {
                String key = Objects.requireNonNullElse(attribute("key"), tag());
                element.offer(keyNames.getOrDefault(key, key), readText(drawing));
            }
        }
        List.of("label", "x", "y").forEach(name -> drawing.get(name).ifPresent(value -> element.offer(name, value)));
        defaults.stream().filter(each -> each.scope.equalsIgnoreCase(kind) || each.scope.equalsIgnoreCase("all"))
                .forEach(each -> element.offer(each.name, each.value));
        return element;
    }

    /** The current tag's own text. What yEd keeps in the tags within it goes to {@code drawing}. */
    private String readText(Element drawing) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        while (nextChild(text)) {
            String tag = tag();
            if (tag.equals("geometry")) {
                drawing.offer("x", attribute("x"));
                drawing.offer("y", attribute("y"));
            }
            String inner = readText(drawing);
            if (tag.equals("nodelabel") || tag.equals("label.text")) {
                drawing.offer("label", inner);
            }
        }
        return text.toString();
    }

    private boolean nextChild() throws XMLStreamException {
        return nextChild(new StringBuilder());
    }

    /** Moves to the next tag within the current one, or else past its end. */
    private boolean nextChild(StringBuilder textPassed) throws XMLStreamException {
        while (xml.hasNext()) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> {
                    FileGraph.checkDepth(++depth, line());
                    return true;
                }
                case XMLStreamConstants.END_ELEMENT -> {
                    depth--;
                    return false;
                }
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA -> textPassed.append(xml.getText());
                case XMLStreamConstants.ENTITY_REFERENCE ->
                        throw Element.fault(line(), "the entity &%s; is not read", xml.getLocalName());
                default -> { }
            }
        }
        return false;
    }

    private String tag() {
        String name = xml.getLocalName();
        return name.substring(name.indexOf(':') + 1).toLowerCase(Locale.ROOT);
    }

    private String attribute(String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equalsIgnoreCase(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return null;
    }

    private int line() {
        return xml.getLocation().getLineNumber();
    }

    private record Default(String scope, String name, String value) {
    }
}
