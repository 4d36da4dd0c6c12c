/** Exports, imports and compares schemas, and provides dynamic messages and the text format. */
@SuppressWarnings("module") // The modules that it exports to are built after it.
module dev.tagwire.schema {
  requires transitive dev.tagwire;
  requires org.apache.commons.io;
  requires static org.jspecify;

  exports dev.tagwire.schema;
  exports dev.tagwire.schema.wellknown;
  exports dev.tagwire.schema.internal.compat to
      dev.tagwire.log;
  exports dev.tagwire.schema.internal.descriptor to
      dev.tagwire.json,
      dev.tagwire.log;
  exports dev.tagwire.schema.internal.dynamic to
      dev.tagwire.json,
      dev.tagwire.log;
  exports dev.tagwire.schema.internal.export to
      dev.tagwire.grpc,
      dev.tagwire.json,
      dev.tagwire.log;
  exports dev.tagwire.schema.internal.service to
      dev.tagwire.grpc;

  // These packages contain message classes, which core must be able to access.
  opens dev.tagwire.schema.internal.compat to
      dev.tagwire;
  opens dev.tagwire.schema.internal.descriptor to
      dev.tagwire;
  opens dev.tagwire.schema.internal.export to
      dev.tagwire;
  opens dev.tagwire.schema.wellknown to
      dev.tagwire;

  uses dev.tagwire.schema.internal.dynamic.CodecDescriber;

  provides dev.tagwire.schema.internal.dynamic.CodecDescriber with
      dev.tagwire.schema.internal.export.DescriberService;
}
