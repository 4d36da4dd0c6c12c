/** Kafka's serializers for annotated classes. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"}) // Kafka has no others.
module dev.tagwire.kafka {
  requires transitive dev.tagwire.schema;
  requires transitive kafka.clients;
  requires static org.jspecify;

  exports dev.tagwire.kafka;
}
