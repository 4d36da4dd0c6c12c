/** The annotations that map a class to a Protobuf message. */
module dev.tagwire.annotations {
  requires static org.jspecify;

  exports dev.tagwire.annotations;
}
