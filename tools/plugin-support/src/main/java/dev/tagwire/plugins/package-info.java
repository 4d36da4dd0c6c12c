/** What the Maven plugin and the Gradle plugin do alike. It is no API. */
@NullMarked
package dev.tagwire.plugins;

import org.jspecify.annotations.NullMarked;
