/** Stores messages in append-only files, with checksums and their schema. */
@SuppressWarnings("requires-automatic") // lz4-java is an automatic module.
module dev.tagwire.log {
  requires transitive dev.tagwire.schema;
  requires static com.github.luben.zstd_jni;
  requires static org.jspecify;
  requires static org.lz4.java;

  exports dev.tagwire.log;
}
