package dev.tagwire.test.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.grpc.TagwireGrpc;
import dev.tagwire.test.Note;
import dev.tagwire.test.peer.Peer;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.protobuf.services.HealthStatusManager;
import io.grpc.reflection.v1.ExtensionRequest;
import io.grpc.reflection.v1.ServerReflectionGrpc;
import io.grpc.reflection.v1.ServerReflectionProto;
import io.grpc.reflection.v1.ServerReflectionRequest;
import io.grpc.reflection.v1.ServerReflectionResponse;
import io.grpc.reflection.v1.ServiceResponse;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Asks through gRPC's own generated client, and lets protobuf-java link the answers. */
class ReflectionTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  private ManagedChannel channel;

  /** Its file would be {@code desk/desk.proto}, as is that of the generated service. */
  @RpcService
  @ProtoName("desk.Clock")
  interface Clock {
    record Tick(@Field(1) Instant at, @Field(tag = 100, name = "[desk.label]") String label) {}

    Tick now(Note note);
  }

  private void serve(ServerServiceDefinition... services) throws IOException {
    channel = loopback.serve(TagwireGrpc.withReflection(services));
  }

  private ServerReflectionResponse ask(UnaryOperator<ServerReflectionRequest.Builder> question) {
    ServerReflectionRequest request =
        question.apply(ServerReflectionRequest.newBuilder().setHost("here")).build();
    Inbox<ServerReflectionResponse> answers = new Inbox<>();
    StreamObserver<ServerReflectionRequest> requests =
        ServerReflectionGrpc.newStub(channel).serverReflectionInfo(answers);
    Collections.nCopies(3, request).forEach(requests::onNext);
    requests.onCompleted();
    assertThat(answers.all())
        .hasSize(3)
        .map(ServerReflectionResponse::getOriginalRequest)
        .containsOnly(request);
    return answers.all().get(0);
  }

  private FileDescriptor file(UnaryOperator<ServerReflectionRequest.Builder> question)
      throws Exception {
    Map<String, FileDescriptorProto> files = new LinkedHashMap<>();
    for (ByteString bytes :
        ask(question).getFileDescriptorResponse().getFileDescriptorProtoList()) {
      FileDescriptorProto file = FileDescriptorProto.parseFrom(bytes);
      files.put(file.getName(), file);
    }
    return link(files.keySet().iterator().next(), files);
  }

  private static FileDescriptor link(String name, Map<String, FileDescriptorProto> files)
      throws DescriptorValidationException {
    List<FileDescriptor> imports = new ArrayList<>();
    for (String imported : files.get(name).getDependencyList()) {
      imports.add(link(imported, files));
    }
    return FileDescriptor.buildFrom(files.get(name), imports.toArray(FileDescriptor[]::new));
  }

  private static ServerServiceDefinition clock() {
    return TagwireGrpc.bind(Clock.class, note -> new Clock.Tick(Instant.EPOCH, ""));
  }

  @Test
  void servicesOfOnePackageShareAFile() throws Exception {
    serve(TagwireGrpc.bind(Desk.class, new Clerk()), ServerInterceptors.intercept(clock()));

    for (String symbol :
        List.of("desk.Desk", "desk.Clock.Now", "desk.Note", "desk.Note.text", "desk.label")) {
      assertThat(file(question -> question.setFileContainingSymbol(symbol)).getServices())
          .map(service -> service.getName())
          .containsExactly("Clock", "Desk");
    }
    assertThat(
            file(question -> question.setFileByFilename("google/protobuf/timestamp.proto"))
                .findMessageTypeByName("Timestamp"))
        .isNotNull();
    ExtensionRequest label =
        ExtensionRequest.newBuilder()
            .setContainingType("desk.Tick")
            .setExtensionNumber(100)
            .build();
    assertThat(
            file(question -> question.setFileContainingExtension(label))
                .findExtensionByName("label"))
        .isNotNull();
    assertThat(
            ask(question -> question.setAllExtensionNumbersOfType("desk.Tick"))
                .getAllExtensionNumbersResponse()
                .getExtensionNumberList())
        .containsExactly(100);
  }

  @Test
  void generatedServicesAreDescribedBesideOurs() throws Exception {
    serve(
        clock(),
        new GeneratedStubsTest.Generated().bindService(),
        new HealthStatusManager().getHealthService().bindService(),
        ServerServiceDefinition.builder("bare.Bare").build());

    assertThat(
            ask(question -> question.setListServices(""))
                .getListServicesResponse()
                .getServiceList())
        .map(ServiceResponse::getName)
        .containsExactly(
            "bare.Bare",
            "desk.Clock",
            "desk.Desk",
            "grpc.health.v1.Health",
            "grpc.reflection.v1.ServerReflection");
    assertThat(file(question -> question.setFileContainingSymbol("desk.Desk")).toProto())
        .isEqualTo(Peer.getDescriptor().toProto());
    assertThat(
            file(question -> question.setFileContainingSymbol("desk.Clock"))
                .findServiceByName("Clock"))
        .isNotNull();
    assertThat(
            file(question -> question.setFileContainingSymbol("grpc.health.v1.Health.Check"))
                .findServiceByName("Health"))
        .isNotNull();
  }

  @Test
  void itsOwnSchemaIsThatOfGrpc() throws Exception {
    serve();
    FileDescriptor ours =
        file(question -> question.setFileContainingSymbol(ServerReflectionGrpc.SERVICE_NAME));
    FileDescriptor theirs = ServerReflectionProto.getDescriptor();

    Function<FileDescriptor, List<String>> fields =
        file ->
            file.getMessageTypes().stream()
                .flatMap(type -> type.getFields().stream())
                .map(
                    field ->
                        List.of(
                                field.getFullName(),
                                field.getNumber(),
                                field.getType(),
                                field.isRepeated(),
                                field.hasPresence())
                            .toString())
                .sorted()
                .toList();
    assertThat(fields.apply(ours)).isEqualTo(fields.apply(theirs));
  }

  @Test
  void whatItLacksIsAnAnswerAndNoFailure() throws Exception {
    serve(clock());
    Stream<UnaryOperator<ServerReflectionRequest.Builder>> questions =
        Stream.of(
            question -> question.setFileByFilename(""),
            question -> question.setFileContainingSymbol("desk.Nothing"),
            question -> question.setFileContainingExtension(ExtensionRequest.getDefaultInstance()),
            question -> question.setAllExtensionNumbersOfType("desk.Nothing"));

    assertThat(questions.map(this::ask))
        .map(answer -> answer.getErrorResponse().getErrorCode())
        .containsOnly(Status.Code.NOT_FOUND.value());
    assertThat(ask(question -> question).getErrorResponse().getErrorCode())
        .isEqualTo(Status.Code.UNIMPLEMENTED.value());
  }

  @Test
  void theOlderVersionIsServedToo() throws Exception {
    serve(clock());
    MethodDescriptor<ServerReflectionRequest, ServerReflectionResponse> alpha =
        ServerReflectionGrpc.getServerReflectionInfoMethod().toBuilder()
            .setFullMethodName(
                io.grpc.reflection.v1alpha.ServerReflectionGrpc.getServerReflectionInfoMethod()
                    .getFullMethodName())
            .build();
    ServerReflectionRequest list =
        ServerReflectionRequest.newBuilder().setListServices("*").build();

    assertThat(
            ClientCalls.blockingUnaryCall(channel, alpha, CallOptions.DEFAULT, list)
                .getListServicesResponse()
                .getService(0)
                .getName())
        .isEqualTo("desk.Clock");
  }
}
