package dev.tagwire.internal.runtime;

/** Why a prebuilt codec cannot be used. */
@SuppressWarnings("serial") // It never leaves the library.
final class Stale extends RuntimeException {
  Stale(String reason) {
    super(reason, null, false, false);
  }
}
