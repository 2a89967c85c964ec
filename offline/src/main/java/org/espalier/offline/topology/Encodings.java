package org.espalier.offline.topology;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Turns a file's bytes into text. The bytes outrank an XML declaration, which editors do not update. */
final class Encodings {
    private static final Charset LATIN = Charset.forName("windows-1252");
    private static final List<Charset> WIDE =
            List.of(Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);
    private static final Pattern DECLARATION = Pattern.compile("<\\?xml[^>]*encoding\\s*=\\s*[\"'](\\w[\\w.:-]*)");

    private Encodings() {
    }

    /** The text, with no byte-order mark and with line feeds alone. A guess is added to the notes. */
    static String decode(byte[] bytes, List<String> notes) {
        String text = WIDE.stream().filter(charset -> startsLike(bytes, charset)).findFirst()
                .map(charset -> new String(bytes, charset)).orElseGet(() -> decodeNarrow(bytes, notes));
        return text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Both formats begin with an ASCII character, unless with a byte-order mark. */
    private static boolean startsLike(byte[] bytes, Charset charset) {
        String start = new String(bytes, 0, Math.min(bytes.length, 8), charset);
        return !start.isEmpty() && (start.charAt(0) == '\uFEFF' || start.charAt(0) < 0x80);
    }

    private static String decodeNarrow(byte[] bytes, List<String> notes) {
        ByteBuffer input = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        CharsetDecoder utf8 = UTF_8.newDecoder();
        if (utf8.decode(input, text, true).isError()) {
            Optional<Charset> declared = declared(bytes);
            if (declared.isPresent()) {
                return new String(bytes, declared.get());
            }
            // Byte by byte, so that one pasted accent does not garble those that are UTF-8.
            do {
                text.put(new String(new byte[] {input.get()}, LATIN));
            } while (utf8.decode(input, text, true).isError());
            notes.add("what is not UTF-8 read as Latin-1");
        }
        return text.flip().toString();
    }

    private static Optional<Charset> declared(byte[] bytes) {
        Matcher declaration = DECLARATION.matcher(new String(bytes, 0, Math.min(bytes.length, 200), ISO_8859_1));
        return declaration.find() ? Optional.of(declaration.group(1)).filter(Charset::isSupported)
                .map(Charset::forName).filter(charset -> !charset.name().startsWith("UTF")) : Optional.empty();
    }
}
