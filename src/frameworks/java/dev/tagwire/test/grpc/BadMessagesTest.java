package dev.tagwire.test.grpc;

import static dev.tagwire.test.grpc.Inbox.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.tagwire.Codecs;
import dev.tagwire.DecodeException;
import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.grpc.TagwireGrpc;
import dev.tagwire.test.Note;
import dev.tagwire.test.peer.DeskGrpc;
import io.grpc.CallOptions;
import io.grpc.ForwardingServerCallListener;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.ServerCall;
import io.grpc.ServerCallHandler;
import io.grpc.ServerInterceptor;
import io.grpc.ServerInterceptors;
import io.grpc.ServerServiceDefinition;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BadMessagesTest {
  private static final MethodDescriptor.Marshaller<byte[]> RAW =
      new MethodDescriptor.Marshaller<>() {
        @Override
        public InputStream stream(byte[] bytes) {
          return new ByteArrayInputStream(bytes);
        }

        @Override
        public byte[] parse(InputStream stream) {
          try {
            return stream.readAllBytes();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        }
      };

  @RegisterExtension final Loopback loopback = new Loopback();

  private static StreamObserver<byte[]> open(
      ManagedChannel channel, String method, Inbox<byte[]> responses) {
    MethodDescriptor<byte[], byte[]> raw =
        MethodDescriptor.newBuilder(RAW, RAW)
            .setFullMethodName("desk.Desk/" + method)
            .setType(MethodDescriptor.MethodType.BIDI_STREAMING)
            .build();
    return ClientCalls.asyncBidiStreamingCall(channel.newCall(raw, CallOptions.DEFAULT), responses);
  }

  private static Inbox<byte[]> send(ManagedChannel channel, String method, byte[] request) {
    Inbox<byte[]> responses = new Inbox<>();
    StreamObserver<byte[]> requests = open(channel, method, responses);
    requests.onNext(request);
    requests.onCompleted();
    return responses;
  }

  @ParameterizedTest
  @ValueSource(strings = {"Echo", "Repeat", "Join", "Chat"})
  void aRequestThatDoesNotDecodeFailsItsCallAloneWithThePath(String method) throws Exception {
    ManagedChannel channel = loopback.serve(TagwireGrpc.bind(Desk.class, new Clerk()));
    Inbox<Note> answers = new Inbox<>();
    StreamObserver<Note> neighbour = TagwireGrpc.client(Desk.class, channel).chat(answers);

    Inbox<byte[]> responses = send(channel, method, Note.damaged());

    assertThat(await(responses.end).getCode()).isEqualTo(Status.Code.INTERNAL);
    assertThat(await(responses.end).getDescription())
        .startsWith("Note.parts[1].text: the string is not valid UTF-8");
    assertThat(responses.received).isEmpty();
    neighbour.onNext(new Note("still here", 1));
    assertThat(answers.next()).isEqualTo(new Note("still here", -1));
  }

  @Test
  void theImplementationSeesItAsCancelledAndGetsNothingAfterIt() throws Exception {
    Inbox<Note> seen = new Inbox<>();
    CompletableFuture<StreamObserver<Note>> opened = new CompletableFuture<>();
    Desk server =
        new Clerk() {
          @Override
          public StreamObserver<Note> chat(StreamObserver<Note> answers) {
            opened.complete(answers);
            return seen;
          }
        };
    StreamObserver<byte[]> requests =
        open(loopback.serve(TagwireGrpc.bind(Desk.class, server)), "Chat", new Inbox<>());
    List.of(new byte[0], Note.damaged(), new byte[0]).forEach(requests::onNext);
    requests.onCompleted();

    assertThat(await(seen.end).getCode()).isEqualTo(Status.Code.CANCELLED);
    assertThat(seen.received).containsExactly(new Note("", 0));
    assertThat(((ServerCallStreamObserver<Note>) await(opened)).isCancelled()).isTrue();
    // Many services answer an error so, and it must not throw.
    await(opened).onError(Status.ABORTED.asRuntimeException());
  }

  @ParameterizedTest
  @ValueSource(strings = {"identity", "gzip"})
  void theCodecsLimitIsExact(String compression) throws Exception {
    Codecs small = Codecs.builder().maxMessageBytes(100).build();
    ManagedChannel channel = loopback.serve(TagwireGrpc.bind(Desk.class, new Clerk(), small));
    DeskGrpc.DeskBlockingStub stub = DeskGrpc.newBlockingStub(channel).withCompression(compression);

    assertThat(stub.echo(new Note("x".repeat(98), 0).toPeer()).getSerializedSize()).isEqualTo(100);
    assertThatThrownBy(() -> stub.echo(new Note("x".repeat(99), 0).toPeer()))
        .hasMessageStartingWith("RESOURCE_EXHAUSTED")
        .hasMessageContaining("limit of 100 bytes");
  }

  record Picky(@Field(1) String text, @Field(2) Map<String, Picky> inner) {
    Picky {
      if ("no".equals(text)) {
        throw new IllegalArgumentException("secret");
      }
    }
  }

  @RpcService
  @ProtoName("desk.Desk")
  interface PickyDesk {
    void echo(Picky picky);
  }

  record Sloppy(@Field(1) String text, @Field(2) Map<String, Sloppy> inner) {}

  @ParameterizedTest
  @ValueSource(ints = {0, 40})
  void whatAConstructorThrowsStaysOnTheServerAndALongPathStillArrives(int depth) throws Exception {
    Sloppy request = new Sloppy("no", Map.of());
    for (int i = 0; i < depth; i++) {
      request = new Sloppy("", Map.of("it threw " + "語".repeat(50), request));
    }
    Inbox<byte[]> responses =
        send(
            loopback.serve(TagwireGrpc.bind(PickyDesk.class, picky -> {})),
            "Echo",
            Serializer.encode(request));

    assertThat(await(responses.end).getDescription())
        .startsWith("Picky")
        .endsWith("the server's code rejected the value; see the server's log");
  }

  @Test
  void aBadRequestStaysBadWhereAnInterceptorCopiesIt() throws Exception {
    ServerInterceptor copier =
        new ServerInterceptor() {
          @Override
          public <Q, R> ServerCall.Listener<Q> interceptCall(
              ServerCall<Q, R> call, Metadata headers, ServerCallHandler<Q, R> next) {
            MethodDescriptor<Q, R> method = call.getMethodDescriptor();
            return new ForwardingServerCallListener.SimpleForwardingServerCallListener<>(
                next.startCall(call, headers)) {
              @Override
              public void onMessage(Q request) {
                super.onMessage(method.parseRequest(method.streamRequest(request)));
              }
            };
          }
        };
    Codecs small = Codecs.builder().maxMessageBytes(100).build();
    ManagedChannel channel =
        loopback.serve(
            ServerInterceptors.intercept(TagwireGrpc.bind(Desk.class, new Clerk(), small), copier));

    assertThat(await(send(channel, "Echo", Note.damaged()).end).getDescription())
        .startsWith("Note.parts[1].text");
    assertThat(
            await(send(channel, "Echo", new Note("x".repeat(200), 0).toPeer().toByteArray()).end)
                .isOk())
        .isFalse();
  }

  @Test
  void aRequestThatDoesNotEncodeHasThePathInItsCause() throws Exception {
    Desk desk = loopback.client(Desk.class, new Clerk());
    desk.ping();
    Note bad = new Note("\ud800", 0);
    Inbox<Note> copies = new Inbox<>();
    desk.repeat(bad, copies);

    assertThat(
            List.of(Status.fromThrowable(catchThrowable(() -> desk.echo(bad))), await(copies.end)))
        .allSatisfy(
            status ->
                assertThat(status.asException())
                    .hasMessageStartingWith("CANCELLED")
                    .rootCause()
                    .hasMessageStartingWith("Note.text"));
  }

  @Test
  void aResponseThatDoesNotDecodeHasThePathInItsCause() throws Exception {
    ServerServiceDefinition damaged =
        ServerServiceDefinition.builder("desk.Desk")
            .addMethod(
                DeskGrpc.getEchoMethod().toBuilder(RAW, RAW).build(),
                ServerCalls.asyncUnaryCall(
                    (request, response) -> {
                      response.onNext(Note.damaged());
                      response.onCompleted();
                    }))
            .build();
    Desk desk = TagwireGrpc.client(Desk.class, loopback.serve(damaged));

    assertThatThrownBy(() -> desk.echo(new Note("", 0)))
        .isInstanceOf(StatusRuntimeException.class)
        .rootCause()
        .isInstanceOfSatisfying(
            DecodeException.class, e -> assertThat(e.path()).isEqualTo("Note.parts[1].text"));
  }
}
