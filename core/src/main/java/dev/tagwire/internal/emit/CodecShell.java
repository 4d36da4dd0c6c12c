package dev.tagwire.internal.emit;

import dev.tagwire.internal.code.ClassFile;
import dev.tagwire.internal.code.Expr;

/**
 * The part of a codec's class that depends on its host: the declaration, the constructors, and
 * where its constants come from.
 */
public interface CodecShell {
  ClassFile file();

  /** Returns the code that loads a constant. {@link CodecClass} lists what stands for what. */
  Expr constant(Class<?> type, Object value);

  /** Returns another instance of the codec, which holds the variables of a wide message. */
  Expr newInstance();

  /** Adds what is left once all constants are known, and returns the class file. */
  byte[] finish();
}
