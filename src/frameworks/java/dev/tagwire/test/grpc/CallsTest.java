package dev.tagwire.test.grpc;

import static dev.tagwire.test.grpc.Inbox.await;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.Rpc;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.grpc.TagwireGrpc;
import dev.tagwire.test.Note;
import io.grpc.Context;
import io.grpc.Contexts;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.StatusException;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCallStreamObserver;
import io.grpc.stub.ClientResponseObserver;
import io.grpc.stub.MetadataUtils;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Deadlines, cancellation, flow control, metadata and statuses. */
class CallsTest {
  private static final Metadata.Key<String> KEY =
      Metadata.Key.of("trace", Metadata.ASCII_STRING_MARSHALLER);
  private static final Note NOTE = new Note("a", 1);
  private static final Note LARGE = new Note("x".repeat(Loopback.WINDOW_BYTES / 4), 1);
  private static final int MANY = 200;

  @RegisterExtension final Loopback loopback = new Loopback();

  @RpcService
  @ProtoName("desk.Desk")
  interface Blocking {
    Note echo(Note note);
  }

  @RpcService
  @ProtoName("desk.Desk")
  interface Later {
    CompletableFuture<Note> echo(Note note);
  }

  @RpcService
  @ProtoName("desk.Desk")
  interface Checked {
    Note echo(Note note) throws StatusException;
  }

  @RpcService
  @ProtoName("desk.Desk")
  interface Repeater {
    void repeat(Note note, StreamObserver<Note> copies);
  }

  @RpcService
  @ProtoName("desk.Desk")
  interface Joiner {
    @Rpc(singleResponse = true)
    StreamObserver<Note> join(StreamObserver<Note> joined);
  }

  private static Metadata metadata(String value) {
    Metadata metadata = new Metadata();
    metadata.put(KEY, value);
    return metadata;
  }

  private static CompletableFuture<Note> neverAnswer(
      CompletableFuture<Context> started, CompletableFuture<Status> cancelled) {
    Context.current()
        .addListener(
            context -> cancelled.complete(Contexts.statusFromCancelled(context)), Runnable::run);
    started.complete(Context.current());
    return new CompletableFuture<>();
  }

  @Test
  void aDeadlineReachesTheServerAndEndsTheCall() throws Exception {
    CompletableFuture<Context> started = new CompletableFuture<>();
    CompletableFuture<Status> cancelled = new CompletableFuture<>();
    Later server =
        note ->
            note.count() == 0
                ? CompletableFuture.completedFuture(note)
                : neverAnswer(started, cancelled);
    Blocking client =
        TagwireGrpc.client(Blocking.class, loopback.serve(TagwireGrpc.bind(Later.class, server)));
    // The connection is made before the clock starts.
    client.echo(new Note("", 0));

    assertThatThrownBy(
            () ->
                TagwireGrpc.withOptions(client, options -> options.withDeadlineAfter(3, SECONDS))
                    .echo(NOTE))
        .hasMessageStartingWith("DEADLINE_EXCEEDED");
    assertThat(await(started).getDeadline()).isNotNull();
    assertThat(await(cancelled).isOk()).isFalse();
    assertThat(client.echo(new Note("b", 0)).text())
        .as("the first client has no deadline")
        .isEqualTo("b");
  }

  @Test
  void cancellingAFutureCancelsItsCall() throws Exception {
    CompletableFuture<Context> started = new CompletableFuture<>();
    CompletableFuture<Status> cancelled = new CompletableFuture<>();
    CompletableFuture<Note> answer =
        loopback.client(Later.class, note -> neverAnswer(started, cancelled)).echo(NOTE);
    await(started);

    answer.cancel(false);

    assertThat(await(cancelled).getCode()).isEqualTo(Status.Code.CANCELLED);
  }

  @Test
  void cancellingAStreamReachesTheServersObserver() throws Exception {
    Inbox<Note> requests = new Inbox<>();
    Inbox<Note> response = new Inbox<>();
    StreamObserver<Note> sender = loopback.client(Joiner.class, joined -> requests).join(response);
    sender.onNext(NOTE);
    assertThat(requests.next()).isEqualTo(NOTE);

    ((ClientCallStreamObserver<Note>) sender).cancel("enough", null);

    assertThat(await(requests.end).getCode()).isEqualTo(Status.Code.CANCELLED);
    assertThat(await(response.end).getDescription()).isEqualTo("enough");
  }

  @Test
  void aSlowClientHoldsTheServerBack() throws Exception {
    AtomicInteger sent = new AtomicInteger();
    CompletableFuture<Integer> stalledAt = new CompletableFuture<>();
    Repeater server =
        (note, copies) -> {
          ServerCallStreamObserver<Note> call = (ServerCallStreamObserver<Note>) copies;
          call.setOnReadyHandler(
              () -> {
                while (call.isReady() && sent.get() < MANY) {
                  call.onNext(LARGE);
                  if (sent.incrementAndGet() == MANY) {
                    call.onCompleted();
                  }
                }
                stalledAt.complete(sent.get());
              });
        };
    Manual copies = new Manual();
    loopback.client(Repeater.class, server).repeat(NOTE, copies);

    assertThat(await(stalledAt)).isLessThan(MANY / 2);
    assertThat(copies.received).isEmpty();
    copies.call.request(MANY);
    assertThat(copies.all()).hasSize(MANY).containsOnly(LARGE);
  }

  @Test
  void aSlowServerHoldsTheClientBack() throws Exception {
    CompletableFuture<ServerCallStreamObserver<Note>> opened = new CompletableFuture<>();
    Inbox<Note> requests = new Inbox<>();
    Joiner server =
        joined -> {
          ((ServerCallStreamObserver<Note>) joined).disableAutoRequest();
          opened.complete((ServerCallStreamObserver<Note>) joined);
          return requests;
        };
    ClientCallStreamObserver<Note> sender =
        (ClientCallStreamObserver<Note>) loopback.client(Joiner.class, server).join(new Inbox<>());
    Collections.nCopies(MANY, LARGE).forEach(sender::onNext);

    await(opened).request(1);
    assertThat(requests.next()).isEqualTo(LARGE);
    assertThat(sender.isReady()).isFalse();
    assertThat(requests.received).isEmpty();
    sender.onCompleted();
    await(opened).request(MANY);
    assertThat(requests.all()).hasSize(MANY - 1);
  }

  private static final class Manual extends Inbox<Note>
      implements ClientResponseObserver<Note, Note> {
    ClientCallStreamObserver<Note> call;

    @Override
    public void beforeStart(ClientCallStreamObserver<Note> started) {
      call = started;
      started.disableAutoRequestWithInitial(0);
    }
  }

  @Test
  void headersReachTheServersInterceptorAndItsContextTheMethod() throws Exception {
    Context.Key<String> trace = Context.key("trace");
    ServerInterceptor interceptor =
        new ServerInterceptor() {
          @Override
          public <Q, R> ServerCall.Listener<Q> interceptCall(
              ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
            return Contexts.interceptCall(
                Context.current().withValue(trace, headers.get(KEY)), call, headers, next);
          }
        };
    ServerServiceDefinition service =
        TagwireGrpc.bind(Blocking.class, note -> new Note(trace.get(), 0));
    Blocking client =
        TagwireGrpc.client(
            Blocking.class, loopback.serve(ServerInterceptors.intercept(service, interceptor)));

    Blocking traced =
        TagwireGrpc.withInterceptors(
            client, MetadataUtils.newAttachHeadersInterceptor(metadata("t-1")));

    assertThat(traced.echo(NOTE).text()).isEqualTo("t-1");
    assertThat(client.echo(NOTE).text()).isEmpty();
  }

  @Test
  void aThrownStatusEndsEveryFormOfCallWithItsTrailers() throws Exception {
    StatusRuntimeException missing =
        Status.NOT_FOUND.withDescription("no such note").asRuntimeException(metadata("t-2"));
    Blocking blocking =
        loopback.client(
            Blocking.class,
            note -> {
              throw missing;
            });
    Checked checked =
        loopback.client(
            Checked.class,
            note -> {
              throw missing.getStatus().asException(metadata("t-2"));
            });
    Later later =
        loopback.client(
            Later.class,
            note ->
                CompletableFuture.supplyAsync(
                    () -> {
                      throw missing;
                    }));
    Inbox<Note> copies = new Inbox<>();
    loopback
        .client(
            Repeater.class,
            (note, responses) -> {
              throw missing;
            })
        .repeat(NOTE, copies);
    Inbox<Note> joined = new Inbox<>();
    loopback
        .client(
            Joiner.class,
            responses -> {
              throw missing;
            })
        .join(joined)
        .onNext(NOTE);

    assertThat(
            List.of(
                catchThrowableOfType(StatusRuntimeException.class, () -> blocking.echo(NOTE)),
                catchThrowableOfType(StatusException.class, () -> checked.echo(NOTE)),
                catchThrowable(() -> await(later.echo(NOTE))).getCause()))
        .allSatisfy(
            thrown -> {
              assertThat(thrown).hasMessage("NOT_FOUND: no such note");
              assertThat(Status.trailersFromThrowable(thrown).get(KEY)).isEqualTo("t-2");
            });
    assertThat(List.of(await(copies.end), await(joined.end)))
        .map(Status::getCode)
        .containsOnly(Status.Code.NOT_FOUND);
  }

  @Test
  void anyOtherFailureOfAFutureIsLoggedAndStaysOnTheServer() throws Exception {
    Later server =
        note ->
            note.count() == 0
                ? CompletableFuture.completedFuture(null)
                : CompletableFuture.failedFuture(
                    new IllegalStateException("secret", Status.NOT_FOUND.asRuntimeException()));
    Blocking client =
        TagwireGrpc.client(Blocking.class, loopback.serve(TagwireGrpc.bind(Later.class, server)));
    List<String> logged = new CopyOnWriteArrayList<>();
    java.util.logging.Logger log = java.util.logging.Logger.getLogger(TagwireGrpc.class.getName());
    log.setFilter(record -> !logged.add(record.getThrown().getMessage()));
    try {
      for (Note note : List.of(NOTE, new Note("", 0))) {
        assertThatThrownBy(() -> client.echo(note))
            .hasMessageStartingWith("UNKNOWN")
            .hasMessageNotContaining("secret");
      }
    } finally {
      log.setFilter(null);
    }
    assertThat(logged)
        .hasSize(2)
        .startsWith("secret")
        .last()
        .asString()
        .contains("Later.echo returned null");
  }

  @Test
  void anObserverOfRequestsMayThrowAStatusToo() throws Exception {
    Inbox<Note> picky =
        new Inbox<>() {
          @Override
          public void onNext(Note note) {
            super.onNext(note);
            throw Status.OUT_OF_RANGE.asRuntimeException();
          }
        };
    Inbox<Note> joined = new Inbox<>();
    Collections.nCopies(2, NOTE)
        .forEach(loopback.client(Joiner.class, responses -> picky).join(joined)::onNext);

    assertThat(await(joined.end).getCode()).isEqualTo(Status.Code.OUT_OF_RANGE);
    assertThat(await(picky.end).getCode()).isEqualTo(Status.Code.CANCELLED);
    assertThat(picky.received).hasSize(1);
  }

  @Test
  void aStreamedRequestMayChangeOnceItIsSent() throws Exception {
    Desk desk =
        TagwireGrpc.client(
            Desk.class, loopback.serveByName(TagwireGrpc.bind(Desk.class, new Clerk()), Map.of()));
    Note reused = new Note("", 0, new ArrayList<>());
    Inbox<Note> joined = new Inbox<>();

    StreamObserver<Note> requests = desk.join(joined);
    for (int i = 0; i < 5; i++) {
      requests.onNext(reused);
      reused.parts().add(NOTE);
    }
    requests.onCompleted();

    assertThat(joined.all().get(0).parts())
        .map(note -> note.parts().size())
        .containsExactly(0, 1, 2, 3, 4);
  }

  @Test
  void aRetrySendsTheRequestAsItWas() throws Exception {
    Map<String, ?> retry =
        Map.of(
            "maxAttempts",
            2.0,
            "initialBackoff",
            "0.01s",
            "maxBackoff",
            "0.01s",
            "backoffMultiplier",
            1.0,
            "retryableStatusCodes",
            List.of("UNAVAILABLE"));
    CompletableFuture<Note> firstAnswer = new CompletableFuture<>();
    AtomicInteger attempts = new AtomicInteger();
    Later server =
        note ->
            attempts.getAndIncrement() == 0 ? firstAnswer : CompletableFuture.completedFuture(note);
    ManagedChannel channel =
        loopback.serveByName(
            TagwireGrpc.bind(Later.class, server),
            Map.of(
                "methodConfig", List.of(Map.of("name", List.of(Map.of()), "retryPolicy", retry))));
    Note reused = new Note("", 0, new ArrayList<>());

    CompletableFuture<Note> answer = TagwireGrpc.client(Later.class, channel).echo(reused);
    reused.parts().add(NOTE);
    firstAnswer.completeExceptionally(Status.UNAVAILABLE.asRuntimeException());

    assertThat(await(answer).parts()).isEmpty();
    assertThat(attempts).hasValue(2);
  }

  @Test
  void aRequestThatDoesNotEncodeEndsItsCallWhileARetryIsPending() throws Exception {
    Map<String, ?> retry =
        Map.of(
            "maxAttempts",
            2.0,
            "initialBackoff",
            "600s",
            "maxBackoff",
            "600s",
            "backoffMultiplier",
            1.0,
            "retryableStatusCodes",
            List.of("UNAVAILABLE"));
    Joiner unavailable =
        joined -> {
          throw Status.UNAVAILABLE.asRuntimeException();
        };
    ManagedChannel channel =
        loopback.serveByName(
            TagwireGrpc.bind(Joiner.class, unavailable),
            Map.of(
                "methodConfig", List.of(Map.of("name", List.of(Map.of()), "retryPolicy", retry))));
    Desk desk = TagwireGrpc.client(Desk.class, channel);
    Note bad = new Note("\ud800", 0);
    Inbox<Note> joined = new Inbox<>();

    StreamObserver<Note> requests = desk.join(joined);
    requests.onNext(NOTE);
    // A later call on the same connection gives the first attempt the time to fail.
    assertThatThrownBy(desk::ping).hasMessageStartingWith("UNIMPLEMENTED");
    requests.onNext(bad);
    requests.onNext(NOTE);
    requests.onCompleted();

    assertThat(
            List.of(
                await(joined.end),
                Status.fromThrowable(catchThrowable(() -> desk.echo(bad))),
                Status.fromThrowable(
                    catchThrowable(
                        () -> await(TagwireGrpc.client(Later.class, channel).echo(bad))))))
        .allSatisfy(
            status -> {
              assertThat(status.getCode()).isEqualTo(Status.Code.CANCELLED);
              assertThat(status.getDescription()).startsWith("Note.text");
            });
  }

  @Test
  void aMethodThatTheServerLacksIsUnimplemented() throws Exception {
    Desk desk =
        TagwireGrpc.client(
            Desk.class, loopback.serve(TagwireGrpc.bind(Blocking.class, note -> note)));
    assertThatThrownBy(desk::ping).hasMessageStartingWith("UNIMPLEMENTED");
  }
}
