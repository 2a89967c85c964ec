package org.espalier.oar;

import aQute.bnd.header.Attrs;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a stock ONOS release offers to an application: the oldest and the newest that Espalier runs on. Its API is read
 * from its own jars, which the build copies. The other facts are from ONOS's source at the release's tag:
 * {@code deps/deps.json} has the libraries' versions, and {@code tools/package/features/BUILD} those that are loaded.
 */
enum StockOnos {
    V2_5_0("2.5.0", "2.10.0", "4.2.9"),
    V2_7_0("2.7.0", "2.11.0", "4.2.9");

    static final int JAVA = 11;
    /** Of Declarative Services, in Karaf 4.2. */
    static final String COMPONENTS = "1.4.0";
    static final Set<String> FEATURES =
            Set.of("scr", "war", "onos-thirdparty-base", "onos-thirdparty-web", "onos-api", "onos-core", "onos-cli");

    private final String release;
    private final Map<String, String> libraries;
    private final List<Jar> api = new ArrayList<>();

    StockOnos(String release, String jackson, String karaf) {
        this.release = release;
        libraries = Map.ofEntries(
                Map.entry("com\\.fasterxml\\.jackson\\.(annotation|core|databind)(\\..*)?", jackson),
                Map.entry("org\\.apache\\.karaf\\.shell\\.api\\..*", karaf),
                Map.entry("com\\.google\\.common\\..*", "22.0.0"),
                Map.entry("com\\.codahale\\.metrics", "3.2.2"),
                Map.entry("javax\\.security\\.auth", "0.0.0"),
                Map.entry("javax\\.ws\\.rs(\\..*)?", "2.1.0"),
                Map.entry("org\\.glassfish\\.jersey\\.servlet", "2.27.0"),
                Map.entry("org\\.osgi\\.framework", "1.8.0"),
                Map.entry("org\\.osgi\\.service\\.component", COMPONENTS),
                Map.entry("org\\.slf4j", "1.7.25"));
    }

    /** The bundles of ONOS's own that an application may import from. */
    List<Jar> api() throws IOException {
        if (api.isEmpty()) {
            try (DirectoryStream<Path> jars =
                         Files.newDirectoryStream(Path.of("target/stock-onos"), "*-" + release + ".jar")) {
                for (Path jar : jars) {
                    api.add(Jar.at(jar));
                }
            }
        }
        return api;
    }

    /** The same, with the API of the mcast application. Maven Central has none of 2.7, so that of 2.5 stands in. */
    List<Jar> apiWithMcast() throws IOException {
        List<Jar> all = new ArrayList<>(api());
        all.add(Jar.at(Path.of("target/stock-onos/mcast.jar")));
        return all;
    }

    /** The version in which a package is exported; empty if it is not, or has not been looked up yet. */
    Optional<String> export(String name) throws IOException {
        return Optional.ofNullable(Jar.clauses(api(), "Export-Package").get(name)).map(Attrs::getVersion)
                .or(() -> libraries.keySet().stream().filter(name::matches).map(libraries::get).findFirst());
    }
}
