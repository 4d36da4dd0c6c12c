/** A family of events on one Kafka topic. */
@NullMarked
package dev.tagwire.examples.kafka;

import org.jspecify.annotations.NullMarked;
