package dev.tagwire.grpc;

import dev.tagwire.Codec;
import dev.tagwire.schema.internal.service.Call;
import dev.tagwire.schema.internal.service.ServiceModel;
import dev.tagwire.schema.wellknown.Empty;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.Marshaller;
import io.grpc.MethodDescriptor.MethodType;
import io.grpc.stub.StreamObserver;
import java.util.function.Function;

/**
 * Builds the method descriptors that server and client share. Messages are typed as Object, because
 * only the service interface knows their types.
 */
final class MethodDescriptors {
  /** The message that is sent for a request or a response that the Java method leaves out. */
  static final Empty EMPTY_MESSAGE = new Empty();

  private MethodDescriptors() {}

  static MethodDescriptor<Object, Object> describe(
      ServiceModel service,
      Call call,
      Function<TagwireMarshaller<Object>, Marshaller<Object>> ofRequests) {
    return MethodDescriptor.newBuilder(
            ofRequests.apply(marshaller(call.request())), marshaller(call.response()))
        .setFullMethodName(MethodDescriptor.generateFullMethodName(service.fullName(), call.name()))
        .setType(typeOf(call))
        .setSampledToLocalTracing(true)
        .build();
  }

  private static MethodType typeOf(Call call) {
    if (call.clientStreaming()) {
      return call.serverStreaming() ? MethodType.BIDI_STREAMING : MethodType.CLIENT_STREAMING;
    }
    return call.serverStreaming() ? MethodType.SERVER_STREAMING : MethodType.UNARY;
  }

  @SuppressWarnings("unchecked") // The interface admits only values of the codec's type.
  private static TagwireMarshaller<Object> marshaller(Codec<?> codec) {
    return new TagwireMarshaller<>((Codec<Object>) codec);
  }

  @SuppressWarnings("unchecked") // As above.
  static StreamObserver<Object> observer(Object observer) {
    return (StreamObserver<Object>) observer;
  }
}
