package shop.coupons;

import dev.tagwire.annotations.Field;

public record Discount(@Field(1) int percent) {}
