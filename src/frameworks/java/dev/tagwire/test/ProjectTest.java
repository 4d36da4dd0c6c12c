package dev.tagwire.test;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.examples.grpc.CalculatorExample;
import dev.tagwire.examples.spring.BooksExample;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Jvm;
import dev.tagwire.testkit.PublicApi;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProjectTest {
  private static final String MODULAR_APP =
      """
      package app;
      import dev.tagwire.annotations.*;
      import dev.tagwire.grpc.TagwireGrpc;
      import dev.tagwire.kafka.TagwireSerde;
      import io.grpc.netty.shaded.io.grpc.netty.*;
      import java.net.*;

      public class Main {
        record Note(@Field(1) int id) {}

        @RpcService
        interface Desk {
          Note next(Note note);
          default int after(int id) { return next(new Note(id)).id(); }
        }

        public static void main(String[] args) throws Exception {
          var server = NettyServerBuilder.forAddress(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0))
              .addServices(TagwireGrpc.withReflection(TagwireGrpc.bind(Desk.class, note -> new Note(note.id() + 1))))
              .build().start();
          var channel = NettyChannelBuilder.forAddress(server.getListenSockets().get(0)).usePlaintext().build();
          Note note = new Note(TagwireGrpc.client(Desk.class, channel).after(6));
          System.out.print(java.util.Arrays.toString(new TagwireSerde<>(Note.class).serializer().serialize("t", note)));
          System.exit(0);
        }
      }
      """;

  @ParameterizedTest
  @ValueSource(strings = {"grpc", "kafka", "spring"})
  void theApiIsWhatIsCheckedIn(String name) throws Exception {
    Path module = Project.ROOT.resolve("extensions").resolve(name);
    assertThat(PublicApi.write(module, "dev.tagwire." + name))
        .as("if the change is meant, and breaks no program, copy it to %s", module)
        .hasSameTextualContentAs(module.resolve("api.txt"));
  }

  @Test
  void theBomHasEveryLibrary() throws IOException {
    try (Stream<Path> extensions = Files.list(Project.ROOT.resolve("extensions"))) {
      assertThat(Project.ROOT.resolve("bom/pom.xml"))
          .content()
          .contains(extensions.map(folder -> ">tagwire-" + folder.getFileName() + "<").toList());
    }
  }

  @Test
  void theGrpcExampleRuns() throws Exception {
    Project.checkExample(CalculatorExample.class, "grpc.md");
  }

  @Test
  void theSpringExampleRuns() throws Exception {
    Project.checkExample(BooksExample.class, "spring.md");
  }

  @Test
  void grpcAndKafkaWorkOnTheModulePathWithoutProtobufJava(@TempDir Path folder) throws Exception {
    String libraries =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .filter(
                entry ->
                    entry
                        .replace(File.separatorChar, '/')
                        .matches(
                            ".*/((annotations|core|schema|extensions/(grpc|kafka))/target/[^/]*|(byte-buddy|commons-io|grpc-(api|core|stub|util|netty-shaded)|guava|failureaccess|perfmark-api|kafka-clients)-\\d[^/]*)"))
            .collect(Collectors.joining(File.pathSeparator));
    String descriptor =
        "module app { requires dev.tagwire.grpc; requires dev.tagwire.kafka; requires io.grpc.netty.shaded; opens app to dev.tagwire; }";
    Path classes =
        Javac.compile(
            folder, Map.of("module-info", descriptor, "app.Main", MODULAR_APP), "-p", libraries);

    Jvm run =
        Jvm.run(
            List.of(
                "-XX:TieredStopAtLevel=1",
                "-p",
                libraries + File.pathSeparator + classes,
                "--add-modules",
                "ALL-MODULE-PATH",
                "-m",
                "app/app.Main"));

    assertThat(run.out()).as(run.err()).isEqualTo("[8, 7]");
  }
}
