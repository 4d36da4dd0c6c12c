package shop.app;

import dev.tagwire.annotations.Field;
import java.util.List;
import shop.coupons.Coupon;
import shop.model.Line;

record Order(@Field(1) List<Line> lines, @Field(2) Coupon coupon) {}
