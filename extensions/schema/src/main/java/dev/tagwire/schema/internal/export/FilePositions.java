package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Counts the {@code message} statements of a printed file. */
public final class FilePositions {
  private FilePositions() {}

  /** Returns the index of a message among its siblings, after those of the messages around it. */
  public static List<Integer> of(LinkedMessage message) {
    FileProto file =
        message.schema.files.files.stream()
            .filter(one -> one.name.equals(message.fileName()))
            .findFirst()
            .orElseThrow();
    if (file.name.equals(ProtoNames.join(file.packageName, "baseline"))) {
      throw new IllegalStateException(
          "the schema is a baseline, which has no files; use Schema.of, or a descriptor set");
    }
    String scope = file.packageName;
    List<MessageProto> siblings = file.messages;
    Set<String> groups = ProtoPrinter.typesOfGroups(file.extensions.stream());
    List<Integer> position = new ArrayList<>();
    for (String name :
        message.fullName().substring(scope.isEmpty() ? 0 : scope.length() + 1).split("\\.", -1)) {
      Set<String> inline = groups;
      String around = scope;
      position.add(
          (int)
              siblings.stream()
                  .takeWhile(one -> !one.name.equals(name))
                  .filter(one -> !ProtoPrinter.isPartOfField(around, one, inline))
                  .count());
      MessageProto found =
          siblings.stream().filter(one -> one.name.equals(name)).findFirst().orElseThrow();
      scope = ProtoNames.join(scope, name);
      siblings = found.messages;
      groups =
          ProtoPrinter.typesOfGroups(
              Stream.concat(found.fields.stream(), found.extensions.stream()));
    }
    return List.copyOf(position);
  }
}
