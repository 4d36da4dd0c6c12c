package retired;

import dev.tagwire.annotations.Field;

public record Job(@Field(1) long id) {}
