package dev.tagwire.test.grpc;

import static dev.tagwire.test.grpc.Inbox.await;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tagwire.Codecs;
import dev.tagwire.DefinitionException;
import dev.tagwire.annotations.Adapter;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.Rpc;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.grpc.TagwireGrpc;
import dev.tagwire.schema.Schema;
import dev.tagwire.test.Note;
import dev.tagwire.testkit.Protoc;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.StreamObserver;
import java.io.Closeable;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Future;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** What a service's interface may look like. */
class InterfacesTest {
  @RegisterExtension final Loopback loopback = new Loopback();

  interface Store<K, V> {
    V get(K key);

    List<? extends V> all();
  }

  interface Named {
    Note get(String key);
  }

  @RpcService
  interface Notes extends Store<String, Note>, Named {
    @Override
    Note get(String key);

    long size();

    CompletionStage<Void> forget(Instant before);

    @Rpc(name = "first_note", singleResponse = true)
    void first(StreamObserver<Note> response);

    default String textOf(String... keys) {
      return get(String.join("", keys)).text();
    }

    @Override
    String toString();
  }

  static final class OneNote implements Notes {
    @Override
    public Note get(String key) {
      return new Note(key, 1);
    }

    @Override
    public List<Note> all() {
      return List.of(get("a"), get(""));
    }

    @Override
    public long size() {
      return -1;
    }

    @Override
    public CompletionStage<Void> forget(Instant before) {
      return CompletableFuture.completedFuture(null);
    }

    @Override
    public void first(StreamObserver<Note> response) {
      response.onNext(get("first"));
      response.onCompleted();
    }
  }

  @Test
  void inheritedGenericAndPlainTypesAreCarried() throws Exception {
    Notes notes = loopback.client(Notes.class, new OneNote());
    Store<String, Note> store = notes;
    Named named = notes;
    Inbox<Note> first = new Inbox<>();
    notes.first(first);

    assertThat(List.of(notes.get("k"), store.get("k"), named.get("k")))
        .containsOnly(new Note("k", 1));
    assertThat(notes.all()).isEqualTo(new OneNote().all());
    assertThat(notes.size()).isEqualTo(-1);
    assertThat(await(notes.forget(Instant.EPOCH).toCompletableFuture())).isNull();
    assertThat(first.all()).containsExactly(new Note("first", 1));
    assertThat(notes.textOf("a", "b")).isEqualTo("ab");
    assertThat(new HashSet<>(List.of(notes, store))).hasSize(1);
    assertThat(notes.equals(named)).isTrue();
    assertThat(notes)
        .isNotEqualTo(TagwireGrpc.withOptions(notes, options -> options))
        .asString()
        .contains("grpc.Notes at ");
    assertThatThrownBy(() -> notes.get(null))
        .hasMessageContaining("Notes/Get: an argument is null");
  }

  @Test
  void theirSchemaSaysSo(@TempDir Path folder) throws Exception {
    Map<String, String> files = Schema.of(Notes.class).toProtoFiles();

    assertThat(Protoc.compile(folder, files).getFileList())
        .anyMatch(file -> file.getServiceCount() == 1);
    assertThat(files.get("dev/tagwire/test/grpc/grpc.proto"))
        .contains(
            """
            service Notes {
              rpc All(google.protobuf.Empty) returns (ListOfNote);
              rpc Forget(google.protobuf.Timestamp) returns (google.protobuf.Empty);
              rpc Get(ValueOfString) returns (desk.Note);
              rpc Size(google.protobuf.Empty) returns (ValueOfLong);
              rpc first_note(google.protobuf.Empty) returns (desk.Note);
            }
            """);
  }

  @RpcService
  interface Paths {
    record Parent(@Field(1) Path path) {}

    Parent parentOf(Path path);
  }

  static final class PathAsText implements Adapter<Path, String> {
    @Override
    public String toWire(Path path) {
      return path.toString();
    }

    @Override
    public Path fromWire(String text) {
      return Path.of(text);
    }
  }

  @Test
  void aConfigurationsAdaptersAreUsed() throws Exception {
    Codecs codecs = Codecs.builder().adapter(new PathAsText()).build();
    ManagedChannel channel =
        loopback.serve(
            TagwireGrpc.bind(Paths.class, path -> new Paths.Parent(path.getParent()), codecs));

    assertThat(TagwireGrpc.client(Paths.class, channel, codecs).parentOf(Path.of("a", "b")).path())
        .isEqualTo(Path.of("a"));
    assertThat(
            Schema.of(codecs, Paths.class).services().get(0).methods().get(0).output().fullName())
        .isEqualTo("dev.tagwire.test.grpc.Parent");
  }

  interface First {
    @Rpc(name = "one", singleResponse = true)
    void get(Note note, StreamObserver<? super Note> response);
  }

  interface Second {
    @Rpc(name = "two")
    void get(Note note, StreamObserver<? super Note> response);
  }

  @RpcService
  interface Redeclared extends First {
    @Override
    void get(Note note, StreamObserver<? super Note> response);
  }

  @Test
  void anOverrideKeepsTheOptionsOfItsParent() {
    assertThat(Schema.of(Redeclared.class).toProtoFiles().values())
        .anyMatch(file -> file.contains("rpc one(desk.Note) returns (desk.Note);"));
  }

  @RpcService
  public interface Open {
    Secret get();
  }

  record Secret() {}

  @Test
  void aPublicInterfaceCannotReturnAHiddenClassToAClient() throws Exception {
    ManagedChannel channel = loopback.serve(List.of());
    assertThatThrownBy(() -> TagwireGrpc.client(Open.class, channel))
        .hasMessageContaining(
            "Open.get: the client of a public interface cannot return the non-public type Secret");
  }

  @RpcService
  interface Wrong extends Closeable, First, Second {
    Note headers(Note note, Metadata headers);

    @SuppressWarnings("rawtypes") // That is the mistake.
    void raw(Note note, StreamObserver responses);

    Note pair(Note one, Note other);

    Iterator<Note> many(Note note);

    Future<Note> someday(Note note);

    Note both(Note note, StreamObserver<Note> responses);

    void first(StreamObserver<Note> responses, Note note);

    StreamObserver<Note> lonely(Note note);

    void narrow(Note note, ServerCallStreamObserver<Note> responses);

    void silent(StreamObserver<Void> responses);

    <T> T any(T value);

    Note twice(Note note);

    Note twice(String text);

    @Rpc(name = "a.b")
    void dotted();
  }

  @Test
  void allProblemsAreListedAtOnce() {
    assertThatThrownBy(() -> Schema.of(Wrong.class))
        .isInstanceOf(DefinitionException.class)
        .hasMessageContainingAll(
            "Wrong.pair: a method can have only one request parameter; put its 2 parameters into a record",
            "Wrong.many: its response is Iterator<Note>; for a stream of messages, use an io.grpc.stub.StreamObserver",
            "Wrong.someday: its response is Future<Note>; only the return type can be a future",
            "Wrong.both: it has both a return value and a StreamObserver for its responses",
            "Wrong.first: it has a StreamObserver that is not its last parameter",
            "Wrong.lonely: it returns a StreamObserver of requests, but its parameters do not match that",
            "Wrong.narrow: its observer is a io.grpc.stub.ServerCallStreamObserver; declare its observer as a StreamObserver",
            "Wrong.headers: io.grpc.Metadata cannot be a request",
            "Wrong.raw: its StreamObserver is raw",
            "Wrong.close: closing a client would call the server",
            "Wrong.get: it inherits different @Rpc annotations",
            "Wrong.silent: its response is Void; use dev.tagwire.schema.wellknown.Empty",
            "Wrong.any: its response: T",
            "Wrong: two methods have the RPC name 'Twice'",
            "Wrong.dotted: 'a.b' is not a valid RPC name");
    assertThatThrownBy(() -> TagwireGrpc.bind(Clerk.class, new Clerk()))
        .hasMessage("Clerk: it is not a service; use an interface that has @RpcService");
    assertThatThrownBy(() -> TagwireGrpc.withOptions(new Clerk(), options -> options))
        .hasMessageContaining("is not a Tagwire client");
  }

  @RpcService
  @ProtoName("desk.Note")
  interface Namesake {
    Note get();
  }

  @RpcService
  @ProtoName("desk.Note.Inner")
  interface Inside {
    Note get();
  }

  @RpcService
  @ProtoName(".desk")
  interface Around {
    Note get();
  }

  @RpcService
  @ProtoName("desk.Desk")
  interface OtherDesk {
    String echo(Note note);
  }

  @Test
  void namesThatProtocWouldRefuseAreErrors() {
    assertThatThrownBy(() -> Schema.of(Namesake.class))
        .hasMessageContaining("its name desk.Note is also the name of");
    assertThatThrownBy(() -> Schema.of(Inside.class))
        .hasMessageContaining("a service cannot be nested in a message");
    assertThatThrownBy(() -> Schema.of(Around.class))
        .hasMessageContaining("a message cannot be nested in a service");
    assertThatThrownBy(() -> Schema.of(Clerk.class))
        .hasMessageEndingWith("name an interface that has @RpcService");
  }

  interface Orders {
    @RpcService
    interface Api {
      void order();
    }
  }

  interface Users {
    @RpcService
    interface Api {
      void greet();
    }
  }

  @Test
  void twoServicesCannotShareANameByChance() {
    assertThatThrownBy(() -> Schema.of(Orders.Api.class, Users.Api.class))
        .hasMessageContaining("rename one with @ProtoName");
    assertThatThrownBy(
            () ->
                TagwireGrpc.withReflection(
                    TagwireGrpc.bind(Orders.Api.class, () -> {}),
                    TagwireGrpc.bind(Users.Api.class, () -> {})))
        .hasMessageContaining("Api is listed twice");
  }

  @Test
  void viewsOfOneServiceAreJoinedIfTheyAgree() {
    assertThat(Schema.of(CallsTest.Later.class, Desk.class, CallsTest.Joiner.class).toProtoFiles())
        .isEqualTo(Schema.of(Desk.class).toProtoFiles());
    assertThatThrownBy(() -> Schema.of(Desk.class, OtherDesk.class))
        .hasMessageContaining("its method Echo differs");
  }
}
