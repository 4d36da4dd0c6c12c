package dev.tagwire.test.prebuilt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Serializer;
import dev.tagwire.test.mapping.PrebuiltMatrix;
import dev.tagwire.test.support.BuildTools;
import dev.tagwire.test.support.Checkout;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.codehaus.mojo.animal_sniffer.SignatureChecker;
import org.codehaus.mojo.animal_sniffer.logging.PrintWriterLogger;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * What can be shown about Android without a device. The final codecs are those of the whole matrix
 * of types.
 */
class AndroidIT {
  /** Core reaches these classes only on a JVM, or only for codecs that are not final. */
  private static final String NOT_ON_ANDROID =
      "dev.tagwire.internal.((model|code|emit|install)\\b.*|wire.Java17|values.PerClass.OnClass|runtime.(Modules|Freshness|ClassFiles|Outline).*)";

  /**
   * D8 turns records into plain classes. Calls of {@code invoke} and {@code invokeExact} have no
   * fixed signature, and Android 8 has them.
   */
  private static final String DESUGARED =
      ".*(void Record.<init>\\(\\)|MethodHandle.invoke(Exact)?\\(.*)";

  @TempDir static Path folder;
  private static Path matrix;

  @BeforeAll
  static void generate() throws IOException {
    matrix = folder.resolve("matrix");
    PrebuiltMatrix.generate(matrix, "--final");
  }

  private static List<String> missingOnAndroid(
      Path classes, Predicate<String> wanted, String... libraries) throws IOException {
    Set<String> inApp = new HashSet<>(List.of(libraries));
    inApp.addAll(List.of("dev.tagwire.*", "matrix.*"));
    ByteArrayOutputStream log = new ByteArrayOutputStream();
    try (InputStream signature = Files.newInputStream(BuildTools.file("android-26.signature"));
        ZipFile jar = new ZipFile(BuildTools.jar(classes, folder).toFile())) {
      SignatureChecker checker =
          new SignatureChecker(
              signature,
              inApp,
              new PrintWriterLogger(new PrintStream(log, true, StandardCharsets.UTF_8)));
      checker.setSourcePath(List.of());
      List<? extends ZipEntry> entries =
          jar.stream()
              .filter(
                  entry ->
                      entry.getName().endsWith(".class")
                          && wanted.test(entry.getName().replace(".class", "")))
              .toList();
      assertThat(entries).isNotEmpty();
      for (ZipEntry entry : entries) {
        Path file =
            Files.write(
                folder.resolve(entry.getName().replace('/', '.')),
                jar.getInputStream(entry).readAllBytes());
        checker.process(file.toFile());
      }
    }
    return log.toString(StandardCharsets.UTF_8)
        .lines()
        .filter(line -> !line.matches(DESUGARED))
        .toList();
  }

  @Test
  void coreAndTheCodecsUseOnlyWhatAndroidHas() throws IOException {
    Path core = Checkout.locationOf(Serializer.class);

    assertThat(missingOnAndroid(core, name -> name.matches(NOT_ON_ANDROID)))
        .anyMatch(line -> line.contains("VarHandle"));
    assertThat(missingOnAndroid(core, name -> !name.matches(NOT_ON_ANDROID))).isEmpty();
    // An app whose fields have Guava's or protobuf-java's types brings those libraries itself.
    assertThat(missingOnAndroid(matrix, name -> name.contains("$$Tagwire$"), "com.google.*"))
        .isEmpty();
  }

  @Test
  void theCodeForAndroidGivesTheGoldenBytesAndLoadsNoneOfTheRest() throws Exception {
    Path loaded = folder.resolve("loaded.txt");

    PrebuiltMatrix.check(matrix, "Dalvik", "-Xlog:class+load:file=\"" + loaded + "\":none");

    assertThat(Files.readAllLines(loaded).stream().map(line -> line.replaceFirst(" .*", "")))
        .contains("dev.tagwire.internal.values.PerClass$InMap")
        .noneMatch(name -> name.matches(NOT_ON_ANDROID));
  }

  @Test
  void d8CompilesAProgramAndAndroidsVerifierAcceptsTheFile() throws Exception {
    Path dex = Files.createDirectory(folder.resolve("dex"));
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "--release",
                "--min-api",
                26,
                "--lib",
                System.getProperty("java.home"),
                "--output",
                dex));
    for (Path classes :
        List.of(
            Relay.compile(folder).withFinalCodecs(),
            Checkout.library().get(0),
            Checkout.library().get(1))) {
      arguments.add(BuildTools.jar(classes, folder));
    }

    BuildTools.android("D8", arguments.toArray());

    Process dump =
        new ProcessBuilder("dexdump", dex.resolve("classes.dex").toString())
            .redirectErrorStream(true)
            .start();
    String listing = new String(dump.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(dump.waitFor()).isZero();
    assertThat(listing).contains("Lapp/Root$$Tagwire$Entry;").doesNotContain("Ljava/lang/Record;");
  }
}
