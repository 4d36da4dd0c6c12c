package dev.tagwire.benchmarks;

import dev.tagwire.annotations.Field;
import java.util.List;
import java.util.function.Supplier;

/** Supplies the object to measure. */
public class SampleMessage implements Supplier<Object> {
  record Person(@Field(1) String name, @Field(2) int id, @Field(3) List<String> phones) {}

  @Override
  public Object get() {
    return new Person("Front desk", 7, List.of("555-0100"));
  }
}
