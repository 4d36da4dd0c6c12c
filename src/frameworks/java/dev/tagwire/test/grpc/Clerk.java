package dev.tagwire.test.grpc;

import dev.tagwire.test.Note;
import io.grpc.stub.StreamObserver;
import java.util.List;
import java.util.stream.IntStream;

/** The service's usual work. A test overrides what it is about. */
class Clerk implements Desk {
  @Override
  public Note echo(Note note) {
    return note;
  }

  @Override
  public void ping() {}

  @Override
  public void repeat(Note note, StreamObserver<Note> copies) {
    IntStream.range(0, note.count()).forEach(i -> copies.onNext(new Note(note.text(), i)));
    copies.onCompleted();
  }

  @Override
  public StreamObserver<Note> join(StreamObserver<Note> joined) {
    return new Inbox<>() {
      @Override
      public void onCompleted() {
        joined.onNext(new Note("joined", received.size(), List.copyOf(received)));
        joined.onCompleted();
      }
    };
  }

  @Override
  public StreamObserver<Note> chat(StreamObserver<Note> answers) {
    return new Inbox<>() {
      @Override
      public void onNext(Note note) {
        answers.onNext(new Note(note.text(), -note.count()));
      }

      @Override
      public void onCompleted() {
        answers.onCompleted();
      }
    };
  }
}
