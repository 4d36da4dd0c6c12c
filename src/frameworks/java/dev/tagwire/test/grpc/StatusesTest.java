package dev.tagwire.test.grpc;

import static dev.tagwire.test.grpc.Inbox.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tagwire.grpc.TagwireGrpc;
import dev.tagwire.test.Note;
import dev.tagwire.test.grpc.CallsTest.Blocking;
import dev.tagwire.test.grpc.CallsTest.Checked;
import dev.tagwire.test.grpc.CallsTest.Joiner;
import dev.tagwire.test.grpc.CallsTest.Later;
import dev.tagwire.test.grpc.CallsTest.Repeater;
import dev.tagwire.test.peer.DeskGrpc;
import io.grpc.ForwardingServerCall.SimpleForwardingServerCall;
import io.grpc.ForwardingServerCallListener.SimpleForwardingServerCallListener;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Which failures of a method reach its caller, and which reach its interceptors. */
class StatusesTest {
  private static final Metadata.Key<String> KEY =
      Metadata.Key.of("token", Metadata.ASCII_STRING_MARSHALLER);
  private static final Note NOTE = new Note("a", 1);
  private static final List<Logger> LOGS =
      List.of(Logger.getLogger("io.grpc"), Logger.getLogger(TagwireGrpc.class.getName()));

  @RegisterExtension final Loopback loopback = new Loopback();

  private ManagedChannel backend;

  @BeforeEach
  void startBackend() throws IOException {
    LOGS.forEach(log -> log.setLevel(Level.OFF));
    Metadata trailers = new Metadata();
    trailers.put(KEY, "secret");
    backend =
        loopback.serve(
            TagwireGrpc.bind(
                Desk.class,
                new Clerk() {
                  @Override
                  public Note echo(Note note) {
                    throw Status.UNAUTHENTICATED
                        .withDescription("secret")
                        .asRuntimeException(trailers);
                  }

                  @Override
                  public void repeat(Note note, StreamObserver<Note> copies) {
                    copies.onNext(echo(note));
                  }
                }));
  }

  @AfterEach
  void restoreLogs() {
    LOGS.forEach(log -> log.setLevel(null));
  }

  private <T> T backend(Class<T> service) {
    return TagwireGrpc.client(service, backend);
  }

  /** Calls the service's only method, whatever its shape, and returns how that failed. */
  private Throwable failureOf(ServerServiceDefinition service) throws IOException {
    Desk desk = TagwireGrpc.client(Desk.class, loopback.serve(service));
    CompletableFuture<Throwable> failure = new CompletableFuture<>();
    Inbox<Note> responses =
        new Inbox<Note>() {
          @Override
          public void onError(Throwable thrown) {
            failure.complete(thrown);
          }
        };
    switch (service.getMethods().iterator().next().getMethodDescriptor().getBareMethodName()) {
      case "Echo" -> failure.complete(catchThrowable(() -> desk.echo(NOTE)));
      case "Repeat" -> desk.repeat(NOTE, responses);
      default -> {
        StreamObserver<Note> requests = desk.join(responses);
        requests.onNext(NOTE);
        requests.onCompleted();
      }
    }
    return await(failure);
  }

  /** One service for each place from which a method's code can fail. */
  private static List<ServerServiceDefinition> running(Supplier<Note> work) {
    return List.of(
        TagwireGrpc.bind(Blocking.class, note -> work.get()),
        TagwireGrpc.bind(Later.class, note -> CompletableFuture.completedFuture(work.get())),
        TagwireGrpc.bind(Later.class, note -> CompletableFuture.supplyAsync(work)),
        TagwireGrpc.bind(Repeater.class, (note, copies) -> copies.onNext(work.get())),
        TagwireGrpc.bind(
            Repeater.class, (note, copies) -> copies.onError(catchThrowable(work::get))),
        TagwireGrpc.bind(
            Joiner.class,
            joined -> {
              joined.onNext(work.get());
              return new Inbox<>();
            }),
        TagwireGrpc.bind(
            Joiner.class,
            joined ->
                new Inbox<Note>() {
                  @Override
                  public void onNext(Note note) {
                    joined.onNext(work.get());
                  }

                  @Override
                  public void onError(Throwable failure) {
                    joined.onError(failure);
                  }
                }),
        TagwireGrpc.bind(
            Joiner.class,
            joined ->
                new Inbox<Note>() {
                  @Override
                  public void onCompleted() {
                    joined.onNext(work.get());
                  }
                }));
  }

  private void assertWithheld(List<ServerServiceDefinition> services) throws IOException {
    for (ServerServiceDefinition service : services) {
      Throwable failure = failureOf(service);
      assertThat(failure)
          .as("service %s", services.indexOf(service))
          .hasMessageStartingWith("UNKNOWN")
          .hasMessageNotContaining("secret");
      assertThat(Status.trailersFromThrowable(failure).get(KEY)).isNull();
    }
  }

  @Test
  void aReceivedStatusStaysOnTheServerWhereverItIsThrown() throws Exception {
    assertWithheld(running(() -> backend(Blocking.class).echo(NOTE)));
    assertWithheld(running(() -> backend(Later.class).echo(NOTE).join()));
    assertWithheld(running(() -> Note.of(DeskGrpc.newBlockingStub(backend).echo(NOTE.toPeer()))));
    assertWithheld(
        running(
            () -> {
              try {
                return Note.of(DeskGrpc.newFutureStub(backend).echo(NOTE.toPeer()).get());
              } catch (ExecutionException | InterruptedException e) {
                throw new IllegalStateException(e);
              }
            }));
  }

  @Test
  void aReceivedStatusStaysOnTheServerWhenTheCallIsHandedOn() throws Exception {
    assertWithheld(
        List.of(
            TagwireGrpc.bind(Later.class, backend(Later.class)),
            TagwireGrpc.bind(Checked.class, backend(Checked.class)),
            TagwireGrpc.bind(Repeater.class, backend(Repeater.class)),
            TagwireGrpc.bind(
                Checked.class,
                note -> Note.of(DeskGrpc.newBlockingV2Stub(backend).echo(note.toPeer()))),
            TagwireGrpc.bind(
                Blocking.class,
                note -> Note.of(DeskGrpc.newBlockingStub(backend).repeat(note.toPeer()).next()))));
  }

  @Test
  void aStatusThatTheMethodMakesFromAReceivedOneIsSent() throws Exception {
    Supplier<Note> forwarding =
        () -> {
          try {
            return backend(Blocking.class).echo(NOTE);
          } catch (StatusRuntimeException e) {
            throw e.getStatus().withCause(e).asRuntimeException(e.getTrailers());
          }
        };
    for (ServerServiceDefinition service : running(forwarding)) {
      Throwable failure = failureOf(service);
      assertThat(failure).hasMessage("UNAUTHENTICATED: secret");
      assertThat(Status.trailersFromThrowable(failure).get(KEY)).isEqualTo("secret");
    }
  }

  /** Maps one exception, in the two ways that work with generated stubs. */
  private static final class Mapper implements ServerInterceptor {
    @Override
    public <Q, R> ServerCall.Listener<Q> interceptCall(
        ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
      ServerCall<Q, R> mapping =
          new SimpleForwardingServerCall<>(call) {
            @Override
            public void close(Status status, Metadata trailers) {
              boolean mapped =
                  status.getDescription() == null
                      && status.getCause() instanceof NoSuchElementException;
              super.close(mapped ? Status.NOT_FOUND.withDescription("closed") : status, trailers);
            }
          };
      Runnable caught =
          () -> call.close(Status.NOT_FOUND.withDescription("caught"), new Metadata());
      try {
        return new SimpleForwardingServerCallListener<>(next.startCall(mapping, headers)) {
          @Override
          public void onMessage(Q request) {
            try {
              super.onMessage(request);
            } catch (NoSuchElementException e) {
              caught.run();
            }
          }

          @Override
          public void onHalfClose() {
            try {
              super.onHalfClose();
            } catch (NoSuchElementException e) {
              caught.run();
            }
          }
        };
      } catch (NoSuchElementException e) {
        caught.run();
        return new ServerCall.Listener<>() {};
      }
    }
  }

  @Test
  void anInterceptorCatchesWhatIsThrownAndSeesOtherFailuresAsTheCause() throws Exception {
    List<ServerServiceDefinition> services =
        running(
            () -> {
              throw new NoSuchElementException();
            });
    List<String> ways =
        List.of("caught", "caught", "closed", "caught", "closed", "caught", "caught", "caught");
    for (int i = 0; i < services.size(); i++) {
      assertThat(failureOf(ServerInterceptors.intercept(services.get(i), new Mapper())))
          .as("service %s", i)
          .hasMessage("NOT_FOUND: " + ways.get(i));
    }
  }
}
