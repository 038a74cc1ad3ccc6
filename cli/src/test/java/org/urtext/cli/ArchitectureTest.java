package org.urtext.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The lines drawn in docs/architecture.md. */
class ArchitectureTest {
    /** Without the classes that protoc and Micronaut generate. */
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location ->
                    !location.contains("/org/urtext/proto/") && !location.contains("/$") && !location.contains("/%24"))
            .importPackages("org.urtext");

    @Test
    void solversArePlainJava() {
        classes()
                .that()
                .resideInAPackage("org.urtext.*.core..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.urtext.*.core..",
                        "java..",
                        "org.jspecify..",
                        "org.hipparchus..",
                        "org.jgrapht..",
                        "org.ojalgo..",
                        "it.unimi.dsi.fastutil..",
                        "com.google.common.collect..",
                        "com.google.common.math..",
                        "com.google.common.primitives..",
                        "")
                .check(CODE);
    }

    @Test
    void onlyTheCommandLineKnowsMoreThanOneDeployable() {
        for (String part : List.of("phylo", "rearrangement", "sbh", "mapping", "gateway", "cli")) {
            noClasses()
                    .that()
                    .resideOutsideOfPackages("org.urtext." + part + "..", "org.urtext.cli..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAPackage("org.urtext." + part + "..")
                    .check(CODE);
        }
    }

    @Test
    void theCommandLineReachesSolversOnlyThroughTheirServices() {
        noClasses()
                .that()
                .resideInAPackage("org.urtext.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.urtext.phylo.core..",
                        "org.urtext.rearrangement.core..",
                        "org.urtext.sbh.core..",
                        "org.urtext.mapping.core..")
                .check(CODE);
    }

    @Test
    void onlyStartUpAndHttpNeedMicronaut() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.urtext.*.rpc..",
                        "org.urtext.gateway.analysis..",
                        "org.urtext.gateway.format..",
                        "org.urtext.gateway.job..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("io.micronaut..", "jakarta..")
                .check(CODE);
    }

    @Test
    void frontEndsKnowNoParticularAnalysis() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "org.urtext.cli..",
                        "org.urtext.gateway.http..",
                        "org.urtext.gateway.rpc..",
                        "org.urtext.gateway.job..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.urtext.gateway.analysis.*..")
                .check(CODE);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.urtext.gateway.(*)..").should().beFreeOfCycles().check(CODE);
        slices().matching("org.urtext.(*).core.(*)..").should().beFreeOfCycles().check(CODE);
        slices().matching("org.urtext.gateway.format.(*)..")
                .should()
                .beFreeOfCycles()
                .check(CODE);
    }
}
