/** Schemas: export, import, compatibility and dynamic messages. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.tagwire.schema {
  requires transitive dev.tagwire;
  requires static org.jspecify;

  exports dev.tagwire.schema;
  exports dev.tagwire.schema.wellknown;
  exports dev.tagwire.schema.internal.tree to
      dev.tagwire.json,
      dev.tagwire.log;
  exports dev.tagwire.schema.internal to
      dev.tagwire.grpc;
  exports dev.tagwire.schema.internal.rpc to
      dev.tagwire.grpc;

  // These hold messages.
  opens dev.tagwire.schema.internal to
      dev.tagwire;
  opens dev.tagwire.schema.wellknown to
      dev.tagwire;
}
