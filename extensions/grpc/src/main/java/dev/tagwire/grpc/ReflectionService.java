package dev.tagwire.grpc;

import dev.tagwire.Codecs;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.schema.internal.export.ServiceFiles;
import dev.tagwire.schema.internal.service.ServiceModel;
import io.grpc.ServerServiceDefinition;
import io.grpc.ServiceDescriptor;
import io.grpc.Status;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers the questions of server reflection about some services. */
final class ReflectionService implements ServerReflection {
  /**
   * The older version of the service, which some tools still ask for. It is served, but not listed.
   */
  @RpcService
  @ProtoName("grpc.reflection.v1alpha.ServerReflection")
  interface Alpha extends ServerReflection {}

  private final List<ServiceResponse> names;
  private final ServiceFiles files;

  private ReflectionService(List<ServiceDescriptor> services) {
    Set<String> sorted = new TreeSet<>();
    for (ServiceDescriptor service : services) {
      if (!sorted.add(service.getName())) {
        throw new IllegalArgumentException(
            service.getName()
                + " is listed twice, and a server would keep only one; rename one with @ProtoName, or leave it out");
      }
    }
    this.names = sorted.stream().map(ServiceResponse::new).toList();
    this.files = filesOf(services);
  }

  static List<ServerServiceDefinition> addTo(List<ServerServiceDefinition> services) {
    ServiceModel own = ServiceModel.of(ServerReflection.class, Codecs.standard());
    List<ServiceDescriptor> described = new ArrayList<>();
    services.forEach(service -> described.add(service.getServiceDescriptor()));
    described.add(ServiceDescriptor.newBuilder(own.fullName()).setSchemaDescriptor(own).build());
    ReflectionService reflector = new ReflectionService(described);
    return Stream.concat(
            services.stream(),
            Stream.of(
                Implementation.bind(own, reflector),
                TagwireGrpc.bind(Alpha.class, reflector::serverReflectionInfo)))
        .toList();
  }

  @Override
  public StreamObserver<Request> serverReflectionInfo(StreamObserver<Response> responses) {
    return new Conversation((ServerCallStreamObserver<Response>) responses);
  }

  /**
   * One reflection stream. It requests a question only when it can send, so answers never pile up
   * for a slow client.
   */
  private final class Conversation implements StreamObserver<Request> {
    private final ServerCallStreamObserver<Response> responses;
    private boolean asked;

    Conversation(ServerCallStreamObserver<Response> responses) {
      this.responses = responses;
      responses.disableAutoRequest();
      responses.setOnReadyHandler(this::askForNext);
      // With a handler, sending on a cancelled call does not throw.
      responses.setOnCancelHandler(() -> {});
    }

    private void askForNext() {
      if (!asked && responses.isReady()) {
        asked = true;
        responses.request(1);
      }
    }

    @Override
    public void onNext(Request request) {
      asked = false;
      responses.onNext(new Response(request.host(), request, answer(request.messageRequest())));
      askForNext();
    }

    @Override
    public void onError(Throwable cancelled) {}

    @Override
    public void onCompleted() {
      responses.onCompleted();
    }
  }

  private Answer answer(@Nullable Question question) {
    if (question instanceof Question.Services) {
      return new Answer.Services(new ListServiceResponse(names));
    }
    if (question instanceof Question.File file) {
      return found(files.named(file.fileByFilename()), "file");
    }
    if (question instanceof Question.Symbol symbol) {
      return found(files.declaring(symbol.fileContainingSymbol()), "symbol");
    }
    if (question instanceof Question.Extension extension) {
      ExtensionRequest wanted = extension.fileContainingExtension();
      return found(files.extending(wanted.containingType(), wanted.extensionNumber()), "extension");
    }
    if (question instanceof Question.Numbers numbers) {
      String type = numbers.allExtensionNumbersOfType();
      return files.declaring(type).isEmpty()
          ? missing("type")
          : new Answer.Numbers(new ExtensionNumberResponse(type, files.extensionNumbers(type)));
    }
    return refusal(
        Status.Code.UNIMPLEMENTED, "this server does not support that kind of reflection request");
  }

  private static Answer found(List<byte[]> files, String kind) {
    return files.isEmpty() ? missing(kind) : new Answer.Files(new FileDescriptorResponse(files));
  }

  private static Answer missing(String kind) {
    return refusal(Status.Code.NOT_FOUND, "the schema has no such " + kind);
  }

  private static Answer refusal(Status.Code code, String message) {
    return new Answer.Refusal(new ErrorResponse(code.value(), message));
  }

  private static ServiceFiles filesOf(List<ServiceDescriptor> services) {
    List<ServiceModel> models = new ArrayList<>();
    List<byte[]> generatedFiles = new ArrayList<>();
    for (ServiceDescriptor service : services) {
      if (service.getSchemaDescriptor() instanceof ServiceModel model) {
        models.add(model);
      } else {
        GeneratedFiles.of(service).forEach(generatedFiles::add);
      }
    }
    return new ServiceFiles(models, generatedFiles);
  }
}
