/** Converts annotated classes and dynamic messages to and from ProtoJSON. */
module dev.tagwire.json {
  requires transitive dev.tagwire.schema;
  requires com.fasterxml.jackson.core;
  requires static org.jspecify;

  exports dev.tagwire.json;
}
