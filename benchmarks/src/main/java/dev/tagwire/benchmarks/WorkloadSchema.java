package dev.tagwire.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;
import java.util.Objects;

/**
 * What the classes of a workload are made from.
 *
 * @param proto the text of the schema, or an empty string for Google's {@code descriptor.proto}
 * @param root the simple name of the outermost message
 * @param allPeers whether other libraries than protobuf-java need classes too
 */
record WorkloadSchema(
    String packageName, String proto, String root, Binding binding, boolean allPeers) {
  /** How Tagwire's classes for a schema are written. */
  enum Binding {
    /** Records with arrays for numbers. */
    RECORDS,
    /** Mutable classes with arrays for numbers. */
    CLASSES,
    /** Records with {@code List<Integer>} and its kin. */
    BOXED,
    /** As {@code tagwire import} writes them. */
    IMPORTED,
    /** As {@code tagwire import --immutable} writes them. */
    IMMUTABLE;

    boolean isImported() {
      return this == IMPORTED || this == IMMUTABLE;
    }

    /** The class that holds the others, or the last part of their package if they are imported. */
    String holder() {
      String lower = name().toLowerCase(Locale.ROOT);
      return isImported() ? lower : name().charAt(0) + lower.substring(1);
    }
  }

  static WorkloadSchema ofText(String name, String messages, Binding binding, boolean allPeers) {
    String proto = "syntax = \"proto3\";\npackage " + name + ";\n" + messages;
    return new WorkloadSchema(name, proto, "Root", binding, allPeers);
  }

  static WorkloadSchema ofResource(String name, Binding binding, boolean allPeers)
      throws IOException {
    try (InputStream in =
        WorkloadSchema.class.getResourceAsStream("/workloads/" + name + ".proto")) {
      return ofText(
          name, new String(Objects.requireNonNull(in).readAllBytes(), UTF_8), binding, allPeers);
    }
  }

  static WorkloadSchema ofDescriptors(Binding binding) {
    return new WorkloadSchema("descriptors", "", "FileDescriptorSet", binding, false);
  }

  /** protobuf-java has the classes of this schema itself. */
  boolean isDescriptors() {
    return proto.isEmpty();
  }
}
