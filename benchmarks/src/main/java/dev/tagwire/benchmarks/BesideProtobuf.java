package dev.tagwire.benchmarks;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/** Tagwire and protobuf-java on real files, and on the shapes that are hardest for Tagwire. */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls the setup.
public class BesideProtobuf extends JmhDefaults {
  @Param({
    "descriptors",
    "descriptors-immutable",
    "translations",
    "place-names",
    "boxed",
    "short-runs",
    "sparse-record",
    "sorted-maps"
  })
  public String workload;

  private Job job;

  @Setup
  public void setUp(BenchmarkParams run) throws IOException {
    job = Job.ofBenchmark(run.getBenchmark(), Workload.named(workload));
  }

  @Benchmark
  public Object tagwireEncode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object tagwireDecode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object protobufJavaEncode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object protobufJavaDecode() throws IOException {
    return job.next();
  }
}
