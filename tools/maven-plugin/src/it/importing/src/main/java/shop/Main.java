package shop;

import dev.tagwire.Serializer;
import java.util.HexFormat;

public class Main {
  public static void main(String[] args) {
    Order order =
        Order.builder().state(State.PAID).addItems("tea").putCounts("tea", 2).card("visa").build();
    Order edited = order.toBuilder().token(new byte[] {1}).build();
    long units = edited.totalOrEmpty().units();
    System.out.println(units + " " + HexFormat.of().formatHex(Serializer.encode(edited)));
  }
}
