package dev.tagwire.benchmarks;

import dev.tagwire.benchmarks.Job.Direction;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** The results of races, as tables. */
final class SpeedTables {
  private SpeedTables() {}

  static String of(List<Race> races) {
    StringBuilder text = new StringBuilder();
    for (boolean real : new boolean[] {true, false}) {
      String kind = real ? "real files" : "generated workloads";
      List<Race> encoding = select(races, real, Direction.ENCODE);
      if (!encoding.isEmpty()) {
        text.append(times("Decoding " + kind, select(races, real, Direction.DECODE)));
        text.append(times("Encoding " + kind, encoding));
        if (!real) {
          text.append(sizes(encoding));
        }
      }
    }
    return text.toString();
  }

  /** One table for both directions, and for all workloads. */
  static String ofJson(List<Race> races) {
    Table table =
        new Table(
            "JSON",
            List.of("workload", "bytes", "print, ns", "JsonFormat", "parse, ns", "JsonFormat"));
    List<Race> printing =
        races.stream().filter(race -> race.direction == Direction.ENCODE).toList();
    List<Race> parsing = races.stream().filter(race -> race.direction == Direction.DECODE).toList();
    for (int i = 0; i < printing.size(); i++) {
      List<String> row =
          new ArrayList<>(
              List.of(
                  printing.get(i).workload.name(),
                  Table.whole(printing.get(i).job(Contender.TAGWIRE_JSON).bytes)));
      for (Race race : List.of(printing.get(i), parsing.get(i))) {
        row.addAll(
            List.of(
                Table.whole(race.nanos(Contender.TAGWIRE_JSON)),
                lead(race.lead(Contender.JSON_FORMAT))));
      }
      table.add(row);
    }
    table.add(
        List.of(
            "geometric mean",
            "",
            "",
            lead(meanLead(printing, Contender.JSON_FORMAT)),
            "",
            lead(meanLead(parsing, Contender.JSON_FORMAT))));
    return table.toString();
  }

  static String ofKafka(List<Race> races) {
    return ""
        + times("Kafka's deserializer", select(races, false, Direction.DECODE))
        + times("Kafka's serializer", select(races, false, Direction.ENCODE));
  }

  static Table ofPrebuilt(List<Race> races) {
    Table table =
        new Table(
            "Prebuilt codecs against those of run time", List.of("workload", "encode", "decode"));
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Race race : races) {
      rows.computeIfAbsent(race.workload.name(), name -> new ArrayList<>(List.of(name)))
          .add(Table.ratio(1 / race.lead(Contender.PREBUILT)));
    }
    rows.values().forEach(table::add);
    List<String> means = new ArrayList<>(List.of("geometric mean"));
    for (Direction direction : Direction.values()) {
      means.add(
          Table.ratio(
              1
                  / meanLead(
                      races.stream().filter(race -> race.direction == direction).toList(),
                      Contender.PREBUILT)));
    }
    table.add(means);
    return table;
  }

  static List<Race> select(List<Race> races, boolean real, Direction direction) {
    return races.stream()
        .filter(race -> race.workload.real() == real && race.direction == direction)
        .toList();
  }

  static double meanLead(List<Race> races, Contender peer) {
    return geometricMean(races, race -> race.lead(peer));
  }

  /** For the peers, sparse-record is sparse again, so it counts only where it is alone. */
  static double geometricMean(List<Race> races, ToDoubleFunction<Race> ratio) {
    return Math.exp(
        races.stream()
            .filter(race -> races.size() == 1 || !race.workload.name().equals("sparse-record"))
            .mapToDouble(race -> Math.log(ratio.applyAsDouble(race)))
            .average()
            .orElseThrow());
  }

  private static Table times(String heading, List<Race> races) {
    Set<Contender> peers = EnumSet.copyOf(races.get(0).contenders());
    peers.remove(races.get(0).tagwire());
    List<String> columns = new ArrayList<>(List.of("workload", "bytes", "Tagwire, ns"));
    peers.forEach(peer -> columns.add(peer.label));
    Table table = new Table(heading, columns);
    for (Race race : races) {
      List<String> row = row(race, peers, (r, peer) -> lead(r.lead(peer)));
      row.add(1, Table.whole(race.job(race.tagwire()).bytes));
      row.add(2, Table.whole(race.nanos(race.tagwire())));
      table.add(row);
    }
    List<String> means = new ArrayList<>(List.of("geometric mean", "", ""));
    peers.forEach(peer -> means.add(lead(meanLead(races, peer))));
    table.add(means);
    return table;
  }

  /** A loss stands out in bold. */
  private static String lead(double lead) {
    return lead < 0.995 ? "**" + Table.ratio(lead) + "**" : Table.ratio(lead);
  }

  private static Table sizes(List<Race> races) {
    Set<Contender> contenders = EnumSet.copyOf(races.get(0).contenders());
    contenders.remove(Contender.PROTOBUF_BUILD);
    List<String> columns = new ArrayList<>(List.of("workload"));
    contenders.forEach(contender -> columns.add(contender.label));
    Table table = new Table("Bytes on the wire", columns);
    for (Race race : races) {
      table.add(row(race, contenders, (r, contender) -> Table.whole(r.job(contender).bytes)));
    }
    return table;
  }

  private static List<String> row(
      Race race, Set<Contender> contenders, BiFunction<Race, Contender, String> cell) {
    List<String> row = new ArrayList<>(List.of(race.workload.name()));
    contenders.forEach(contender -> row.add(cell.apply(race, contender)));
    return row;
  }
}
