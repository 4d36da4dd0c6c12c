package dev.tagwire.schema.internal.compat;

import dev.tagwire.schema.internal.descriptor.LinkedSchema;
import dev.tagwire.schema.internal.descriptor.LinkedService;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The changes between two versions of a service. */
final class ServiceChanges {
  private ServiceChanges() {}

  static Findings find(LinkedService older, LinkedSchema newer) {
    Findings out = new Findings();
    Map<String, LinkedService.Method> methods = new HashMap<>();
    Stream.ofNullable(newer.services.get(older.fullName()))
        .flatMap(namesake -> namesake.methods().stream())
        .forEach(method -> methods.putIfAbsent(method.name(), method));
    for (LinkedService.Method before : older.methods()) {
      String path = older.fullName() + "." + before.name();
      LinkedService.Method after = methods.get(before.name());
      if (after == null) {
        out.report(
            path,
            "the method was removed or renamed",
            "keep it while it has callers, or keep its name with @Rpc(name = ...)",
            Break.OLD);
        continue;
      }
      if (after.clientStreaming() != before.clientStreaming()
          || after.serverStreaming() != before.serverStreaming()) {
        out.report(
            path,
            "its request or response was changed to or from a stream",
            "add a new method instead",
            Break.ALL);
      }
      for (TypePair types :
          List.of(
              new TypePair(before.input(), after.input()),
              new TypePair(before.output(), after.output()))) {
        out.link(
            path,
            types,
            "its request or response was changed from " + types.older() + " to " + types.newer(),
            "add a new method instead");
      }
    }
    return out;
  }
}
