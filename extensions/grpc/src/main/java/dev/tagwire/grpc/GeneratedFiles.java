package dev.tagwire.grpc;

import io.grpc.ServiceDescriptor;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Gets the schema of a service that protoc has generated, without a dependency on protobuf-java.
 */
final class GeneratedFiles {
  private static final String SUPPLIER = "io.grpc.protobuf.ProtoFileDescriptorSupplier";

  private GeneratedFiles() {}

  /** Returns each {@code FileDescriptorProto}, or none for a service that has no schema. */
  static Collection<byte[]> of(ServiceDescriptor service) {
    Object schema = service.getSchemaDescriptor();
    Map<Object, byte[]> files = new LinkedHashMap<>();
    try {
      // The generated class is private, so only its interface can be called.
      Class<?> supplier =
          schema == null
              ? null
              : Class.forName(SUPPLIER, false, schema.getClass().getClassLoader());
      if (supplier != null && supplier.isInstance(schema)) {
        collect(supplier.getMethod("getFileDescriptor").invoke(schema), files);
      }
    } catch (ClassNotFoundException anotherKindOfSchema) {
      return List.of();
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          service.getName()
              + ": its schema cannot be read; add this service to the server directly, without withReflection",
          e);
    }
    return files.values();
  }

  private static void collect(Object file, Map<Object, byte[]> files)
      throws ReflectiveOperationException {
    if (!files.containsKey(file)) {
      files.put(file, (byte[]) get(get(file, "toProto"), "toByteArray"));
      for (Object imported : (List<?>) get(file, "getDependencies")) {
        collect(imported, files);
      }
    }
  }

  private static Object get(Object owner, String method) throws ReflectiveOperationException {
    return owner.getClass().getMethod(method).invoke(owner);
  }
}
