/** Annotated classes in Spring's controllers, clients and caches. */
@SuppressWarnings({"requires-automatic", "requires-transitive-automatic"}) // Spring has no others.
module dev.tagwire.spring {
  requires transitive dev.tagwire;
  requires transitive spring.core;
  requires transitive spring.web;
  requires dev.tagwire.schema;
  requires static com.fasterxml.jackson.databind;
  requires static dev.tagwire.json;
  requires static jakarta.servlet;
  requires static org.jspecify;
  requires static org.reactivestreams;
  requires static reactor.core;
  requires static spring.beans;
  requires static spring.boot;
  requires static spring.boot.autoconfigure;
  requires static spring.boot.http.converter;
  requires static spring.boot.restclient;
  requires static spring.context;
  requires static spring.data.redis;
  requires static spring.webflux;
  requires static spring.webmvc;
  requires static tools.jackson.databind;

  exports dev.tagwire.spring;

  // Spring makes its beans by reflection.
  opens dev.tagwire.spring;
}
