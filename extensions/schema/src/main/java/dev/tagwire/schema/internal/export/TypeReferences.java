package dev.tagwire.schema.internal.export;

import dev.tagwire.schema.internal.descriptor.Descriptors.EnumProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.descriptor.Descriptors.MessageProto;
import dev.tagwire.schema.internal.descriptor.Descriptors.Named;
import dev.tagwire.schema.internal.descriptor.Descriptors.ServiceProto;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds how a {@code .proto} file can name a type, by the compiler's rules of scope. */
final class TypeReferences {
  private static final Pattern KEYWORD =
      Pattern.compile(
          "double|float|[su]?int(32|64)|s?fixed(32|64)|bool|string|bytes|group|map|stream|optional"
              + "|required|repeated|message|enum|oneof|option|reserved|extend|extensions|export|local");

  /** A package, a type or a service, with the simple names that are declared in it. */
  private record Scope(String fullName, @Nullable Scope outer, Set<String> names) {}

  private final Map<String, Scope> scopes = new HashMap<>();
  private final Map<String, MessageProto> messages = new HashMap<>();
  private final Map<String, String> packages = new HashMap<>();

  TypeReferences(FileSet set) {
    for (FileProto file : set.files) {
      declare(file.packageName);
      add(file, file.packageName, file.messages, file.enums);
      for (ServiceProto service : file.services) {
        String name = ProtoNames.join(file.packageName, service.name);
        Scope scope = declare(name);
        service.methods.forEach(method -> scope.names().add(method.name));
      }
    }
  }

  private Scope declare(String fullName) {
    Scope scope = scopes.get(fullName);
    if (scope == null) {
      Scope outer = fullName.isEmpty() ? null : declare(ProtoNames.scopeOf(fullName));
      if (outer != null) {
        outer.names().add(ProtoNames.simpleName(fullName));
      }
      scope = new Scope(fullName, outer, new HashSet<>());
      scopes.put(fullName, scope);
    }
    return scope;
  }

  private void add(FileProto file, String scope, List<MessageProto> nested, List<EnumProto> enums) {
    Stream.<Named>concat(nested.stream(), enums.stream())
        .map(type -> ProtoNames.join(scope, type.name))
        .forEach(
            name -> {
              declare(name);
              packages.put(name, file.packageName);
            });
    for (MessageProto message : nested) {
      String name = ProtoNames.join(scope, message.name);
      messages.put("." + name, message);
      add(file, name, message.messages, message.enums);
    }
  }

  /** Returns the message of a name that starts with a dot, or null. */
  @Nullable MessageProto message(String typeName) {
    return messages.get(typeName);
  }

  /**
   * Returns the shortest name that refers to a type. A type of another package keeps its full name.
   */
  String shortest(String typeName, String scope, String packageName) {
    String target = typeName.substring(1);
    int start = packageName.equals(packages.get(target)) ? target.lastIndexOf('.') + 1 : 0;
    while (!means(target.substring(start), scope, target)) {
      if (start == 0) {
        return typeName;
      }
      start = target.lastIndexOf('.', start - 2) + 1;
    }
    return target.substring(start);
  }

  /**
   * Returns whether a name resolves to {@code target}. It is resolved in the innermost scope that
   * has the name's first part.
   */
  private boolean means(String name, String scope, String target) {
    String first = name.split("\\.", 2)[0];
    Scope found = declare(scope);
    while (found.outer() != null && !found.names().contains(first)) {
      found = found.outer();
    }
    return ProtoNames.join(found.fullName(), name).equals(target)
        && !KEYWORD.matcher(first).matches();
  }
}
