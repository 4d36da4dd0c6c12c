package dev.tagwire.benchmarks;

import com.google.protobuf.DescriptorProtos.FileDescriptorSet;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.Message;
import dev.tagwire.testkit.Javac;
import dev.tagwire.testkit.Protoc;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Each contender's compiled classes for one schema. */
record Classes(WorkloadSchema schema, ClassLoader loader) {
  /** The classes that the build has put into the jar. */
  static Classes packaged(WorkloadSchema schema) {
    return new Classes(schema, Classes.class.getClassLoader());
  }

  /** The classes of a corpus's schema, which is known only at run time. This needs a JDK. */
  static Classes compiled(WorkloadSchema schema) throws IOException {
    return new Classes(
        schema,
        loaderOf(ClassCompiler.compile(List.of(schema), buildFolder().resolve("workloads"))));
  }

  static ClassLoader loaderOf(Path classes) throws IOException {
    return new URLClassLoader(new URL[] {classes.toUri().toURL()}, Classes.class.getClassLoader());
  }

  /** The folder that holds the jar, or the classes. */
  static Path buildFolder() {
    return Path.of(
            URI.create(
                Classes.class.getProtectionDomain().getCodeSource().getLocation().toString()))
        .resolveSibling("");
  }

  /** protobuf-java's empty root message. */
  Message prototype() {
    if (schema.isDescriptors()) {
      return FileDescriptorSet.getDefaultInstance();
    }
    try {
      return (Message) named("Proto$" + schema.root()).getMethod("getDefaultInstance").invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(schema.root() + " is no generated message", e);
    }
  }

  /** Tagwire's root class. */
  Class<?> record() {
    return named(
        schema.binding().holder() + (schema.binding().isImported() ? "." : "$") + schema.root());
  }

  /** A copy of that class in another package, with prebuilt codecs. */
  Class<?> prebuiltRecord() {
    try {
      String copy = "prebuilt" + schema.packageName();
      WorkloadSchema moved =
          new WorkloadSchema(
              copy,
              schema
                  .proto()
                  .replace("package " + schema.packageName() + ";", "package " + copy + ";"),
              schema.root(),
              schema.binding(),
              false);
      Path folder = Files.createTempDirectory(buildFolder(), copy);
      FileDescriptor file =
          schema.isDescriptors()
              ? prototype().getDescriptorForType().getFile()
              : Protoc.describe(folder, moved.proto());
      Path classes =
          ColdStart.prebuild(
              Javac.compile(folder, ClassCompiler.tagwireSources(moved, file)), false);
      return new Classes(moved, loaderOf(classes)).record();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The root class of the peers that bind to mutable classes. */
  Class<?> bean() {
    return named("Beans$" + schema.root());
  }

  /** A class by its name inside the schema's package. */
  Class<?> named(String name) {
    try {
      return loader.loadClass(schema.packageName() + "." + name);
    } catch (ClassNotFoundException e) {
      throw new LinkageError(
          "the class " + name + " is missing; build the jar with mvn package", e);
    }
  }
}
