/** gRPC for annotated classes and interfaces. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"}) // gRPC has no others.
module dev.tagwire.grpc {
  requires transitive dev.tagwire.schema;
  requires transitive io.grpc;
  requires transitive io.grpc.stub;
  requires static org.jspecify;

  exports dev.tagwire.grpc;

  // It holds the messages of server reflection.
  opens dev.tagwire.grpc to
      dev.tagwire;
}
