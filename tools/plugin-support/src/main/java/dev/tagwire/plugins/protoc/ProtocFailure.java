package dev.tagwire.plugins.protoc;

/** A schema that cannot be compiled. Each tool words the advice with its own settings. */
@SuppressWarnings("serial") // Each tool turns it into its own exception.
public final class ProtocFailure extends RuntimeException {
  /** What the user must put right. */
  public enum Cause {
    /** The schema itself. The message has the advice, if there is any. */
    SCHEMA,
    /** The places in which imports are looked for. */
    IMPORT_PATH,
    /** The choice of the compiler. */
    COMPILER
  }

  public final Cause kind;

  ProtocFailure(Cause kind, String message) {
    super(message, null, false, false);
    this.kind = kind;
  }
}
