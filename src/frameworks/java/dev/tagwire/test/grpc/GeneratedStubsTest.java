package dev.tagwire.test.grpc;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.Empty;
import dev.tagwire.grpc.TagwireGrpc;
import dev.tagwire.grpc.TagwireMarshaller;
import dev.tagwire.test.Note;
import dev.tagwire.test.peer.DeskGrpc;
import dev.tagwire.test.peer.Peer;
import io.grpc.CallOptions;
import io.grpc.ManagedChannel;
import io.grpc.MethodDescriptor;
import io.grpc.ServiceDescriptor;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Each side of Tagwire against the other side of protoc's stubs, in all four types of call. */
class GeneratedStubsTest {
  private static final Note DEEP =
      new Note("Grüße 🌍", -7, List.of(new Note("", 0), new Note("x".repeat(200_000), 1)));
  private static final List<Note> SENT = List.of(new Note("a", 1), new Note("", 0), DEEP);

  @RegisterExtension final Loopback loopback = new Loopback();

  @Test
  void theirClientCallsOurServer() throws Exception {
    ManagedChannel channel = loopback.serve(TagwireGrpc.bind(Desk.class, new Clerk()));
    DeskGrpc.DeskBlockingStub blocking = DeskGrpc.newBlockingStub(channel);
    DeskGrpc.DeskStub stub = DeskGrpc.newStub(channel);

    assertThat(blocking.echo(DEEP.toPeer())).isEqualTo(DEEP.toPeer());
    assertThat(blocking.withCompression("gzip").echo(DEEP.toPeer())).isEqualTo(DEEP.toPeer());
    assertThat(blocking.ping(Empty.getDefaultInstance())).isEqualTo(Empty.getDefaultInstance());
    checkStreams(
        (note, copies) -> stub.repeat(note.toPeer(), toOurs(copies)),
        joined -> toTheirs(stub.join(toOurs(joined))),
        answers -> toTheirs(stub.chat(toOurs(answers))));
  }

  @Test
  void ourClientCallsTheirServer() throws Exception {
    Desk desk = TagwireGrpc.client(Desk.class, loopback.serve(new Generated().bindService()));

    assertThat(desk.echo(DEEP)).isEqualTo(DEEP);
    assertThat(TagwireGrpc.withOptions(desk, options -> options.withCompression("gzip")).echo(DEEP))
        .isEqualTo(DEEP);
    desk.ping();
    checkStreams(desk::repeat, desk::join, desk::chat);
  }

  @Test
  void aMarshallerServesADescriptorOfOnesOwn() throws Exception {
    TagwireMarshaller<Note> notes = new TagwireMarshaller<>(Note.class);
    MethodDescriptor<Note, Note> echo = DeskGrpc.getEchoMethod().toBuilder(notes, notes).build();
    ManagedChannel channel = loopback.serve(new Generated().bindService());

    assertThat(ClientCalls.blockingUnaryCall(channel, echo, CallOptions.DEFAULT, DEEP))
        .isEqualTo(DEEP);
    assertThat(notes.stream(DEEP)).hasBinaryContent(DEEP.toPeer().toByteArray());
    assertThat(notes.parse(DEEP.toPeer().toByteString().newInput())).isEqualTo(DEEP);
  }

  @Test
  void theMethodsHaveTheSameNamesAndTypes() {
    Function<ServiceDescriptor, List<String>> methods =
        service ->
            service.getMethods().stream()
                .map(method -> method.getFullMethodName() + method.getType())
                .toList();
    assertThat(methods.apply(TagwireGrpc.bind(Desk.class, new Clerk()).getServiceDescriptor()))
        .isEqualTo(methods.apply(DeskGrpc.getServiceDescriptor()));
  }

  private static void checkStreams(
      BiConsumer<Note, StreamObserver<Note>> repeat,
      UnaryOperator<StreamObserver<Note>> join,
      UnaryOperator<StreamObserver<Note>> chat)
      throws InterruptedException {
    Inbox<Note> copies = new Inbox<>();
    repeat.accept(new Note("r", 3), copies);
    assertThat(copies.all()).containsExactly(new Note("r", 0), new Note("r", 1), new Note("r", 2));

    Inbox<Note> joined = new Inbox<>();
    StreamObserver<Note> parts = join.apply(joined);
    SENT.forEach(parts::onNext);
    parts.onCompleted();
    assertThat(joined.all()).containsExactly(new Note("joined", 3, SENT));

    Inbox<Note> answers = new Inbox<>();
    StreamObserver<Note> questions = chat.apply(answers);
    for (Note note : SENT) {
      questions.onNext(note);
      assertThat(answers.next()).isEqualTo(new Note(note.text(), -note.count()));
    }
    questions.onCompleted();
    assertThat(answers.all()).isEmpty();
  }

  /** A server on the generated base class, with protobuf-java's messages on the wire. */
  static final class Generated extends DeskGrpc.DeskImplBase {
    private final Clerk clerk = new Clerk();

    @Override
    public void echo(Peer.Note note, StreamObserver<Peer.Note> response) {
      response.onNext(note);
      response.onCompleted();
    }

    @Override
    public void ping(Empty nothing, StreamObserver<Empty> response) {
      response.onNext(nothing);
      response.onCompleted();
    }

    @Override
    public void repeat(Peer.Note note, StreamObserver<Peer.Note> copies) {
      clerk.repeat(Note.of(note), toTheirs(copies));
    }

    @Override
    public StreamObserver<Peer.Note> join(StreamObserver<Peer.Note> joined) {
      return toOurs(clerk.join(toTheirs(joined)));
    }

    @Override
    public StreamObserver<Peer.Note> chat(StreamObserver<Peer.Note> answers) {
      return toOurs(clerk.chat(toTheirs(answers)));
    }
  }

  private static StreamObserver<Peer.Note> toOurs(StreamObserver<Note> target) {
    return new Mapped<>(Note::of, target);
  }

  private static StreamObserver<Note> toTheirs(StreamObserver<Peer.Note> target) {
    return new Mapped<>(Note::toPeer, target);
  }

  private record Mapped<A, B>(Function<A, B> mapping, StreamObserver<B> target)
      implements StreamObserver<A> {
    @Override
    public void onNext(A message) {
      target.onNext(mapping.apply(message));
    }

    @Override
    public void onError(Throwable failure) {
      target.onError(failure);
    }

    @Override
    public void onCompleted() {
      target.onCompleted();
    }
  }
}
