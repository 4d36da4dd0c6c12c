package dev.tagwire.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.testkit.Jvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The checkout, as these tests see it. */
public final class Project {
  /** Maven runs them in {@code src/frameworks}. */
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  private Project() {}

  /** Runs an example in a fresh JVM. It must print the {@code output} block of its page. */
  public static void checkExample(Class<?> main, String page) throws Exception {
    Matcher block =
        Pattern.compile("(?s)```output\\R(.*?)```")
            .matcher(Files.readString(ROOT.resolve("docs").resolve(page)));
    assertThat(block.find()).isTrue();

    Jvm run = Jvm.run(Jvm.arguments(List.of("-XX:TieredStopAtLevel=1"), main));

    assertThat(run.exitCode()).as(run.toString()).isZero();
    assertThat(run.out().lines()).containsSubsequence(block.group(1).lines().toList());
  }
}
