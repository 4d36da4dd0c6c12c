# Kafka creates these from their names in its settings.
-keep class dev.tagwire.kafka.Tagwire* { public <init>(); }
