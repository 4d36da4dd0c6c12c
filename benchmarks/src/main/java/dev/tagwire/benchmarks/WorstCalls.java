package dev.tagwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tagwire.Codec;
import dev.tagwire.DecodeException;
import dev.tagwire.Serializer;
import dev.tagwire.benchmarks.WorstCases.Call;
import dev.tagwire.cli.Main;
import dev.tagwire.grpc.TagwireMarshaller;
import dev.tagwire.json.Json;
import dev.tagwire.kafka.TagwireDeserializer;
import dev.tagwire.log.LogReader;
import dev.tagwire.log.LogWriter;
import dev.tagwire.log.RecordLog;
import dev.tagwire.schema.Compatibility;
import dev.tagwire.schema.Difference;
import dev.tagwire.schema.DynamicMessage;
import dev.tagwire.schema.JavaImport;
import dev.tagwire.schema.MessageType;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.TextFormat;
import dev.tagwire.spring.TagwireHttpMessageConverter;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;

/** The entry points that take each kind of input. */
final class WorstCalls {
  /** The result of the command line. */
  record Exit(int code) {}

  private record Request(HttpHeaders getHeaders, InputStream getBody) implements HttpInputMessage {}

  final Map<String, Call> calls = new LinkedHashMap<>();
  private final Path folder;

  WorstCalls(Path folder) {
    this.folder = folder;
  }

  private Path save(String name, byte[] bytes) throws IOException {
    return Files.write(folder.resolve(name), bytes);
  }

  private void command(String name, Object... arguments) {
    String[] words =
        Stream.concat(Stream.of(name.split(" ", -1)), Stream.of(arguments).map(Object::toString))
            .toArray(String[]::new);
    OutputStream nowhere = OutputStream.nullOutputStream();
    calls.put(
        "tagwire " + name,
        () ->
            new Exit(
                Main.run(
                    InputStream.nullInputStream(),
                    nowhere,
                    new PrintStream(nowhere, false, UTF_8),
                    words)));
  }

  <T> WorstCalls ofClass(Class<T> type, byte[] bytes) throws IOException {
    Codec<T> codec = Serializer.codec(type);
    calls.put("decode", () -> codec.decode(bytes));
    calls.put("decode a stream", () -> codec.decode(new ByteArrayInputStream(bytes)));
    calls.put(
        "decode a buffer",
        () -> codec.decode(ByteBuffer.allocateDirect(bytes.length).put(bytes).flip()));
    calls.put("gRPC", () -> new TagwireMarshaller<>(codec).parse(new ByteArrayInputStream(bytes)));
    calls.put(
        "Kafka",
        () -> Objects.requireNonNull(new TagwireDeserializer<>(codec).deserialize("topic", bytes)));
    calls.put(
        "Spring",
        () ->
            new TagwireHttpMessageConverter()
                .read(
                    ResolvableType.forClass(type),
                    new Request(new HttpHeaders(), new ByteArrayInputStream(bytes)),
                    null));
    try {
      ofValue(codec, codec.decode(bytes));
    } catch (DecodeException refused) {
      // The calls above show the refusal, and there is no value for the others.
    }
    return this;
  }

  private <T> void ofValue(Codec<T> codec, T value) throws IOException {
    Path file = folder.resolve("records.log");
    try (LogWriter<T> log = RecordLog.append(file, codec)) {
      log.append(value);
    }
    calls.put("encode sorted", () -> codec.deterministic().encode(value));
    calls.put(
        "read a log",
        () -> {
          try (LogReader<T> log = RecordLog.read(file, codec)) {
            return log.iterator().next();
          }
        });
    command("cat", file);
    command("verify", file);
  }

  WorstCalls ofDynamic(Schema schema, MessageType type, byte[] bytes) throws IOException {
    calls.put("dynamic decode", () -> type.decode(bytes));
    calls.put("dynamic encode", () -> type.decode(bytes).toByteArray());
    calls.put("dynamic equals", () -> type.decode(bytes).equals(type.decode(bytes)));
    calls.put("print JSON", () -> Json.of(type).encode(type.decode(bytes)));
    calls.put("print text", () -> TextFormat.of(type).encode(type.decode(bytes)));
    calls.put("no difference", () -> Difference.between(type.decode(bytes), type.decode(bytes)));
    Path set = save("schema.binpb", schema.toDescriptorSet());
    Path file = save("message.pb", bytes);
    command("inspect", file);
    command("decode --to json", "--schema", set, "--type", type.fullName(), file);
    command(
        "diff", "--schema", set, "--type", type.fullName(), file, save("empty.pb", new byte[0]));
    return this;
  }

  /** Adds the calls that compare two messages, and read all that they find. */
  WorstCalls ofDifference(MessageType type, byte[] first, byte[] second) {
    calls.put(
        "difference",
        () -> {
          DynamicMessage left = type.decode(first);
          return Difference.between(left, type.decode(second)).stream()
              .mapToLong(one -> one.toString().length())
              .sum();
        });
    return this;
  }

  /** Adds the calls that parse text, which is JSON if it starts with a brace. */
  <T> WorstCalls ofText(Class<T> type, String text) throws IOException {
    Schema schema = Schema.of(type);
    MessageType dynamic = schema.message(type).orElseThrow();
    byte[] bytes = text.getBytes(UTF_8);
    if (text.startsWith("{")) {
      calls.put("parse", () -> Json.of(type).decode(text));
      calls.put("parse a stream", () -> Json.of(type).decode(new ByteArrayInputStream(bytes)));
    } else {
      calls.put("parse", () -> TextFormat.of(type).decode(text));
      calls.put(
          "parse a stream", () -> TextFormat.of(type).decode(new ByteArrayInputStream(bytes)));
    }
    command(
        "encode",
        "--schema",
        save("schema.binpb", schema.toDescriptorSet()),
        "--type",
        dynamic.fullName(),
        save("message.txt", bytes));
    return this;
  }

  /** Adds the calls that read one descriptor set. */
  WorstCalls ofSchema(byte[] set) {
    calls.put("load", () -> Schema.fromDescriptorSet(set).roots());
    calls.put("print .proto", () -> Schema.fromDescriptorSet(set).toProtoFiles());
    calls.put("import", () -> JavaImport.of(Schema.fromDescriptorSet(set)).toJavaFiles());
    return this;
  }

  WorstCalls ofVersions(byte[] older, byte[] newer) throws IOException {
    calls.put(
        "check, unchanged",
        () ->
            Compatibility.check(Schema.fromDescriptorSet(older), Schema.fromDescriptorSet(older)));
    command("check", save("older.binpb", older), save("newer.binpb", newer));
    return this;
  }
}
