package dev.tagwire.schema.internal.service;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.Problem;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Rpc;
import dev.tagwire.internal.model.JavaType;
import dev.tagwire.internal.runtime.CoreAccess;
import dev.tagwire.internal.runtime.MixIns;
import dev.tagwire.internal.runtime.TypeClasses;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import dev.tagwire.schema.internal.descriptor.TypeNames;
import dev.tagwire.schema.internal.service.Call.Style;
import dev.tagwire.schema.wellknown.Empty;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import java.util.concurrent.Future;
import java.util.stream.BaseStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds the model of a service from its interface, and collects all of its problems. */
final class ServiceInspector {
  private static final String OBSERVER = "io.grpc.stub.StreamObserver";
  private static final Set<String> OF_OBJECT =
      Set.of("toString[]", "hashCode[]", "equals[class java.lang.Object]");

  /** The types that users are likely to try for a stream, and that get specific advice. */
  private static final List<Class<?>> STREAMS =
      List.of(Iterator.class, BaseStream.class, Flow.Publisher.class);

  private final Class<?> type;
  private final Codecs codecs;
  private final TypeArguments arguments;
  private final Set<Problem> problems = new LinkedHashSet<>();

  ServiceInspector(Class<?> type, Codecs codecs) {
    this.type = type;
    this.codecs = codecs;
    this.arguments = new TypeArguments(type);
  }

  ServiceModel inspect() {
    if (!type.isInterface() || type.isAnnotation() || !ServiceModel.isService(type)) {
      throw new DefinitionException(
          TypeClasses.nameOf(type), "it is not a service", "use an interface that has @RpcService");
    }
    String fullName = new TypeNames(MixIns.none()).ofService(type);
    if (!ProtoNames.isFullName(fullName)) {
      problem(
          "",
          "'" + fullName + "' is not a valid Protobuf name",
          "give it a valid name with @ProtoName");
    }
    Map<String, Call> calls = new TreeMap<>();
    for (List<Method> declarations : methods()) {
      Call call = call(declarations);
      if (call != null && calls.put(call.name(), call) != null) {
        problem(
            "",
            "two methods have the RPC name '" + call.name() + "'",
            "rename one, or use @Rpc(name = ...)");
      }
    }
    if (!problems.isEmpty()) {
      throw new DefinitionException(List.copyOf(problems), null);
    }
    return new ServiceModel(type, fullName, List.copyOf(calls.values()), codecs);
  }

  /**
   * Returns the declarations of each method. A method may be declared in several interfaces, and an
   * override comes before the method that it overrides.
   */
  private Collection<List<Method>> methods() {
    Map<String, List<Method>> bySignature = new TreeMap<>();
    for (Method method : type.getMethods()) {
      if (Modifier.isAbstract(method.getModifiers())) {
        bySignature.put(signature(method), new ArrayList<>());
      }
    }
    bySignature.keySet().removeAll(OF_OBJECT);
    for (Class<?> owner : arguments.interfaces()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (Modifier.isAbstract(method.getModifiers())) {
          bySignature.getOrDefault(signature(method), new ArrayList<>()).add(method);
        }
      }
    }
    return bySignature.values();
  }

  private String signature(Method method) {
    return method.getName() + parameters(method);
  }

  /** Returns the {@code @Rpc} of the most specific declaration that has one, or null. */
  private @Nullable Rpc optionsOf(List<Method> declarations) {
    List<Method> annotated =
        declarations.stream().filter(method -> method.isAnnotationPresent(Rpc.class)).toList();
    Set<Rpc> nearest = new LinkedHashSet<>();
    for (Method method : annotated) {
      if (annotated.stream()
          .noneMatch(
              other ->
                  !other.equals(method)
                      && method.getDeclaringClass().isAssignableFrom(other.getDeclaringClass()))) {
        nearest.add(method.getAnnotation(Rpc.class));
      }
    }
    if (nearest.size() > 1) {
      problem(
          "." + annotated.get(0).getName(),
          "it inherits different @Rpc annotations",
          "override the method, and give the override its own @Rpc");
    }
    return nearest.stream().findFirst().orElse(null);
  }

  private List<Type> parameters(Method method) {
    return Stream.of(method.getGenericParameterTypes()).map(arguments::resolve).toList();
  }

  private @Nullable Call call(List<Method> declarations) {
    Method method = declarations.get(0);
    String where = "." + method.getName();
    List<Type> inputs = new ArrayList<>(parameters(method));
    Type result = arguments.resolve(method.getGenericReturnType());
    boolean observed = !inputs.isEmpty() && isObserver(inputs.get(inputs.size() - 1));
    Type observer = observed ? inputs.remove(inputs.size() - 1) : null;
    Rpc options = optionsOf(declarations);
    boolean single = options != null && options.singleResponse();

    Mistake wrong =
        signature(method).equals("close[]") && AutoCloseable.class.isAssignableFrom(type)
            ? new Mistake(
                "closing a client would call the server",
                "let only the implementation be AutoCloseable")
            : wrongForm(inputs, observer, result);
    if (wrong != null) {
      problem(where, wrong.description(), wrong.advice());
      return null;
    }
    Style style = styleOf(observed, result);
    Type request =
        style == Style.TWO_OBSERVERS ? argumentOf(result) : inputs.isEmpty() ? null : inputs.get(0);
    Type response =
        observer != null
            ? argumentOf(observer)
            : style == Style.FUTURE ? argumentOf(result) : result;
    boolean drops = !observed && (response == void.class || response == Void.class);
    Codec<?> requests = codec(where, "request", request);
    Codec<?> responses = codec(where, "response", drops ? null : response);
    String name = nameOf(method, options);
    return requests == null || responses == null
        ? null
        : new Call(
            name,
            List.copyOf(declarations),
            style,
            observed && !single,
            !inputs.isEmpty(),
            drops,
            requests,
            responses);
  }

  private record Mistake(String description, String advice) {}

  private static @Nullable Mistake wrongForm(
      List<Type> inputs, @Nullable Type observer, Type result) {
    boolean observed = observer != null;
    if (inputs.stream().anyMatch(ServiceInspector::isObserver)) {
      return new Mistake(
          "it has a StreamObserver that is not its last parameter",
          "declare only one StreamObserver parameter, for the responses, and put it last");
    }
    for (Type input : inputs) {
      String name = TypeArguments.rawOf(input).getName();
      if (name.matches("io\\.grpc\\.(stub\\.)?[^.]+")) {
        return name.endsWith("Observer")
            ? new Mistake(
                "its observer is a " + name,
                "declare its observer as a StreamObserver, and cast it where you need more")
            : new Mistake(
                name + " cannot be a request",
                "pass metadata and options through interceptors, TagwireGrpc.withOptions and the Context");
      }
    }
    if (Stream.concat(Stream.of(result), Stream.ofNullable(observer))
        .anyMatch(type -> isObserver(type) && type instanceof Class<?>)) {
      return new Mistake(
          "its StreamObserver is raw", "add the message type, as in StreamObserver<Reply>");
    }
    if (inputs.size() > 1) {
      return new Mistake(
          "a method can have only one request parameter",
          "put its " + inputs.size() + " parameters into a record");
    }
    if (isObserver(result) && (!observed || !inputs.isEmpty())) {
      return new Mistake(
          "it returns a StreamObserver of requests, but its parameters do not match that",
          "give it one parameter, the StreamObserver of the responses");
    }
    if (observed && !isObserver(result) && result != void.class) {
      return new Mistake(
          "it has both a return value and a StreamObserver for its responses",
          "return void, or a StreamObserver of the requests");
    }
    return null;
  }

  private static Style styleOf(boolean observed, Type result) {
    if (observed) {
      return isObserver(result) ? Style.TWO_OBSERVERS : Style.OBSERVER;
    }
    Class<?> raw = TypeArguments.rawOf(result);
    return CompletionStage.class == raw || CompletableFuture.class == raw
        ? Style.FUTURE
        : Style.BLOCKING;
  }

  private String nameOf(Method method, @Nullable Rpc options) {
    String name =
        options != null && !options.name().isEmpty()
            ? options.name()
            : ProtoNames.capitalized(method.getName());
    if (!ProtoNames.isIdentifier(name)) {
      problem(
          "." + method.getName(),
          "'" + name + "' is not a valid RPC name",
          "use ASCII letters, digits and _ in @Rpc(name = ...)");
    }
    return name;
  }

  private static boolean isObserver(Type type) {
    return TypeArguments.rawOf(type).getName().equals(OBSERVER);
  }

  /**
   * Returns the first type argument. For a raw type, that is its type variable, which has no codec.
   */
  private Type argumentOf(Type type) {
    Type argument =
        type instanceof ParameterizedType generic
            ? generic.getActualTypeArguments()[0]
            : TypeArguments.rawOf(type).getTypeParameters()[0];
    return argument instanceof WildcardType wildcard && wildcard.getLowerBounds().length > 0
        ? arguments.resolve(wildcard.getLowerBounds()[0])
        : argument;
  }

  private Codec<Empty> emptyCodec() {
    try {
      return codecs.codec(Empty.class);
    } catch (DefinitionException withoutByteBuddy) {
      // Only the default configuration's codec for Empty is generated ahead of time.
      return Serializer.codec(Empty.class);
    }
  }

  private @Nullable Codec<?> codec(String where, String role, @Nullable Type message) {
    if (message == null) {
      return emptyCodec();
    }
    String misuse = misuse(TypeArguments.rawOf(message));
    if (misuse != null) {
      problem(where, "its " + role + " is " + JavaType.of(message), misuse);
      return null;
    }
    try {
      return CoreAccess.codec(codecs, message, type);
    } catch (DefinitionException e) {
      for (Problem problem : e.problems()) {
        problems.add(
            new Problem(
                problem.kind(),
                type.getSimpleName() + where + ": its " + role + ": " + problem.path(),
                problem.description(),
                problem.advice()));
      }
      return null;
    }
  }

  private static @Nullable String misuse(Class<?> raw) {
    if (STREAMS.stream().anyMatch(stream -> stream.isAssignableFrom(raw))) {
      return "for a stream of messages, use an " + OBSERVER;
    }
    if (Future.class.isAssignableFrom(raw)) {
      return "only the return type can be a future, and it must be a CompletableFuture";
    }
    if (raw.getName().matches("io\\.grpc\\.stub\\..*Observer")) {
      return "declare it as a StreamObserver, and cast it where you need more";
    }
    return raw == Void.class ? "use " + Empty.class.getName() : null;
  }

  private void problem(String where, String description, String advice) {
    problems.add(
        new Problem(Problem.Kind.DEFINITION, type.getSimpleName() + where, description, advice));
  }
}
