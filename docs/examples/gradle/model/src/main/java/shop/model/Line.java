package shop.model;

import dev.tagwire.annotations.Field;

public record Line(@Field(1) String sku, @Field(2) int quantity) {}
