package org.espalier.offline.draw;

import java.util.Locale;
import org.apache.commons.text.StringEscapeUtils;
import org.espalier.offline.topology.Point;

/** An SVG picture on a white ground, drawn from back to front. Text is escaped here, and nowhere else. */
final class Svg {
    static final String INK = "#1f2933";
    static final String FAINT = "#d5dbe1";
    static final String MUTED = "#6b7785";
    static final String PAPER = "#ffffff";
    /** Okabe and Ito's colours, which the colour-blind can tell apart. */
    private static final String[] COLOURS = {"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"};

    private final StringBuilder markup = new StringBuilder();

    Svg(int width, int height) {
        add("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%1$d\" height=\"%2$d\" viewBox=\"0 0 %1$d %2$d\" "
                + "font-family=\"sans-serif\" font-size=\"12\" stroke-linecap=\"round\">", width, height);
        add("<rect width=\"%d\" height=\"%d\" fill=\"%s\"/>", width, height, PAPER);
    }

    static String colour(int series) {
        return COLOURS[series % COLOURS.length];
    }

    void line(Point from, Point to, String colour, double width) {
        add("<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-width=\"%.1f\"/>", from.x(), from.y(), to.x(),
                to.y(), colour, width);
    }

    void dot(Point centre, double radius, String fill, String outline) {
        add("<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"%s\" stroke-width=\"1.5\"/>", centre.x(),
                centre.y(), radius, fill, outline);
    }

    void title(String text) {
        add("<text x=\"16\" y=\"26\" font-size=\"14\" font-weight=\"bold\" fill=\"%s\">%s</text>", INK,
                StringEscapeUtils.escapeXml10(text));
    }

    /** Text that is centred on the point vertically, with a halo that keeps it legible over lines. */
    void text(Point at, Anchor anchor, String colour, String text) {
        add("<text x=\"%.1f\" y=\"%.1f\" text-anchor=\"%s\" fill=\"%s\" stroke=\"%s\" stroke-width=\"3\" "
                + "paint-order=\"stroke\">%s</text>", at.x(), at.y() + 4, anchor.name().toLowerCase(Locale.ROOT),
                colour, PAPER, StringEscapeUtils.escapeXml10(text));
    }

    void key(Point at, String fill, String outline, String meaning) {
        dot(at, 5, fill, outline);
        text(new Point(at.x() + 11, at.y()), Anchor.START, INK, meaning);
    }

    private void add(String format, Object... values) {
        markup.append(String.format(Locale.ROOT, format, values)).append('\n');
    }

    @Override
    public String toString() {
        return markup + "</svg>\n";
    }

    enum Anchor { START, MIDDLE, END }
}
