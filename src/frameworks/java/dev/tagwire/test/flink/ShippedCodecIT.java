package dev.tagwire.test.flink;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tagwire.Codec;
import dev.tagwire.Codecs;
import dev.tagwire.TypeRef;
import dev.tagwire.annotations.Adapter;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;
import org.junit.jupiter.api.Test;

class ShippedCodecIT {
  static final class Reversed implements Adapter<String, byte[]> {
    @Override
    public byte[] toWire(String text) {
      return new StringBuilder(text).reverse().toString().getBytes(UTF_8);
    }

    @Override
    public String fromWire(byte[] bytes) {
      return new StringBuilder(new String(bytes, UTF_8)).reverse().toString();
    }
  }

  record Encode(Codec<List<String>> codec) implements MapFunction<String, String> {
    @Override
    public String map(String text) {
      return HexFormat.of().formatHex(codec.encode(List.of(text)));
    }
  }

  @Test
  void aJobOnALocalClusterUsesTheCodecWithItsAdapter() throws Exception {
    Codec<List<String>> codec =
        Codecs.builder().adapter(new Reversed()).build().codec(new TypeRef<List<String>>() {});
    Configuration loopback =
        Configuration.fromMap(
            Map.of(
                "rest.bind-address",
                "127.0.0.1",
                "rest.address",
                "127.0.0.1",
                "rest.bind-port",
                "0",
                "jobmanager.bind-host",
                "127.0.0.1",
                "jobmanager.rpc.address",
                "127.0.0.1",
                "taskmanager.bind-host",
                "127.0.0.1",
                "taskmanager.host",
                "127.0.0.1"));
    StreamExecutionEnvironment flink =
        StreamExecutionEnvironment.createLocalEnvironment(1, loopback);

    assertThat(flink.fromData("ab", "c").map(new Encode(codec)).executeAndCollect(2))
        .containsExactly("0a026261", "0a0163");
  }
}
