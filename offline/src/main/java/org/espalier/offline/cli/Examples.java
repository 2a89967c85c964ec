package org.espalier.offline.cli;

import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.espalier.routing.policy.Refusal;

/** Finds the topologies that come with Espalier. */
final class Examples {
    /** The jar is in offline/target, in a checkout and in a release alike. */
    private static final Path FOLDER = Path.of(URI.create(Examples.class.getProtectionDomain().getCodeSource()
            .getLocation().toString())).resolve("../../../topologies").normalize();

    private Examples() {
    }

    /** The example of that name, unless there is such a file. */
    static Path orFile(Path name) {
        Path example = FOLDER.resolve(name + ".graphml");
        if (name.getParent() != null || Files.isRegularFile(name)) {
            return name;
        } else if (Files.exists(example)) {
            return example;
        } else if (Files.exists(name) || name.toString().contains(".")) {
            return name;
        }
        throw new Refusal("%s: no such file, and none of the examples: %s", name, names());
    }

    private static String names() {
        return Stream.ofNullable(FOLDER.toFile().list()).flatMap(Stream::of).filter(file -> file.endsWith(".graphml"))
                .map(file -> file.replace(".graphml", "")).sorted().collect(Collectors.joining(", "));
    }
}
