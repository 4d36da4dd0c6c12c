package dev.tagwire.test.prebuilt;

import com.fasterxml.jackson.core.JsonFactory;
import dev.tagwire.json.Json;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.support.BuildTools;
import dev.tagwire.test.support.Checkout;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.io.ByteOrderMark;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** R8 keeps only {@code main}, and takes all other rules from the jars. */
class ShrinkerIT {
  @TempDir Path folder;

  private String shrink(Path classes, List<Path> libraries) throws Exception {
    Path output = folder.resolve("small.jar");
    List<Object> arguments =
        new ArrayList<>(
            List.of(
                "--release",
                "--classfile",
                "--lib",
                System.getProperty("java.home"),
                "--pg-conf",
                Checkout.ROOT.resolve("docs/examples/shrinker/main.pro"),
                "--output",
                output,
                BuildTools.jar(classes, folder)));
    for (Path library : libraries) {
      arguments.add(BuildTools.jar(library, folder));
    }
    BuildTools.android("R8", arguments.toArray());
    return output.toString();
  }

  @Test
  void codecsOfRunTimePassAMessageOn() throws Exception {
    Relay relay = Relay.compile(folder);
    relay.assertPassesOn(shrink(relay.app().classes(), Checkout.library()));
  }

  @Test
  void finalCodecsPassItOnWithoutByteBuddy() throws Exception {
    Relay relay = Relay.compile(folder);
    relay.assertPassesOn(shrink(relay.withFinalCodecs(), Checkout.library().subList(0, 2)));
  }

  @Test
  void jsonTextAndLogsPassItOnWithoutByteBuddy() throws Exception {
    Relay relay =
        Relay.compile(
            folder,
            """
    Root parsed = dev.tagwire.json.Json.parse(dev.tagwire.json.Json.print(root), Root.class);
            if (!dev.tagwire.schema.TextFormat.print(root).contains("cents: 12")) { return "the text lacks a field"; }
    try {
      java.nio.file.Path file = java.nio.file.Path.of("%s");
      try (var log = dev.tagwire.log.RecordLog.append(file, Root.class)) { log.append(root); }
      try (var log = dev.tagwire.log.RecordLog.read(file, Root.class)) { root = log.iterator().next(); }
    } catch (java.io.IOException e) { throw new RuntimeException(e); }
    String json = dev.tagwire.json.Json.print(parsed);
    if (!json.equals(dev.tagwire.json.Json.print(root)) || !json.contains("\\"moods\\":[\\"CROSS\\"]")) { return json; }
    """
                .formatted(folder.resolve("log").toString().replace('\\', '/')));
    List<Path> libraries = new ArrayList<>(Checkout.library().subList(0, 2));
    Stream.of(Schema.class, ByteOrderMark.class, Json.class, JsonFactory.class, RecordLog.class)
        .map(Checkout::locationOf)
        .forEach(libraries::add);
    relay.assertPassesOn(shrink(relay.withFinalCodecs(), libraries));
  }
}
