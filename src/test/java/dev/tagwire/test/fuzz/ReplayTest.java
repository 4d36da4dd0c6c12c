package dev.tagwire.test.fuzz;

import static dev.tagwire.test.support.Bytes.hex;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.support.Checkout;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzz targets' checks without the fuzzer. */
@Tag("slow")
class ReplayTest {
  static List<String> findings() throws IOException {
    return Checkout.resourceLines("fuzz/findings.txt");
  }

  @ParameterizedTest
  @MethodSource("findings")
  void aFindingStaysFixed(String line) {
    String[] parts = line.split(" ", 2);
    Target.valueOf(parts[0]).check(hex(parts[1]));
  }

  @ParameterizedTest
  @EnumSource
  void theSeedsPassWhereverTheyAreCut(Target target) throws IOException {
    List<byte[]> seeds = target.seeds();
    assertThat(seeds).isNotEmpty();
    for (byte[] seed : seeds) {
      for (int length = seed.length; length > 0; length -= 1 + seed.length / 200) {
        target.check(Arrays.copyOf(seed, length));
      }
    }
  }
}
