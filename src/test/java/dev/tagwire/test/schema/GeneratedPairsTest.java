package dev.tagwire.test.schema;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Message;
import dev.tagwire.schema.Change;
import dev.tagwire.schema.Change.Readers;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.PeerSchema;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * The check says that a reader breaks exactly if protobuf-java, as that reader, gets other values.
 */
@Tag("slow")
class GeneratedPairsTest {
  private static final int PAIRS = 600;

  @Test
  void eachVerdictAgreesWithARealReader(@TempDir Path folder) throws IOException {
    long first = Long.getLong("tagwire.seed", 1) * PAIRS;
    Map<String, String> protos = new LinkedHashMap<>();
    for (long seed = first; seed < first + PAIRS; seed++) {
      protos.put("old" + seed + ".proto", SchemaPair.of(seed).older());
      protos.put("new" + seed + ".proto", SchemaPair.of(seed).newer());
    }
    FileDescriptorSet set = Protoc.compile(folder, protos);
    PeerSchema peer = new PeerSchema(set);
    int breaks = 0;
    List<String> disagreements = new ArrayList<>();
    for (int i = 0; i < PAIRS; i++) {
      // The baseline must keep all that a verdict depends on.
      Schema released = Schema.fromBaseline(schema(set, 2 * i).toBaseline());
      List<Change> changes = Compatibility.check(released, schema(set, 2 * i + 1));
      assertThat(changes)
          .hasToString(Compatibility.check(schema(set, 2 * i), schema(set, 2 * i + 1)).toString());
      Message older = peer.prototype("old" + (first + i) + ".Root");
      Message newer = peer.prototype("new" + (first + i) + ".Root");
      for (Readers who : List.of(Readers.OLD, Readers.NEW)) {
        for (boolean json : List.of(false, true)) {
          boolean isOld = who == Readers.OLD;
          boolean verdict =
              changes.stream()
                  .anyMatch(change -> json ? change.breaksJson(who) : change.breaksWire(who));
          PeerReader reader =
              new PeerReader(isOld ? newer : older, isOld ? older : newer, isOld, json);
          // A break may need rare values, and the search ends at the first that shows it.
          if (reader.readsAll(verdict ? 2000 : 12, i) == verdict) {
            disagreements.add(
                "%s readers, JSON: %s, %s%n%s"
                    .formatted(who, json, changes, SchemaPair.of(first + i)));
          }
          breaks += verdict ? 1 : 0;
        }
      }
    }
    assertThat(disagreements).isEmpty();
    // Neither the check nor this test may have one answer for all.
    assertThat(breaks).isBetween(PAIRS, 3 * PAIRS);
  }

  /** Both versions get one package, so that their types match by name. */
  private static Schema schema(FileDescriptorSet set, int index) throws IOException {
    FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder();
    com.google.protobuf.TextFormat.merge(
        set.getFile(index).toString().replaceAll("(old|new)\\d+", "p"), file);
    return Schema.fromDescriptorSet(
        FileDescriptorSet.newBuilder().addFile(file).build().toByteArray());
  }
}
