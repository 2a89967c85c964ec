package org.espalier.oar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Attrs;
import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Processor;
import aQute.bnd.version.Version;
import aQute.bnd.version.VersionRange;
import aQute.lib.filter.Filter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The archive needs nothing that stock ONOS 2.5 or 2.7 lacks. */
class StockOnosTest {
    private static final int CLASS_VERSION_OF_JAVA_0 = 44;

    private static Jar archive;
    private static List<Jar> bundles;

    @BeforeAll
    static void readArchive() throws IOException {
        archive = Jar.at(Path.of("target/espalier.oar"));
        bundles = new ArrayList<>();
        for (String location : matches("<bundle>mvn:(.*)</bundle>", features())) {
            String[] id = location.split("/");
            bundles.add(new Jar(archive.file(
                    String.format("m2/%s/%s/%s/%2$s-%3$s.jar", id[0].replace('.', '/'), id[1], id[2]))));
        }
        assertThat(bundles).hasSize(2);
    }

    @Test
    void everyClassLoadsInItsJava() {
        assertThat(classes()).isNotEmpty()
                .allMatch(file -> ByteBuffer.wrap(file).getShort(6) <= CLASS_VERSION_OF_JAVA_0 + StockOnos.JAVA);
    }

    @ParameterizedTest
    @EnumSource(StockOnos.class)
    void everyClassMethodAndFieldOfOnosThatIsUsedExists(StockOnos onos) throws IOException {
        assertThat(new Linker(onos.apiWithMcast(), classes()).missing()).isEmpty();
    }

    @Test
    void onlyWhatWaitsForTheMcastApplicationNeedsIt() throws IOException {
        assertThat(new Linker(StockOnos.V2_5_0.api(), classes()).missing().stream().map(line -> line.split(" ")[0]))
                .containsOnly("org/espalier/app/McastAppRoutes", "org/espalier/app/north/routes/AppRouteTable");
        assertThat(clauses("DynamicImport-Package")).containsOnlyKeys("org.onosproject.mcast.api");
    }

    @ParameterizedTest
    @EnumSource(StockOnos.class)
    void everyImportIsExportedWithinItsRange(StockOnos onos) throws IOException {
        Parameters ours = clauses("Export-Package");
        Parameters imports = clauses("Import-Package");

        assertThat(imports).containsKeys("org.onosproject.net.flow", "org.apache.karaf.shell.api.console");
        for (Map.Entry<String, Attrs> each : imports.entrySet()) {
            String name = Processor.removeDuplicateMarker(each.getKey());
            Optional<String> version =
                    ours.containsKey(name) ? Optional.ofNullable(ours.get(name).getVersion()) : onos.export(name);
            VersionRange range = new VersionRange(each.getValue().get("version", "0"));
            assertThat(version).as("%s %s", name, range)
                    .hasValueSatisfying(found -> assertThat(range.includes(new Version(found)))
                            .as("%s %s is within %s", name, found, range).isTrue());
        }
    }

    @ParameterizedTest
    @EnumSource(StockOnos.class)
    void aPackageThatTheApiLacksIsNotExported(StockOnos onos) throws IOException {
        assertThat(onos.export("org.onosproject.net.flow")).isPresent();
        assertThat(onos.export("org.onosproject.mcast.api")).isEmpty();
    }

    @Test
    void everyRequirementIsMet() throws Exception {
        Map<String, Object> java = Map.of("osgi.ee", "JavaSE", "version", new Version(StockOnos.JAVA));
        Map<String, Object> components =
                Map.of("osgi.extender", "osgi.component", "version", new Version(StockOnos.COMPONENTS));

        assertThat(clauses("Require-Bundle")).isEmpty();
        assertThat(clauses("Require-Capability")).containsKey("osgi.ee");
        for (Attrs requirement : clauses("Require-Capability").values()) {
            if (!"active".equals(requirement.get("effective:"))) {
                Filter filter = new Filter(requirement.get("filter:"));
                assertThat(filter.matchMap(java) || filter.matchMap(components)).as("%s", requirement).isTrue();
            }
        }
    }

    /** From schema 1.3.0 on, Karaf would also look for the services, which ONOS's bundles do not declare. */
    @Test
    void needsOnlyStockFeaturesAndNoOtherApplication() {
        assertThat(features()).contains("xmlns/features/v1.2.0");
        assertThat(matches("<feature(?: [^>]*)?>([^<\\s]+)</feature>", features())).isNotEmpty()
                .isSubsetOf(StockOnos.FEATURES);
        assertThat(matches("\\s(apps)=", new String(archive.file("app.xml"), UTF_8))).isEmpty();
    }

    private static String features() {
        return archive.filesEndingIn("-features.xml").stream().map(file -> new String(file, UTF_8))
                .collect(Collectors.joining());
    }

    private static List<byte[]> classes() {
        return bundles.stream().flatMap(bundle -> bundle.filesEndingIn(".class").stream()).collect(Collectors.toList());
    }

    private static Parameters clauses(String header) {
        return Jar.clauses(bundles, header);
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1))
                .collect(Collectors.toList());
    }
}
