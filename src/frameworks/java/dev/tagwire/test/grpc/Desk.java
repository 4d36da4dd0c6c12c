package dev.tagwire.test.grpc;

import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.Rpc;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.test.Note;
import io.grpc.stub.StreamObserver;

@RpcService
@ProtoName("desk.Desk")
interface Desk {
  Note echo(Note note);

  void ping();

  void repeat(Note note, StreamObserver<Note> copies);

  @Rpc(singleResponse = true)
  StreamObserver<Note> join(StreamObserver<Note> joined);

  StreamObserver<Note> chat(StreamObserver<Note> answers);
}
