package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.test.support.Checkout;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImmutableImportTest {
  @TempDir Path folder;

  @Test
  void awkwardSchemasAgreeWithThePeer() throws Exception {
    for (String name : List.of("buffers.proto", "edition.proto")) {
      Imported.of(folder.resolve(name), Map.of("in.proto", Checkout.schema(name)), "--immutable")
          .checkAgainstPeer();
    }
  }

  @Test
  void noWayOfMakingAMessageGivesItAListOrAMapThatCanChange() throws Exception {
    String numbers =
        IntStream.range(10, 300)
            .mapToObj(i -> "int32 f" + i + " = " + i + ";")
            .collect(Collectors.joining());
    String proto =
        """
        syntax = "proto3";
        package p;
        message Small { repeated int32 ids = 1; map<string, string> labels = 2; }
        message Wide { repeated int32 ids = 1; %s }
        """
            .formatted(numbers);
    Object made =
        Imported.of(folder, Map.of("in.proto", proto), "--immutable")
            .run(
                """
                List<Integer> ids = new ArrayList<>(List.of(300));
                Map<String, String> labels = new HashMap<>(Map.of("a", "b"));
                p.Small small = new p.Small(ids, labels);
                p.Wide wide = p.Wide.builder().ids(ids).build();
                ids.clear();
                labels.clear();
                p.Small decoded = Serializer.decode(Serializer.encode(small), p.Small.class);
                return List.of(
                    List.of(small.ids(), decoded.ids(), wide.ids(), wide.toBuilder().build().ids()),
                    List.of(small.labels(), decoded.labels()),
                    List.of(new p.Small(null, null).ids(), p.Wide.builder().build().ids()));
                """);
    List<?> groups = (List<?>) made;
    assertThat((List<?>) groups.get(0))
        .allSatisfy(ids -> assertThat((List<?>) ids).isUnmodifiable().isEqualTo(List.of(300)));
    assertThat((List<?>) groups.get(1))
        .allSatisfy(
            labels -> assertThat((Map<?, ?>) labels).isUnmodifiable().isEqualTo(Map.of("a", "b")));
    assertThat((List<?>) groups.get(2))
        .allSatisfy(ids -> assertThat((List<?>) ids).isUnmodifiable().isEmpty());
  }
}
