package dev.tagwire.benchmarks;

import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.FileDescriptor;
import dev.tagwire.benchmarks.WorkloadSchema.Binding;
import dev.tagwire.schema.JavaImport;
import dev.tagwire.schema.Schema;
import dev.tagwire.testkit.JavaSources;
import dev.tagwire.testkit.JavaSources.Style;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes and compiles each contender's classes for some schemas. */
final class ClassCompiler {
  private static final String PROTOSTREAM_PROCESSOR =
      "org.infinispan.protostream.processor.ProtoSchemaAnnotationProcessor";

  private ClassCompiler() {}

  /** Returns the folder of the class files, which lies below {@code scratch} and is used again. */
  static Path compile(List<WorkloadSchema> schemas, Path scratch) throws IOException {
    Map<String, String> sources = new TreeMap<>();
    for (WorkloadSchema schema : schemas) {
      sources.putAll(
          sourcesOf(schema, Files.createDirectories(scratch.resolve(schema.packageName()))));
    }
    Path output = scratch.resolve("v" + Integer.toHexString(sources.hashCode()));
    if (!Files.exists(output.resolve("done"))) {
      boolean allPeers = schemas.stream().anyMatch(WorkloadSchema::allPeers);
      Javac.compile(
          output,
          sources,
          allPeers ? new String[] {"-processor", PROTOSTREAM_PROCESSOR} : new String[0]);
      Files.createFile(output.resolve("done"));
    }
    return output.resolve("classes");
  }

  private static Map<String, String> sourcesOf(WorkloadSchema schema, Path folder)
      throws IOException {
    if (schema.isDescriptors()) {
      return tagwireSources(schema, DescriptorProtos.getDescriptor());
    }
    FileDescriptor file = Protoc.describe(folder, schema.proto());
    Map<String, String> sources = new TreeMap<>(Protoc.javaSource(folder, file));
    sources.putAll(tagwireSources(schema, file));
    if (schema.allPeers()) {
      sources.putAll(
          MapperSource.of(file, handWritten(schema.binding()), schema.binding().holder()));
      sources.putAll(new BeanSources().of(file));
      sources.putAll(BeanSources.protoStreamSchema(file));
      sources.putAll(WireSources.of(folder, schema.proto(), file.getPackage()));
    }
    return sources;
  }

  static Map<String, String> tagwireSources(WorkloadSchema schema, FileDescriptor file) {
    if (!schema.binding().isImported()) {
      return handWritten(schema.binding()).of(file);
    }
    byte[] set = FileDescriptorSet.newBuilder().addFile(file.toProto()).build().toByteArray();
    JavaImport records =
        JavaImport.of(Schema.fromDescriptorSet(set))
            .inPackage(schema.packageName() + "." + schema.binding().holder());
    if (schema.binding() == Binding.IMMUTABLE) {
      records = records.immutable();
    }
    Map<String, String> sources = new TreeMap<>();
    records
        .toJavaFiles()
        .forEach(
            (path, source) -> sources.put(path.replace(".java", "").replace('/', '.'), source));
    return sources;
  }

  /** The classes that a user would write. Each has a record's accessors, for the mapping layer. */
  private static JavaSources handWritten(Binding binding) {
    Style[] styles =
        switch (binding) {
          case CLASSES -> new Style[] {Style.CLASSES};
          case BOXED -> new Style[] {Style.BOXED_LISTS};
          default -> new Style[0];
        };
    return new JavaSources(binding.holder(), styles) {
      @Override
      protected String declare(Member member) {
        return super.declare(member)
            + "%1$s %2$s() { return %2$s; }\n".formatted(member.type(), member.name());
      }
    };
  }
}
