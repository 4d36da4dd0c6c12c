/** Kafka's serializers for annotated classes. Start at {@link dev.tagwire.kafka.TagwireSerde}. */
@NullMarked
package dev.tagwire.kafka;

import org.jspecify.annotations.NullMarked;
