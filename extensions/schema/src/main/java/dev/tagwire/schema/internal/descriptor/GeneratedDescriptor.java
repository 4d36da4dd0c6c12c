package dev.tagwire.schema.internal.descriptor;

import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileProto;
import java.util.List;
import java.util.Map;

/**
 * Reads the descriptor of a class that protobuf-java has generated, without depending on that
 * library.
 *
 * @param empty the class's default instance
 */
public record GeneratedDescriptor(Object empty) {
  String fullName() {
    return (String) call(descriptor(), "getFullName");
  }

  /** Adds the message's file and all that it imports, each after its own imports. */
  public void addFiles(Map<String, FileProto> byPath) {
    add(call(descriptor(), "getFile"), byPath);
  }

  private void add(Object file, Map<String, FileProto> byPath) {
    String path = (String) call(file, "getName");
    if (!byPath.containsKey(path)) {
      ((List<?>) call(file, "getDependencies")).forEach(imported -> add(imported, byPath));
      byPath.put(
          path,
          Serializer.decode((byte[]) call(call(file, "toProto"), "toByteArray"), FileProto.class));
    }
  }

  private Object descriptor() {
    return call(empty, "getDescriptorForType");
  }

  private Object call(Object target, String getter) {
    try {
      return target.getClass().getMethod(getter).invoke(target);
    } catch (NoSuchMethodException e) {
      throw new DefinitionException(
          empty.getClass().getName(),
          "it was generated for protobuf-java's lite runtime, so it has no schema",
          "generate it for the full runtime, or use it in the binary format only");
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("cannot read the descriptor of " + empty.getClass(), e);
    }
  }
}
