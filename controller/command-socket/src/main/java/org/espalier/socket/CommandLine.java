package org.espalier.socket;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes a command for Karaf's shell so that the shell expands nothing in it. */
final class CommandLine {
    private static final Pattern NAME = Pattern.compile("[A-Za-z][A-Za-z0-9_:-]*");
    private static final Pattern UNQUOTABLE = Pattern.compile("['\\\\]");

    private CommandLine() {
    }

    /** The name goes bare, since the shell takes a quoted first word for a string. */
    static String of(List<String> words) {
        String name = words.isEmpty() ? "" : words.get(0);
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("'" + name + "' is not a command's name; give each word by itself");
        }
        return name + words.stream().skip(1).map(word -> " " + quoted(word)).collect(Collectors.joining());
    }

    private static String quoted(String word) {
        return "'" + UNQUOTABLE.matcher(word).replaceAll("'\\\\$0'") + "'";
    }
}
