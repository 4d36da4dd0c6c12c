package dev.tagwire.internal.emit;

/** Writes the field of one tag. */
interface FieldWriter {
  int number();

  /** The bytes that must be reserved for it; 0 if it reserves its own. */
  default int room() {
    return 0;
  }

  void write(WriteMethod out);
}
