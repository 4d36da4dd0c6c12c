package dev.tagwire.spring;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.StreamingHttpOutputMessage;
import org.springframework.http.client.ClientHttpRequest;
import org.springframework.http.client.ClientHttpRequestFactory;
import org.springframework.http.client.ClientHttpResponse;
import org.springframework.web.client.RestClient;

/**
 * Makes a builder's clients see each response through {@link ProtobufReply}. An interceptor would
 * be simpler, but a client that has one holds every upload in memory. So this wraps whichever
 * request factory the builder is given.
 */
final class ReplyAwareBuilder implements InvocationHandler {
  private final RestClient.Builder builder;

  private ReplyAwareBuilder(RestClient.Builder builder) {
    this.builder = builder;
  }

  static RestClient.Builder around(RestClient.Builder builder) {
    return (RestClient.Builder) proxy(new ReplyAwareBuilder(builder), RestClient.Builder.class);
  }

  /** Falls back on the interceptor for a builder that was made elsewhere. */
  static void customize(RestClient.Builder builder) {
    if (!Proxy.isProxyClass(builder.getClass())
        || !(Proxy.getInvocationHandler(builder) instanceof ReplyAwareBuilder)) {
      addInterceptor(builder);
    }
  }

  private static void addInterceptor(RestClient.Builder builder) {
    builder.requestInterceptors(all -> all.add(0, new TagwireEmptyBodyInterceptor()));
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A builder's methods return the builder itself.
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getName().equals("equals") && arguments != null) {
      return proxy == arguments[0];
    }
    if (arguments != null) {
      if (method.getName().equals("requestFactory")
          && arguments[0] instanceof ClientHttpRequestFactory factory) {
        arguments[0] = wrap(factory);
      } else if (method.getName().equals("apply")) {
        Consumer<RestClient.Builder> change = consumer(arguments[0]);
        change.accept((RestClient.Builder) proxy);
        return proxy;
      } else if (method.getName().equals("bufferContent")) {
        // Spring then copies the response after the factory, and holds uploads in memory anyway.
        addInterceptor(builder);
      }
    }
    Object result = call(builder, method, arguments);
    if (result == builder) {
      return proxy;
    }
    return result instanceof RestClient.Builder copy ? around(copy) : result;
  }

  @SuppressWarnings("unchecked") // It is the parameter of Builder.apply.
  private static Consumer<RestClient.Builder> consumer(Object argument) {
    return (Consumer<RestClient.Builder>) argument;
  }

  private static ClientHttpRequestFactory wrap(ClientHttpRequestFactory factory) {
    return (uri, httpMethod) -> {
      ClientHttpRequest request = factory.createRequest(uri, httpMethod);
      InvocationHandler handler =
          (proxy, method, arguments) -> {
            Object result = call(request, method, arguments);
            return result instanceof ClientHttpResponse response
                ? ProtobufReply.of(httpMethod, response)
                : result;
          };
      Class<?>[] types =
          Stream.of(ClientHttpRequest.class, StreamingHttpOutputMessage.class)
              .filter(type -> type.isInstance(request))
              .toArray(Class<?>[]::new);
      return (ClientHttpRequest) proxy(handler, types);
    };
  }

  private static Object proxy(InvocationHandler handler, Class<?>... types) {
    return Proxy.newProxyInstance(ReplyAwareBuilder.class.getClassLoader(), types, handler);
  }

  private static @Nullable Object call(Object target, Method method, Object @Nullable [] arguments)
      throws Throwable {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }
}
