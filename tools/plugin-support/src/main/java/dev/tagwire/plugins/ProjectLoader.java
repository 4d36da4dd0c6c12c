package dev.tagwire.plugins;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Loads a project's classes. They share Tagwire's classes with the plugin, but cannot see Maven's.
 */
final class ProjectLoader extends URLClassLoader {
  private static final Pattern SHARED =
      Pattern.compile("dev\\.tagwire\\.(annotations\\.|internal\\.|schema\\.|[A-Z]).*");

  ProjectLoader(List<URL> urls) {
    super(urls.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  @Override
  protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
    return SHARED.matcher(name).matches()
        ? ProjectLoader.class.getClassLoader().loadClass(name)
        : super.loadClass(name, resolve);
  }
}
