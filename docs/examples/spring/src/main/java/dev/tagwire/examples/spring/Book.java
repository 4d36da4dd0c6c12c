package dev.tagwire.examples.spring;

import dev.tagwire.annotations.Field;

record Book(@Field(1) String title, @Field(2) int pages) {}
