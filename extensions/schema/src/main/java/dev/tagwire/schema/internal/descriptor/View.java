package dev.tagwire.schema.internal.descriptor;

/**
 * The superclass of a public type that only shows an internal object. Tagwire's other modules reach
 * that object through {@link Views}, so the public type needs no method for it.
 */
public abstract class View<T> {
  final T target;

  protected View(T target) {
    this.target = target;
  }
}
