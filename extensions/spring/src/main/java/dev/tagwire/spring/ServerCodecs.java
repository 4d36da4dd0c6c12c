package dev.tagwire.spring;

import dev.tagwire.Codecs;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.codec.DecoderHttpMessageReader;
import org.springframework.http.codec.EncoderHttpMessageWriter;
import org.springframework.http.codec.HttpMessageReader;
import org.springframework.http.codec.HttpMessageWriter;
import org.springframework.http.codec.ServerCodecConfigurer;
import org.springframework.util.unit.DataSize;

/**
 * A server's codecs, with Tagwire's at the end. Spring would put a custom codec first, and clients
 * that accept any media type would then stop getting JSON.
 */
final class ServerCodecs implements ServerCodecConfigurer {
  private final ServerCodecConfigurer others;
  private final BodyTypes types;
  private final @Nullable DataSize maxRequestSize;
  private final ExposurePolicy exposure;

  ServerCodecs(ServerCodecConfigurer others, Codecs codecs, @Nullable DataSize maxRequestSize) {
    this.others = others;
    this.types = new BodyTypes(codecs);
    this.maxRequestSize = maxRequestSize;
    this.exposure = new ExposurePolicy(this, codecs);
  }

  /** Returns the policy, once it knows the mix-ins of the Jackson codecs as they are now. */
  private ExposurePolicy exposure() {
    List<Object> codecs = new ArrayList<>();
    for (HttpMessageWriter<?> writer : others.getWriters()) {
      codecs.add(
          writer instanceof EncoderHttpMessageWriter<?> wrapper ? wrapper.getEncoder() : writer);
    }
    for (HttpMessageReader<?> reader : others.getReaders()) {
      codecs.add(
          reader instanceof DecoderHttpMessageReader<?> wrapper ? wrapper.getDecoder() : reader);
    }
    exposure.addMixInsOf(codecs);
    return exposure;
  }

  @Override
  public List<HttpMessageReader<?>> getReaders() {
    List<HttpMessageReader<?>> readers = new ArrayList<>(others.getReaders());
    readers.add(
        new ReactiveReader(types, RequestLimit.of(types.codecs, maxRequestSize), exposure()));
    return readers;
  }

  @Override
  public List<HttpMessageWriter<?>> getWriters() {
    List<HttpMessageWriter<?>> writers = new ArrayList<>(others.getWriters());
    writers.add(new ReactiveWriter(types, exposure(), List.copyOf(writers)));
    return writers;
  }

  @Override
  public ServerDefaultCodecs defaultCodecs() {
    return others.defaultCodecs();
  }

  @Override
  public CustomCodecs customCodecs() {
    return others.customCodecs();
  }

  @Override
  public void registerDefaults(boolean registerDefaults) {
    others.registerDefaults(registerDefaults);
  }

  @Override
  public ServerCodecConfigurer clone() {
    return new ServerCodecs(others.clone(), types.codecs, maxRequestSize);
  }
}
