package app;

import dev.tagwire.annotations.Field;

public record Order(@Field(1) model.Line line) {}
