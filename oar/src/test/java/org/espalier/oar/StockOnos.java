package org.espalier.oar;

import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * What a stock ONOS release offers to an application. The facts are from ONOS's source at the release's tag:
 * {@code deps/deps.json} has the libraries' versions, and {@code tools/package/features/BUILD} those that are loaded.
 */
enum StockOnos {
    V2_5_6("2.5.6", "2.10.0", "4.2.14"),
    V2_7_0("2.7.0", "2.11.0", "4.2.9");

    static final int JAVA = 11;
    /** Of Declarative Services, in Karaf 4.2. */
    static final String COMPONENTS = "1.4.0";
    static final Set<String> FEATURES =
            Set.of("scr", "war", "onos-thirdparty-base", "onos-thirdparty-web", "onos-api", "onos-core", "onos-cli");

    private final Map<String, String> versions;

    /** Later releases of ONOS's API, up to 2.7.0, have every package of 2.5.6, which the bundles are compiled with. */
    StockOnos(String onos, String jackson, String karaf) {
        versions = Map.ofEntries(
                Map.entry("org\\.(onosproject|onlab)\\.(?!.*\\bimpl\\b).*", onos),
                Map.entry("com\\.fasterxml\\.jackson\\.(annotation|core|databind)(\\..*)?", jackson),
                Map.entry("org\\.apache\\.karaf\\.shell\\.api\\..*", karaf),
                Map.entry("com\\.google\\.common\\..*", "22.0.0"),
                Map.entry("com\\.codahale\\.metrics", "3.2.2"),
                Map.entry("javax\\.ws\\.rs(\\..*)?", "2.1.0"),
                Map.entry("org\\.glassfish\\.jersey\\.servlet", "2.27.0"),
                Map.entry("org\\.osgi\\.framework", "1.8.0"),
                Map.entry("org\\.osgi\\.service\\.component", COMPONENTS),
                Map.entry("org\\.slf4j", "1.7.25"));
    }

    /** The version in which a package is exported; empty if it is not, or has not been looked up yet. */
    Optional<String> export(String name) {
        return versions.keySet().stream().filter(name::matches).map(versions::get).findFirst();
    }
}
