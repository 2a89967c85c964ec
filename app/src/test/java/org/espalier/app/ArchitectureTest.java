package org.espalier.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonTypeName;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.espalier.app.engine.request.Call;
import org.junit.jupiter.api.Test;
import org.onosproject.net.ConnectPoint;
import org.onosproject.net.DeviceId;
import org.onosproject.net.HostId;
import org.onosproject.net.PortNumber;

class ArchitectureTest {
    private static final JavaClasses BUNDLE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.espalier.api", "org.espalier.app");

    @Test
    void theApiNeedsNothingThatTheBundleKeepsToItself() {
        noClasses().that().resideInAPackage("org.espalier.api").should().dependOnClassesThat(
                resideInAPackage("org.espalier..")
                        .and(not(resideInAnyPackage("org.espalier.api", "org.espalier.routing.policy")))).check(BUNDLE);
    }

    @Test
    void nothingDependsOnTheBundledControllerOrTheOfflineTools() {
        noClasses().should().dependOnClassesThat(resideInAPackage("org.espalier..")
                .and(not(resideInAnyPackage("org.espalier.api", "org.espalier.app..", "org.espalier.routing.."))))
                .check(BUNDLE);
    }

    @Test
    void onlyOnossPublicApiIsUsed() {
        noClasses().should().dependOnClassesThat()
                .resideInAnyPackage("org.onosproject..impl..", "org.onosproject.openflow..", "org.projectfloodlight..")
                .check(BUNDLE);
    }

    @Test
    void eachFloorUsesOnlyThoseBelowIt() {
        List<String> floors = List.of("org.espalier.app", "..app.north..", "..app.hosts..", "..app.onos..",
                "..app.engine..", "..app.model..");
        for (int floor = 1; floor < floors.size(); floor++) {
            noClasses().that().resideInAPackage(floors.get(floor)).should().dependOnClassesThat()
                    .resideInAnyPackage(floors.subList(0, floor).toArray(new String[0])).check(BUNDLE);
        }
        noClasses().that().resideOutsideOfPackage("org.espalier.api").should()
                .resideOutsideOfPackages(floors.toArray(new String[0])).check(BUNDLE);
    }

    @Test
    void onlyTheTopFloorKnowsOfOsgi() {
        noClasses().that().resideOutsideOfPackage("org.espalier.app").should().dependOnClassesThat()
                .resideInAPackage("org.osgi..").check(BUNDLE);
    }

    @Test
    void theEngineTakesNothingFromOnosButAddresses() {
        noClasses().that().resideInAnyPackage("..app.engine..", "..app.model..").should().dependOnClassesThat(
                resideInAnyPackage("org.onosproject..", "org.onlab..").and(not(resideInAPackage("org.onlab.packet")))
                        .and(not(belongToAnyOf(ConnectPoint.class, DeviceId.class, HostId.class, PortNumber.class))))
                .check(BUNDLE);
    }

    @Test
    void theEngineHasNoThreadOrClockOfItsOwn() {
        noClasses().that().resideInAnyPackage("..app.engine..", "..app.model..").should().dependOnClassesThat(
                belongToAnyOf(Thread.class, System.class, Executors.class, ExecutorService.class, Random.class)
                        .or(resideInAPackage("java.time"))).check(BUNDLE);
    }

    @Test
    void everyPackageSaysWhatItIsFor() {
        assertThat(BUNDLE.stream().map(each -> each.getPackageName().replace('.', '/')).distinct())
                .allSatisfy(name -> assertThat(Path.of("src/main/java", name, "package-info.java")).exists());
    }

    /** Nodes of different releases may have to understand each other. */
    @Test
    void theNamesOfMessagesStayAsTheyAre() {
        assertThat(BUNDLE.stream().filter(each -> each.isAssignableTo(Call.class)
                && !each.getModifiers().contains(JavaModifier.ABSTRACT))
                .map(each -> each.getAnnotationOfType(JsonTypeName.class).value())).containsExactlyInAnyOrder(
                "add-channel", "set-options", "remove-channel", "join", "leave", "pin-route", "unpin", "reroute",
                "show",
                "import-channel", "rehearse", "list-channels", "search-channels", "count-channels", "list-unreadable",
                "list-claimed-shards", "admit-stream", "find-audience", "list-members", "list-port-faults",
                "list-discovered",
                "drain", "undrain", "assess-impact", "set-standby", "use-source", "pair-channels", "unpair",
                "list-pairs", "report-health", "find-names", "hold-names");
    }
}
