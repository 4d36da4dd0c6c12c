package dev.tagwire.benchmarks;

import java.io.IOException;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.infra.BenchmarkParams;

/**
 * Each library on the generated workloads. A method's name picks its library and direction, and
 * {@link Serdes} shows the calls.
 */
@State(Scope.Thread)
@SuppressWarnings("NullAway.Init") // JMH sets the parameter, and then calls the setup.
public class Libraries extends JmhDefaults {
  @Param({"scalars", "order", "numbers", "tree", "maps", "sparse", "text"})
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

  @Benchmark
  public Object wireEncode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object wireDecode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object protostuffEncode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object protostuffDecode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object protoStreamEncode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object protoStreamDecode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object kryoEncode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object kryoDecode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object foryEncode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object foryDecode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object jacksonEncode() throws IOException {
    return job.next();
  }

  @Benchmark
  public Object jacksonDecode() throws IOException {
    return job.next();
  }
}
