package dev.tagwire.internal.values;

import dev.tagwire.annotations.Adapter;
import dev.tagwire.internal.wire.Failure;

/** Stands for a {@code Void} inside a container or an {@code Optional}, which can only be empty. */
public final class NoValue implements Adapter<Void, byte[]> {
  public NoValue() {}

  @Override
  public byte[] toWire(Void value) {
    throw new ClassCastException("no object is a Void");
  }

  @Override
  public Void fromWire(byte[] bytes) {
    throw Failure.value(
        "the input has a value where the type argument is Void",
        "decode it with the type argument that the writer has used");
  }
}
