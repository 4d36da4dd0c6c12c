package model;

import dev.tagwire.annotations.Field;

public record Unused(@Field(1) int count) {}
