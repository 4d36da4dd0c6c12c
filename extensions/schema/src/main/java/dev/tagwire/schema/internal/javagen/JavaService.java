package dev.tagwire.schema.internal.javagen;

import dev.tagwire.annotations.Rpc;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.descriptor.LinkedService;
import dev.tagwire.schema.internal.descriptor.ProtoNames;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/** Prints an imported service. */
final class JavaService {
  private static final JavaClass OBSERVER =
      new JavaClass("io.grpc.stub", "StreamObserver", null, null);

  private final JavaFile file;
  private final Set<String> taken = new HashSet<>();

  private JavaService(JavaFile file) {
    this.file = file;
  }

  static void print(JavaFile file, JavaClass owner, LinkedService service) {
    new Javadoc(service.declaration.comment()).print(file.out);
    file.out.add("@" + file.name(RpcService.class));
    file.annotate(owner, service.declaration, 0);
    JavaService printer = new JavaService(file);
    file.out.block(
        "public interface " + owner.name,
        () -> service.methods().forEach(method -> printer.method(service, method)));
  }

  private void method(LinkedService service, LinkedService.Method method) {
    String name = JavaNames.unique(JavaNames.member(method.name()), taken.size(), taken::add);
    file.out.gap();
    new Javadoc(method.comment).print(file.out);
    file.printOptions(service.fullName(), method.name());
    List<String> options = new ArrayList<>();
    if (!ProtoNames.capitalized(name).equals(method.name())) {
      options.add("name = " + JavaNames.literal(method.name()));
    }
    if (method.clientStreaming() && !method.serverStreaming()) {
      options.add("singleResponse = true");
    }
    if (!options.isEmpty()) {
      file.out.list("@" + file.name(Rpc.class) + "(", options, ")");
    }
    String request = name(method.input());
    String response = name(method.output());
    if (method.clientStreaming()) {

      String parameter =
          observerOf(response) + (method.serverStreaming() ? " responses" : " response");
      file.out.list(observerOf(request) + " " + name + "(", List.of(parameter), ");");
    } else if (method.serverStreaming()) {
      file.out.list(
          "void " + name + "(",
          List.of(request + " request", observerOf(response) + " responses"),
          ");");
    } else {
      String result =
          file.plan.asynchronous
              ? file.name(CompletableFuture.class) + "<" + response + ">"
              : response;
      file.out.list(result + " " + name + "(", List.of(request + " request"), ");");
    }
  }

  private String observerOf(String message) {
    return file.name(OBSERVER) + "<" + message + ">";
  }

  private String name(LinkedMessage type) {
    Class<?> library = file.plan.libraryClass(type.declaration);
    return library != null ? file.name(library) : file.name(file.plan.classOf(type.fullName()));
  }
}
