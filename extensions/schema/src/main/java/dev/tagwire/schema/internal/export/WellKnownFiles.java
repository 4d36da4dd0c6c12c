package dev.tagwire.schema.internal.export;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoType;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import dev.tagwire.schema.wellknown.Any;
import dev.tagwire.schema.wellknown.Empty;
import dev.tagwire.schema.wellknown.FieldMask;
import dev.tagwire.schema.wellknown.Struct;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The descriptors of Google's well-known types, which come from the classes that stand for them.
 */
public final class WellKnownFiles {
  private WellKnownFiles() {}

  record All(
      @Field(1) Instant time,
      @Field(2) Duration duration,
      @Field(3) Any any,
      @Field(4) Empty empty,
      @Field(5) FieldMask mask,
      @Field(6) Struct struct,
      @Field(tag = 7, type = ProtoType.WRAPPER) Long wrapper) {}

  /** The JVM builds the schema when it is first needed. */
  private static final class Holder {
    static final LinkedSchema SCHEMA = new LinkedSchema(describe());
  }

  public static LinkedSchema schema() {
    return Holder.SCHEMA;
  }

  private static FileSet describe() {
    return Describer.describeForLog(Serializer.codec(All.class));
  }

  /** Adds the well-known files that the set imports, but lacks. */
  public static void complete(FileSet set) {
    Set<String> missing = new HashSet<>();
    set.files.forEach(file -> missing.addAll(file.imports));
    set.files.forEach(file -> missing.remove(file.name));
    missing.removeIf(name -> !WellKnown.isFile(name));
    if (!missing.isEmpty()) {
      List<FileProto> all = schema().files.files;
      set.files.addAll(0, all.stream().filter(file -> missing.contains(file.name)).toList());
    }
  }
}
