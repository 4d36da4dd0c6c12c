package dev.tagwire.spring;

import dev.tagwire.Codecs;
import java.lang.System.Logger.Level;
import java.lang.ref.WeakReference;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.HttpOutputMessage;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.http.converter.HttpMessageConverter;
import org.springframework.http.server.ServletServerHttpResponse;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.web.server.ResponseStatusException;

/**
 * Decides which body types a converter offers by default. A type is offered if it contains an
 * annotated class, and no tagged field that Jackson restricts. Any other type needs a handler or a
 * client that names a Protobuf media type explicitly. This class is thread-safe.
 */
final class ExposurePolicy {
  private static final System.Logger LOG = System.getLogger(ExposurePolicy.class.getPackageName());
  private static final boolean HAS_MVC =
      isPresent("org.springframework.web.servlet.DispatcherServlet")
          && isPresent("jakarta.servlet.Servlet");

  /**
   * The cached decisions, and the mix-ins that they are based on. New mix-ins can change a
   * decision, so both are replaced together.
   */
  private record Verdicts(MixIns mixIns, Map<Type, Boolean> offered) {
    Verdicts(MixIns mixIns) {
      this(mixIns, new ConcurrentReferenceHashMap<>());
    }
  }

  /** The application that was last seen, and whether its controllers use the converter. */
  private record Role(WeakReference<Object> application, boolean serves) {}

  private final Object converter;
  private final Codecs codecs;
  private volatile Verdicts verdicts = new Verdicts(new MixIns());
  private volatile @Nullable Role role;

  ExposurePolicy(Object converter, Codecs codecs) {
    this.codecs = codecs;
    this.converter = converter;
  }

  /** From now on, the mix-ins of the Jackson converters or encoders in the list count too. */
  synchronized void addMixInsOf(List<?> converters) {
    MixIns all = verdicts.mixIns().and(converters);
    if (all.size() > verdicts.mixIns().size()) {
      verdicts = new Verdicts(all);
    }
  }

  /** Whether a request body of the type may be read as the media type. */
  boolean mayRead(ResolvableType type, @Nullable MediaType mediaType) {
    CurrentRequest request = served();
    if (request == null) {
      return isProtobuf(mediaType) || isOffered(type);
    }
    return mayRead(type, mediaType, request);
  }

  private boolean mayRead(ResolvableType type, @Nullable MediaType as, CurrentRequest request) {
    if (isOffered(type) && !request.readsView()) {
      request.markOffered();
      return true;
    }
    return as != null && isProtobuf(as) && request.consumes(as);
  }

  /**
   * Returns whether the type may be written as the media type. For a Protobuf media type, only the
   * HTTP message shows who chose it, so {@link #beforeWrite} makes the final decision.
   */
  boolean mayWrite(ResolvableType type, @Nullable MediaType mediaType) {
    if (isProtobuf(mediaType)) {
      return true;
    }
    CurrentRequest request = served();
    boolean offered = isOffered(type) && (request == null || !request.writesView());
    if (offered && request != null && mediaType == null) {
      // Spring is listing the forms of a response, and may go on to choose Jackson's.
      request.markOffered();
      request.varyByAccept();
    }
    return offered;
  }

  /** Whether an error's list of media types should leave this converter's out. */
  boolean isServingOtherTypes() {
    CurrentRequest request = served();
    return request != null && !request.isOffered();
  }

  /** Refuses a request again, in case another converter delegates to this one. */
  void beforeRead(ResolvableType type, HttpInputMessage message) {
    CurrentRequest request = message instanceof ClientHttpResponse ? null : current();
    if (request != null && !mayRead(type, message.getHeaders().getContentType(), request)) {
      throw new ResponseStatusException(HttpStatus.UNSUPPORTED_MEDIA_TYPE);
    }
  }

  /**
   * Rejects a response whose Protobuf form only the client asked for, if the type is not offered.
   * If the client could choose the form, it adds {@code Vary: Accept}.
   */
  void beforeWrite(ResolvableType type, MediaType chosen, HttpOutputMessage message) {
    CurrentRequest request =
        HAS_MVC && message instanceof ServletServerHttpResponse ? current() : null;
    if (request == null) {
      return;
    }
    boolean preset = chosen.equalsTypeAndSubtype(message.getHeaders().getContentType());
    boolean named = isProtobuf(chosen) && (preset || request.produces(chosen));
    if (!named && (!isOffered(type) || request.writesView())) {
      throw new ResponseStatusException(HttpStatus.NOT_ACCEPTABLE);
    }
    if (!preset) {
      request.varyByAccept();
    }
  }

  /** Whether the type alone allows a Protobuf form. */
  boolean isOffered(ResolvableType type) {
    Verdicts current = verdicts;
    return current.offered().computeIfAbsent(type.getType(), key -> judge(type, current.mixIns()));
  }

  private boolean judge(ResolvableType type, MixIns mixIns) {
    Optional<String> obstacle;
    try {
      TaggedFields reached = new TaggedFields(type, codecs);
      if (!reached.hasAnnotatedClass()) {
        return false;
      }
      obstacle =
          reached.isComplete()
              ? new JacksonRestrictions(mixIns).firstIn(reached)
              : Optional.of("its type arguments expand without end");
    } catch (LinkageError | TypeNotPresentException e) {
      obstacle = Optional.of("a class that it needs cannot be loaded: " + e);
    }
    obstacle.ifPresent(
        reason ->
            LOG.log(
                Level.INFO,
                type
                    + " is not offered as Protobuf or ProtoJSON, because "
                    + reason
                    + ". To expose all its tagged fields, name the media type in the handler's"
                    + " 'produces' or 'consumes'."));
    return obstacle.isEmpty();
  }

  /** {@code application/json} does not count: a handler that names it may expect Jackson. */
  static boolean isProtobuf(@Nullable MediaType type) {
    return type != null && type.getSubtype().contains("protobuf");
  }

  /** Returns the current request if the converter serves it, and null for a client's converter. */
  private @Nullable CurrentRequest served() {
    CurrentRequest request = HAS_MVC ? CurrentRequest.find() : null;
    return request != null && roleIn(request).serves() ? request : null;
  }

  /** Returns the current request, once the mix-ins of its application are known. */
  @Nullable CurrentRequest current() {
    CurrentRequest request = HAS_MVC ? CurrentRequest.find() : null;
    if (request != null) {
      roleIn(request);
    }
    return request;
  }

  private Role roleIn(CurrentRequest request) {
    Role known = role;
    if (known == null || !known.application().refersTo(request.application())) {
      List<HttpMessageConverter<?>> converters = request.converters();
      addMixInsOf(converters);
      known =
          new Role(
              new WeakReference<>(request.application()),
              converters.stream().anyMatch(converter::equals));
      role = known;
    }
    return known;
  }

  private static boolean isPresent(String name) {
    return ClassUtils.isPresent(name, ExposurePolicy.class.getClassLoader());
  }
}
