package dev.tagwire.internal.values;

import dev.tagwire.internal.wire.Failure;
import dev.tagwire.internal.wire.SafeText;
import java.net.Inet6Address;
import java.net.InetAddress;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URL;
import java.net.UnknownHostException;

/** Converts URLs and IP addresses to text and back, and never asks the network. */
final class Addresses {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";

  private Addresses() {}

  static String printUrl(URL url) {
    String text = url.toExternalForm();
    try {
      parseUrl(text);
    } catch (IllegalArgumentException e) {
      throw Failure.invalid(
          "the URL '"
              + SafeText.shorten(text)
              + "' needs a handler of its own, so it could not be decoded again",
          "use a URI",
          e);
    }
    return text;
  }

  static URL parseUrl(String text) {
    try {
      return new URL(text);
    } catch (MalformedURLException e) {
      throw new IllegalArgumentException(e);
    }
  }

  /** The scope is written as its number, because its name would have to be looked up. */
  static String print(InetAddress address) {
    String text = address.getHostAddress();
    int scope = text.indexOf('%');
    if (!(address instanceof Inet6Address six)) {
      return text;
    }
    text = scope < 0 ? text : text.substring(0, scope) + "%" + six.getScopeId();
    if (!parse(text).equals(address)) {
      throw Failure.value(
          "the address " + text + " would be decoded as one of IPv4",
          "create it with InetAddress.getByAddress");
    }
    return text;
  }

  static InetAddress parse(String text) {
    try {
      if (text.matches(OCTET + "(\\." + OCTET + "){3}")) {
        return InetAddress.getByName(text);
      }
      if (!text.matches("[\\p{XDigit}:.]{2,45}(%\\d{1,9})?")) {
        throw new IllegalArgumentException("not an IP address");
      }
      // URI accepts only a valid address in brackets, and getByName looks up no such literal.
      return InetAddress.getByName(URI.create("//[" + text + "]").getHost());
    } catch (UnknownHostException e) {
      throw new IllegalArgumentException(e);
    }
  }
}
