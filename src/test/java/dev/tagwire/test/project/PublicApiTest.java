package dev.tagwire.test.project;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.support.Checkout;
import dev.tagwire.testkit.PublicApi;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each library's public API stands in its {@code api.txt}. */
class PublicApiTest {
  @ParameterizedTest
  @CsvSource({
    "annotations, dev.tagwire.annotations",
    "core, dev.tagwire",
    "extensions/json, dev.tagwire.json",
    "extensions/log, dev.tagwire.log",
    "extensions/schema, dev.tagwire.schema dev.tagwire.schema.wellknown"
  })
  void theApiIsWhatIsCheckedIn(String module, String packages) throws Exception {
    Path folder = Checkout.ROOT.resolve(module);
    Path current = PublicApi.write(folder, packages.split(" ", -1));
    assertThat(current)
        .as("if the change is meant, and breaks no program, copy %s to %s", current, folder)
        .hasSameTextualContentAs(folder.resolve("api.txt"));
  }
}
