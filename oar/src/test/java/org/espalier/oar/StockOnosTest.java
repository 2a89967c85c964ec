package org.espalier.oar;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import aQute.bnd.header.Attrs;
import aQute.bnd.header.Parameters;
import aQute.bnd.osgi.Processor;
import aQute.bnd.version.Version;
import aQute.bnd.version.VersionRange;
import aQute.lib.filter.Filter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.Manifest;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The archive needs nothing that stock ONOS 2.5 or 2.7 lacks. */
class StockOnosTest {
    private static final int CLASS_VERSION_OF_JAVA_0 = 44;

    private static Map<String, byte[]> archive;
    private static List<Map<String, byte[]>> bundles;

    @BeforeAll
    static void readArchive() throws IOException {
        archive = unzip(Files.readAllBytes(Path.of("target/espalier.oar")));
        bundles = new ArrayList<>();
        for (String location : matches("<bundle>mvn:(.*)</bundle>", features())) {
            String[] id = location.split("/");
            bundles.add(unzip(archive.get(
                    String.format("m2/%s/%s/%s/%2$s-%3$s.jar", id[0].replace('.', '/'), id[1], id[2]))));
        }
        assertThat(bundles).hasSize(2);
    }

    @Test
    void everyClassLoadsInItsJava() {
        bundles.forEach(bundle -> assertThat(bundle.keySet()).filteredOn(name -> name.endsWith(".class")).isNotEmpty()
                .allMatch(name ->
                        ByteBuffer.wrap(bundle.get(name)).getShort(6) <= CLASS_VERSION_OF_JAVA_0 + StockOnos.JAVA));
    }

    @ParameterizedTest
    @EnumSource(StockOnos.class)
    void everyImportIsExportedWithinItsRange(StockOnos onos) throws IOException {
        Parameters ours = clauses("Export-Package");
        Parameters imports = clauses("Import-Package");

        assertThat(imports).containsKeys("org.onosproject.net.flow", "org.apache.karaf.shell.api.console");
        imports.forEach((key, attributes) -> {
            String name = Processor.removeDuplicateMarker(key);
            Optional<String> version = Optional.ofNullable(ours.get(name)).map(Attrs::getVersion)
                    .or(() -> onos.export(name));
            VersionRange range = new VersionRange(attributes.get("version", "0"));
            assertThat(version).as("%s %s", name, range)
                    .hasValueSatisfying(found -> assertThat(range.includes(new Version(found)))
                            .as("%s %s is within %s", name, found, range).isTrue());
        });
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
        assertThat(matches("\\s(apps)=", new String(archive.get("app.xml"), UTF_8))).isEmpty();
    }

    private static String features() {
        return archive.keySet().stream().filter(name -> name.endsWith("-features.xml"))
                .map(name -> new String(archive.get(name), UTF_8)).collect(Collectors.joining());
    }

    /** Of all the bundles. */
    private static Parameters clauses(String header) throws IOException {
        List<String> values = new ArrayList<>();
        for (Map<String, byte[]> bundle : bundles) {
            Optional.ofNullable(new Manifest(new ByteArrayInputStream(bundle.get("META-INF/MANIFEST.MF")))
                    .getMainAttributes().getValue(header)).ifPresent(values::add);
        }
        return new Parameters(String.join(",", values), null, true);
    }

    private static List<String> matches(String pattern, String text) {
        return Pattern.compile(pattern).matcher(text).results().map(match -> match.group(1))
                .collect(Collectors.toList());
    }

    private static Map<String, byte[]> unzip(byte[] zip) throws IOException {
        Map<String, byte[]> files = new HashMap<>();
        try (ZipInputStream in = new ZipInputStream(new ByteArrayInputStream(zip))) {
            for (ZipEntry entry = in.getNextEntry(); entry != null; entry = in.getNextEntry()) {
                files.put(entry.getName(), in.readAllBytes());
            }
        }
        return files;
    }
}
