package dev.tagwire.internal.emit;

import dev.tagwire.DefinitionException;
import dev.tagwire.internal.model.Member;
import dev.tagwire.internal.model.MessageModel;
import dev.tagwire.internal.model.Shape;
import dev.tagwire.internal.runtime.Settings;
import net.bytebuddy.jar.asm.ClassTooLargeException;
import net.bytebuddy.jar.asm.MethodTooLargeException;

/** Writes the class of one message's codec, with ByteBuddy's assembler. */
public final class CodecEmitter {
  /** HotSpot leaves a larger method interpreted. */
  private static final int MAX_METHOD_BYTES = 7_999;

  /**
   * With more fields, the JIT's C2 compiler runs out of room for the constructor's arguments, and
   * of inlining budget.
   */
  static final int MAX_FIELDS_IN_LOCALS = 48;

  private static final int FIRST_CHUNK_SIZE = 32;

  /** A class file can hold 65,535 constants, and every field needs fewer than 100. */
  private static final int FIELDS_THAT_ALWAYS_FIT = 500;

  /**
   * The JIT's C1 compiler inlines each method handle fully, and gives up on a method with a few
   * dozen.
   */
  private static final int HANDLES_IN_A_METHOD = 12;

  private CodecEmitter() {}

  public static CodecClass emit(MessageModel model, Settings settings, CodecHost host) {
    try {
      return narrowOrWide(model, settings, host);
    } catch (ClassTooLargeException | MethodTooLargeException e) {
      throw new DefinitionException(
          model.key().type().toString(),
          "it has more fields than one class file can handle",
          "move some into nested messages");
    }
  }

  /** Whether {@link #emit} could find that the codec fits no class file. */
  public static boolean mayBeTooWide(MessageModel model) {
    return countFields(model) > FIELDS_THAT_ALWAYS_FIT;
  }

  private static int countFields(MessageModel model) {
    int fields = 0;
    for (Member member : model.members()) {
      fields += member.shape() instanceof Shape.Choice choice ? choice.cases().size() : 1;
    }
    return fields;
  }

  private static CodecClass narrowOrWide(MessageModel model, Settings settings, CodecHost host) {
    if (countFields(model) <= MAX_FIELDS_IN_LOCALS) {
      ClassBuilder narrow =
          attempt(new EmitContext(model, settings, host, Integer.MAX_VALUE), false);
      if (narrow.handles() > HANDLES_IN_A_METHOD) {
        narrow = attempt(new EmitContext(model, settings, host, HANDLES_IN_A_METHOD), false);
      }
      if (narrow.largestMethod() <= MAX_METHOD_BYTES) {
        return narrow.build();
      }
    }
    // Sizes are measured, not estimated. Tiny chunks would only move the bytes to their caller.
    for (int chunkSize = FIRST_CHUNK_SIZE; ; chunkSize /= 2) {
      ClassBuilder wide = attempt(new EmitContext(model, settings, host, chunkSize), true);
      if (wide.largestMethod() <= MAX_METHOD_BYTES || chunkSize <= FIRST_CHUNK_SIZE / 2) {
        return wide.build();
      }
    }
  }

  private static ClassBuilder attempt(EmitContext context, boolean wide) {
    Encoder.emit(context);
    Decoder.emit(context, wide);
    return context.target;
  }
}
