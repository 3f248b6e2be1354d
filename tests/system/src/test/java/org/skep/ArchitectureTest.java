package org.skep;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameContaining;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.simpleNameEndingWith;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameStartingWith;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.skep.harness.Build;

/** The rules are about modules, so a class's layer is the module that compiled it. */
class ArchitectureTest {
  private static final JavaClasses SKEP =
      new ClassFileImporter()
          .importPaths(
              Stream.of(
                      "vocabulary",
                      "protocol",
                      "persistence",
                      "ejb-module",
                      "web-module",
                      "peer/engine",
                      "peer/edge",
                      "peer/cli",
                      "server-config/launcher")
                  .map(ArchitectureTest::classesOf)
                  .toList());

  private static final DescribedPredicate<JavaClass> OURS = resideInAPackage("org.skep..");
  private static final DescribedPredicate<JavaClass> VOCABULARY = in("vocabulary");
  private static final DescribedPredicate<JavaClass> PERSISTENCE = in("persistence");
  private static final DescribedPredicate<JavaClass> EJB = in("ejb-module");
  private static final DescribedPredicate<JavaClass> WEB = in("web-module");

  @Test
  void aRequestGoesFromWebToEjbToPersistenceAndNeverBack() {
    forbid(PERSISTENCE, EJB.or(WEB));
    forbid(EJB, WEB);
  }

  @Test
  void theModelKnowsAWireFormatOnlyWhereItCallsOut() {
    forbid(
        PERSISTENCE.or(EJB).and(not(resideInAPackage("org.skep.ejb.outbound"))),
        resideInAPackage("org.skep.protocol.."));
  }

  @Test
  void theVocabularyStandsAlone() {
    forbid(VOCABULARY, OURS.and(not(VOCABULARY)));
  }

  @Test
  void doorsReachTheDatabaseOnlyThroughTheBeansThatCheckAccess() {
    forbid(WEB, OURS.and(simpleNameEndingWith("Repository")));
    forbid(WEB, nameStartingWith("jakarta.persistence.EntityManager"));
  }

  @Test
  void theServerReadsTheTimeOnlyFromInjectedClocks() {
    String systemTime =
        "java\\.lang\\.System\\.(nanoTime|currentTimeMillis)\\(.*"
            + "|java\\.time\\.\\w+\\.(now|systemUTC|systemDefaultZone|system)\\((|java\\.time\\.ZoneId)\\)";
    noClasses()
        .that(PERSISTENCE.or(EJB).or(WEB).and(not(resideInAPackage("org.skep.persistence.time"))))
        .should()
        .accessTargetWhere(
            describe(
                "is the system's time",
                access -> access.getTarget().getFullName().matches(systemTime)))
        .check(SKEP);
  }

  @Test
  void theEngineKnowsNoReservationCommandLineOrSsh() {
    forbid(
        in("peer/engine"),
        in("peer/edge")
            .or(in("peer/cli"))
            .or(resideInAnyPackage("org.skep.protocol.orcp..", "picocli..", "org.apache.sshd.."))
            .or(simpleNameContaining("Reservation"))
            .or(simpleNameEndingWith("ResourceClient")));
  }

  @Test
  void onlyTheCommandsKnowTheCommandLine() {
    forbid(in("peer/edge"), in("peer/cli").or(resideInAPackage("picocli..")));
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("org.skep.(**)").should().beFreeOfCycles().check(SKEP);
  }

  private static void forbid(
      DescribedPredicate<JavaClass> users, DescribedPredicate<? super JavaClass> used) {
    noClasses().that(users).should().dependOnClassesThat(used).check(SKEP);
  }

  private static DescribedPredicate<JavaClass> in(String module) {
    String folder = classesOf(module).toUri().getPath();
    return describe(
        "are in " + module,
        type ->
            type.getBaseComponentType()
                .getSource()
                .map(source -> source.getUri().getPath())
                .filter(path -> path.startsWith(folder))
                .isPresent());
  }

  private static Path classesOf(String module) {
    return Build.root().resolve(module).resolve("target/classes");
  }
}
