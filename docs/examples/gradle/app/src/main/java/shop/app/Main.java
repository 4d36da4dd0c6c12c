package shop.app;

import dev.tagwire.Serializer;
import java.util.List;
import shop.coupons.Coupon;
import shop.coupons.CouponKt;
import shop.model.Line;

/** Encodes and decodes an order whose classes come from three projects. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    Coupon coupon = CouponKt.springCoupon();
    byte[] bytes = Serializer.encode(new Order(List.of(new Line("tea", 2)), coupon));
    Order order = Serializer.decode(bytes, Order.class);
    System.out.println(
        order.lines() + " " + order.coupon().getCode() + " " + order.coupon().getDiscount());
  }
}
