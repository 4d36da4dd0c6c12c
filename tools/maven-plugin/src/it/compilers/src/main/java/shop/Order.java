package shop;

import dev.tagwire.annotations.Field;

public record Order(@Field(1) long id) {}
