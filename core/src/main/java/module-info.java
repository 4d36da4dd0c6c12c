/** Generated Protobuf codecs for annotated classes and records. */
@SuppressWarnings("module") // The schema module is built after this one.
module dev.tagwire {
  requires transitive dev.tagwire.annotations;
  requires static net.bytebuddy;
  requires static java.sql;
  requires static org.jspecify;

  exports dev.tagwire;

  // No API. Codecs live in the user's module, and call into these three.
  exports dev.tagwire.internal.runtime;
  exports dev.tagwire.internal.values;
  exports dev.tagwire.internal.wire;
  exports dev.tagwire.internal.model to
      dev.tagwire.schema;
}
