package org.espalier.routing;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses ROUTING = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests()).importPackages("org.espalier.routing");

    @Test
    void routingIsPlainJavaWithoutInputOrOutput() {
        classes().should().onlyDependOnClassesThat()
                .resideInAnyPackage("org.espalier.routing..", "java.lang..", "java.util..", "java.math", "")
                .check(ROUTING);
    }

    @Test
    void routingHasNoThreadsAndReadsNoClock() {
        noClasses().should().dependOnClassesThat()
                .haveNameMatching("java\\.lang\\.Thread|java\\.util\\.Timer|.*Executor.*|.*Future")
                .orShould().callMethod(System.class, "nanoTime")
                .orShould().callMethod(System.class, "currentTimeMillis").check(ROUTING);
    }

    @Test
    void theVerifierKnowsNothingOfPlans() {
        noClasses().that().resideInAPackage("..verify").should().dependOnClassesThat()
                .resideInAnyPackage("..plan", "..tree", "..strategy").check(ROUTING);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("org.espalier.routing.(*)..").should().beFreeOfCycles().check(ROUTING);
    }
}
