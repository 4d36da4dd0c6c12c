/** The Gradle plugin {@code dev.tagwire}. */
@NullMarked
package dev.tagwire.gradle;

import org.jspecify.annotations.NullMarked;
