package dev.tagwire.schema.internal.export;

/** What a schema is made for. */
enum Purpose {
  /** JSON and the text format. It is never written to files, and its enums follow Java's rules. */
  TEXT,
  /** A record log. It has only the types that the records use, and no options. */
  LOG,
  /** Other people and their tools. It has the files and options that the annotations state. */
  EXPORT
}
