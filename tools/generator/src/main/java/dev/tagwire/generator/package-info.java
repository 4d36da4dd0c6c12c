/**
 * Writes codecs at build time, for the Maven plugin, the Gradle plugin and the command line. It is
 * no API.
 */
@NullMarked
package dev.tagwire.generator;

import org.jspecify.annotations.NullMarked;
