package dev.tagwire;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Data flows one way: from the model to the emitter, to the installer, and then to the wire. */
class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
          .importPackages("dev.tagwire");

  @ParameterizedTest
  @CsvSource({
    "wire, values runtime model code emit install",
    "values, runtime model code emit install",
    "runtime, model code emit install",
    "model, code emit install",
    "code, wire values runtime model emit install",
    "emit, install"
  })
  void aStepKnowsNoLaterOne(String step, String later) {
    String[] packages =
        Stream.of(later.split(" ", -1)).map(name -> "..internal." + name).toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage("..internal." + step)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages)
        .check(CORE);
  }

  @Test
  void noPackagesFormACycle() {
    slices().matching("dev.tagwire.internal.(*)..").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void noCodeThatRunsInAProgramCallsBackToTheEntryPoints() {
    noClasses()
        .that()
        .resideInAPackage("..internal..")
        .should()
        .dependOnClassesThat()
        .belongToAnyOf(Serializer.class, Codecs.class)
        .check(CORE);
  }

  @Test
  void thePublicValuesUseNothingAboveTheValues() {
    noClasses()
        .that()
        .belongToAnyOf(
            Lazy.class,
            OpenEnum.class,
            UnknownFields.class,
            Unmodifiable.class,
            Problem.class,
            Varints.class)
        .or()
        .areAssignableTo(TagwireException.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "..internal.runtime", "..internal.model", "..internal.emit", "..internal.install")
        .check(CORE);
  }

  @Test
  void onlyTheEmitterUsesByteBuddy() {
    noClasses()
        .that()
        .resideOutsideOfPackages("..internal.emit", "..internal.code")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("net.bytebuddy..")
        .check(CORE);
  }

  @Test
  void nothingThatRunsOnEachCallReflectsOnMembers() {
    noClasses()
        .that()
        .resideInAnyPackage("..internal.wire", "..internal.values")
        .and()
        // It reads an enum's annotations once, and keeps the result.
        .doNotHaveSimpleName("EnumNumbers")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.lang\\.reflect\\.(Field|Method|Constructor)")
        .check(CORE);
  }

  @Test
  void nothingUsesTheJdksInternals() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("sun..", "com.sun..", "jdk..")
        .check(CORE);
  }
}
