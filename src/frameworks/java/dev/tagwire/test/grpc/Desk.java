package dev.tagwire.test.grpc;

import dev.tagwire.annotations.ProtoName;
import dev.tagwire.annotations.RpcService;
import dev.tagwire.annotations.SingleResponse;
import dev.tagwire.test.Note;
import io.grpc.stub.StreamObserver;

@RpcService
@ProtoName("desk.Desk")
interface Desk {
  Note echo(Note note);

  void ping();

  void repeat(Note note, StreamObserver<Note> copies);

  @SingleResponse
  StreamObserver<Note> join(StreamObserver<Note> joined);

  StreamObserver<Note> chat(StreamObserver<Note> answers);
}
