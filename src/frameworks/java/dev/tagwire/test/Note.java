package dev.tagwire.test;

import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Message;
import dev.tagwire.annotations.Presence;
import dev.tagwire.annotations.ProtoName;
import dev.tagwire.test.peer.Peer;
import java.util.HexFormat;
import java.util.List;

/** The same as {@code desk.Note}, for which protoc generates the peer's class. */
@ProtoName("desk.Note")
@Message(presence = Presence.IMPLICIT)
public record Note(@Field(1) String text, @Field(2) int count, @Field(3) List<Note> parts) {
  /** The text of its second part is the byte ff, which is no UTF-8. */
  private static final String DAMAGED = "1a001a030a01ff";

  public Note(String text, int count) {
    this(text, count, List.of());
  }

  public static Note of(Peer.Note peer) {
    return new Note(
        peer.getText(), peer.getCount(), peer.getPartsList().stream().map(Note::of).toList());
  }

  public Peer.Note toPeer() {
    return Peer.Note.newBuilder()
        .setText(text)
        .setCount(count)
        .addAllParts(parts.stream().map(Note::toPeer).toList())
        .build();
  }

  public static byte[] damaged() {
    return HexFormat.of().parseHex(DAMAGED);
  }
}
