package dev.tagwire.schema.internal.export;

import dev.tagwire.Codec;
import dev.tagwire.schema.internal.descriptor.LinkedMessage;
import dev.tagwire.schema.internal.dynamic.CodecDescriber;

/** Offers the {@link Describer} to the packages below this one. */
public final class DescriberService implements CodecDescriber {
  public DescriberService() {}

  @Override
  public LinkedMessage describe(Codec<?> codec) {
    return Describer.messageForText(codec);
  }
}
