package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.WellKnown;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The files of the classes that protobuf-java has generated. They go into a schema as they are. */
final class GeneratedFiles {
  /** By their paths, each after its imports. */
  final Map<String, FileProto> files = new LinkedHashMap<>();

  private final Map<String, FileProto> byType = new HashMap<>();

  /**
   * Indexes the files, and takes the types that they declare out of the catalog. Only Google's own
   * may be in both.
   */
  void settleWith(TypeCatalog catalog) {
    for (FileProto file : files.values()) {
      index(file, file.packageName, file.messages, file.enums);
      // A generated class leaves out the JSON names that follow the usual rule.
      Stream.concat(file.extensions.stream(), file.messages.stream().flatMap(TypeCatalog::fields))
          .filter(field -> field.jsonName.isEmpty())
          .forEach(field -> field.jsonName = ProtoNames.jsonName(field.name));
    }
    byType.forEach(
        (name, file) -> {
          boolean isTwice = catalog.messages.containsKey(name) || catalog.enums.containsKey(name);
          catalog.messages.remove(name);
          catalog.enums.remove(name);
          if (isTwice && !name.startsWith(WellKnown.PACKAGE + ".")) {
            catalog.problem(
                name,
                "it is also the name of a type in "
                    + file.name
                    + ", which protobuf-java has generated classes for",
                "remove that type from the file, or give yours another name with @ProtoName");
          }
        });
  }

  private void index(
      FileProto file, String scope, List<MessageProto> messages, List<EnumProto> enums) {
    enums.forEach(type -> byType.put(ProtoNames.join(scope, type.name), file));
    for (MessageProto message : messages) {
      byType.put(ProtoNames.join(scope, message.name), file);
      index(file, ProtoNames.join(scope, message.name), message.messages, message.enums);
    }
  }

  @Nullable FileProto fileOf(String fullName) {
    return byType.get(fullName);
  }
}
