package dev.tagwire.schema;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The public types are views on top, and each package below them uses only lower ones. */
class ArchitectureTest {
  // The generator writes codecs beside the module's own messages, and those are not its source.
  private static final JavaClasses MODULE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .withImportOption(location -> !location.contains("$$Tagwire$"))
          .importPackages("dev.tagwire.schema");

  @ParameterizedTest
  @CsvSource({
    "descriptor, descriptor",
    "wellknown, wellknown dynamic descriptor",
    "service, service wellknown descriptor",
    "options, options text dynamic descriptor",
    "export, export options service wellknown dynamic descriptor",
    "javagen, javagen options wellknown descriptor",
    "compat, compat descriptor",
    "dynamic, dynamic descriptor",
    "text, text dynamic descriptor"
  })
  void aPackageUsesOnlyThoseBelowIt(String name, String allowed) {
    String[] packages =
        Stream.of(allowed.split(" ", -1))
            .map(one -> "dev.tagwire.schema.." + one)
            .toArray(String[]::new);
    classes()
        .that()
        .resideInAPackage("dev.tagwire.schema.." + name)
        .should()
        .onlyDependOnClassesThat(
            resideInAnyPackage(packages).or(resideOutsideOfPackage("dev.tagwire.schema..")))
        .check(MODULE);
  }

  @Test
  void aServiceNeedsOnlyTheRulesForNamesFromTheDescriptors() {
    noClasses()
        .that()
        .resideInAPackage("..internal.service")
        .should()
        .dependOnClassesThat()
        .haveNameMatching(".*\\.descriptor\\.(?!(ProtoNames|TypeNames)$).*")
        .check(MODULE);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.tagwire.(**)").should().beFreeOfCycles().check(MODULE);
  }

  @Test
  void thePublicPackageHoldsOnlyPublicTypes() {
    classes()
        .that()
        .resideInAPackage("dev.tagwire.schema")
        .and()
        .areTopLevelClasses()
        .and()
        .doNotHaveSimpleName("package-info")
        .should()
        .bePublic()
        .check(MODULE);
  }

  @Test
  void oneClassKnowsTheInternalExceptionOfCore() {
    noClasses()
        .that()
        .doNotHaveSimpleName("Failures")
        .should()
        .dependOnClassesThat()
        .haveFullyQualifiedName("dev.tagwire.internal.wire.Failure")
        .check(MODULE);
  }
}
