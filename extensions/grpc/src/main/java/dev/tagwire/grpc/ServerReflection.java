package dev.tagwire.grpc;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.OneOf;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.RpcService;
import io.grpc.stub.StreamObserver;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** gRPC's protocol of server reflection. Its version {@code v1alpha} has the same bytes. */
@RpcService
@ProtoName("grpc.reflection.v1.ServerReflection")
interface ServerReflection {
  StreamObserver<Request> serverReflectionInfo(StreamObserver<Response> responses);

  @ProtoName("ServerReflectionRequest")
  @Message(presence = Presence.IMPLICIT)
  record Request(@Field(1) String host, @OneOf @Nullable Question messageRequest) {}

  /** What a client asks. */
  sealed interface Question {
    record File(@Field(3) String fileByFilename) implements Question {}

    record Symbol(@Field(4) String fileContainingSymbol) implements Question {}

    record Extension(@Field(5) ExtensionRequest fileContainingExtension) implements Question {}

    record Numbers(@Field(6) String allExtensionNumbersOfType) implements Question {}

    record Services(@Field(7) String listServices) implements Question {}
  }

  @Message(presence = Presence.IMPLICIT)
  record ExtensionRequest(@Field(1) String containingType, @Field(2) int extensionNumber) {}

  @ProtoName("ServerReflectionResponse")
  @Message(presence = Presence.IMPLICIT)
  record Response(
      @Field(1) String validHost,
      @Field(2) Request originalRequest,
      @OneOf Answer messageResponse) {}

  /** What the server says. */
  sealed interface Answer {
    record Files(@Field(4) FileDescriptorResponse fileDescriptorResponse) implements Answer {}

    record Numbers(@Field(5) ExtensionNumberResponse allExtensionNumbersResponse)
        implements Answer {}

    record Services(@Field(6) ListServiceResponse listServicesResponse) implements Answer {}

    record Refusal(@Field(7) ErrorResponse errorResponse) implements Answer {}
  }

  record FileDescriptorResponse(@Field(1) List<byte[]> fileDescriptorProto) {}

  @Message(presence = Presence.IMPLICIT)
  record ExtensionNumberResponse(
      @Field(1) String baseTypeName, @Field(2) List<Integer> extensionNumber) {}

  record ListServiceResponse(@Field(1) List<ServiceResponse> service) {}

  @Message(presence = Presence.IMPLICIT)
  record ServiceResponse(@Field(1) String name) {}

  @Message(presence = Presence.IMPLICIT)
  record ErrorResponse(@Field(1) int errorCode, @Field(2) String errorMessage) {}
}
