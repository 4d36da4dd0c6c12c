package shop;

import dev.tagwire.Serializer;
import dev.tagwire.annotations.Field;

record Order(@Field(1) int id) {
  public static void main(String[] args) {
    System.out.println(Serializer.decode(Serializer.encode(new Order(7)), Order.class));
  }
}
