package dev.tagwire.schema.internal;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.schema.Schema;
import dev.tagwire.schema.internal.Descriptors.FileSet;
import dev.tagwire.schema.internal.rpc.ServiceModel;
import dev.tagwire.schema.internal.tree.Internals;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The messages and services that a schema is asked for, each with its own configuration. */
public final class Subjects {
  final List<Codec<?>> messages = new ArrayList<>();
  final List<ServiceModel> services = new ArrayList<>();

  /** Throws a {@code DefinitionException} if the configuration cannot carry it. */
  public Subjects add(Type type, Codecs codecs) {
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

  public Subjects add(Codec<?> message) {
    messages.add(message);
    return this;
  }

  public Subjects add(ServiceModel service) {
    services.add(service);
    return this;
  }

  public FileSet describe() {
    return Describer.describe(new Catalog(false), this);
  }

  public Schema schema() {
    return Internals.get().schema(describe());
  }
}
