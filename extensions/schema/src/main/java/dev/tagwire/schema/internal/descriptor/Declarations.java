package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import java.util.List;
import java.util.function.BiConsumer;

/** Visits the declarations in a file's descriptor. */
public final class Declarations {
  private Declarations() {}

  /**
   * Passes each declaration with its full name, and before its members. An enum's constant is named
   * as a member of the enum.
   */
  public static void forEach(FileProto file, BiConsumer<String, Named> action) {
    visitMembers(file.packageName, file, action);
  }

  /** Like {@link #forEach}, but leaves the package out of the names. */
  static void forEachInPackage(FileProto file, BiConsumer<String, Named> action) {
    visitMembers("", file, action);
  }

  private static void visitMembers(String scope, Named parent, BiConsumer<String, Named> action) {
    for (List<? extends Named> members : membersOf(parent)) {
      for (Named member : members) {
        String name = ProtoNames.join(scope, member.name);
        action.accept(name, member);
        visitMembers(name, member, action);
      }
    }
  }

  /** Returns the lists that hold the members of a file or a declaration, one for each kind. */
  public static List<List<? extends Named>> membersOf(Named parent) {
    if (parent instanceof FileProto file) {
      return List.of(file.messages, file.enums, file.services, file.extensions);
    }
    if (parent instanceof MessageProto message) {
      return List.of(
          message.fields, message.oneofs, message.messages, message.enums, message.extensions);
    }
    if (parent instanceof EnumProto type) {
      return List.of(type.constants);
    }
    return parent instanceof ServiceProto service ? List.of(service.methods) : List.of();
  }
}
