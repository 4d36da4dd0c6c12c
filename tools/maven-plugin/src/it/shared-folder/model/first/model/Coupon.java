package model;

import dev.tagwire.annotations.Field;

public record Coupon(@Field(1) String code) {}
