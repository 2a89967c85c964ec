package org.espalier.app;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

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
    void theEngineKnowsNothingOfItsCallers() {
        noClasses().that().resideInAnyPackage("..app.engine", "..app.store", "..app.dataplane", "..app.topology")
                .should().dependOnClassesThat().resideInAnyPackage("..app.request", "..app.service", "..app.cluster")
                .check(BUNDLE);
    }
}
