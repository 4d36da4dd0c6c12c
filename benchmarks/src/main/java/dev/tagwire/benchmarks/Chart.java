package dev.tagwire.benchmarks;

import dev.tagwire.benchmarks.Job.Direction;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** An SVG of each contender's time and size on the generated workloads, relative to Tagwire's. */
final class Chart {
  private static final int LABEL_WIDTH = 180;
  private static final int PANEL_WIDTH = 230;
  private static final int BAR_WIDTH = 175;
  private static final int ROW_HEIGHT = 24;
  private static final int TOP = 60;

  private final StringBuilder svg = new StringBuilder();
  private final List<Contender> rows;

  private Chart(List<Contender> rows) {
    this.rows = rows;
  }

  static String of(List<Race> races) {
    List<Race> encoding = SpeedTables.select(races, Direction.ENCODE);
    List<Race> decoding = SpeedTables.select(races, Direction.DECODE);
    ToDoubleFunction<Contender> encode = peer -> SpeedTables.meanLead(encoding, peer);
    ToDoubleFunction<Contender> decode =
        peer -> SpeedTables.meanLead(decoding, peer.decodes() ? peer : Contender.PROTOBUF);
    Chart chart =
        new Chart(
            encoding.get(0).contenders().stream()
                .sorted(
                    Comparator.comparingDouble(
                        peer -> encode.applyAsDouble(peer) * decode.applyAsDouble(peer)))
                .toList());
    chart.text(
        10,
        20,
        "Relative to Tagwire; shorter is better. Geometric mean of the generated workloads.");
    for (int row = 0; row < chart.rows.size(); row++) {
      chart.text(10, TOP + row * ROW_HEIGHT + 13, chart.rows.get(row).label);
    }
    chart.panel(0, "Time to encode", encode);
    chart.panel(1, "Time to decode", decode);
    chart.panel(2, "Bytes on the wire", peer -> meanSize(encoding, peer));
    return """
        <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %s %s" font-family="sans-serif" font-size="13">
        <rect width="100%%" height="100%%" fill="#fff"/>
        %s</svg>
        """
        .formatted(LABEL_WIDTH + 3 * PANEL_WIDTH, TOP + chart.rows.size() * ROW_HEIGHT, chart.svg);
  }

  private static double meanSize(List<Race> races, Contender peer) {
    return SpeedTables.geometricMean(
        races, race -> race.job(peer).bytes / race.job(Contender.TAGWIRE).bytes);
  }

  private void panel(int index, String title, ToDoubleFunction<Contender> value) {
    int left = LABEL_WIDTH + index * PANEL_WIDTH;
    double largest = rows.stream().mapToDouble(value).max().orElseThrow();
    text(left, TOP - 12, title);
    for (int row = 0; row < rows.size(); row++) {
      Contender contender = rows.get(row);
      int top = TOP + row * ROW_HEIGHT;
      int width = (int) Math.round(BAR_WIDTH * value.applyAsDouble(contender) / largest);
      String colour = contender == Contender.TAGWIRE ? "#0969da" : "#afb8c1";
      svg.append(
          "<rect x=\"%s\" y=\"%s\" width=\"%s\" height=\"17\" fill=\"%s\"/>\n"
              .formatted(left, top, width, colour));
      text(
          left + width + 5,
          top + 13,
          String.format(Locale.ROOT, "%.1f", value.applyAsDouble(contender)));
    }
  }

  private void text(int x, int y, String text) {
    svg.append("<text x=\"%s\" y=\"%s\">%s</text>\n".formatted(x, y, text));
  }
}
