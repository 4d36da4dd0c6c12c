package legacy;

import dev.tagwire.annotations.Field;

public record Note(@Field(1) String text) {}
