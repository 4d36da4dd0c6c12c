package dev.tagwire.benchmarks;

import dev.tagwire.benchmarks.Job.Direction;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;

/** The results of races, as tables. */
final class SpeedTables {
  private SpeedTables() {}

  static String of(List<Race> races) {
    return ""
        + times("Decoding", select(races, Direction.DECODE))
        + times("Encoding", select(races, Direction.ENCODE));
  }

  static List<Race> select(List<Race> races, Direction direction) {
    return races.stream().filter(race -> race.direction == direction).toList();
  }

  static double meanLead(List<Race> races, Contender peer) {
    return geometricMean(races, race -> race.lead(peer));
  }

  static double geometricMean(List<Race> races, ToDoubleFunction<Race> ratio) {
    return Math.exp(
        races.stream()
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

  static Table sizes(List<Race> all) {
    List<Race> races = select(all, Direction.ENCODE);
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
