package dev.tagwire.schema.internal.export;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Serializer;
import dev.tagwire.schema.internal.descriptor.Descriptors.FileSet;
import dev.tagwire.schema.internal.service.ServiceModel;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The messages and services to describe in one schema, each with its own configuration. */
public final class SchemaRoots {
  final List<Codec<?>> messages = new ArrayList<>();
  final List<ServiceModel> services = new ArrayList<>();

  /**
   * Adds a message or a service. Throws a {@code DefinitionException} if it cannot be serialized.
   */
  public SchemaRoots add(Type type, Codecs codecs) {
    if (type instanceof Class<?> raw && ServiceModel.isService(raw)) {
      return add(ServiceModel.of(raw, codecs));
    }
    try {
      return add(codecs.codec(type));
    } catch (DefinitionException e) {
      if (type instanceof Class<?> raw && looksLikeService(raw)) {
        throw new DefinitionException(
            e.problems().stream()
                .map(
                    problem ->
                        problem.withAdvice(
                            problem.advice()
                                + ". For a service, name an interface that has @RpcService"))
                .toList(),
            e.getCause());
      }
      throw e;
    }
  }

  private static boolean looksLikeService(Class<?> type) {
    return (type.isInterface() && !type.isSealed() && !type.getName().startsWith("java."))
        || Stream.of(type.getInterfaces()).anyMatch(ServiceModel::isService);
  }

  public SchemaRoots add(Codec<?> message) {
    messages.add(message);
    return this;
  }

  public SchemaRoots add(ServiceModel service) {
    services.add(service);
    return this;
  }

  public FileSet describe() {
    return Describer.describe(new TypeCatalog(false), this);
  }

  /** Returns the bytes of a {@code FileDescriptorSet}, which {@code Schema} can read. */
  public byte[] toDescriptorSet() {
    return Serializer.encode(describe());
  }
}
