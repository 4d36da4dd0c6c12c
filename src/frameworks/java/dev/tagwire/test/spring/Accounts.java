package dev.tagwire.test.spring;

import static dev.tagwire.test.spring.App.PROTOBUF;

import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonView;
import dev.tagwire.Lazy;
import dev.tagwire.annotations.Field;
import dev.tagwire.test.Note;
import java.util.List;
import java.util.Map;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Endpoints that were written for Jackson, and some that name Protobuf. */
@RestController
@RequestMapping("/accounts")
class Accounts {
  static final String PROTO_JSON = "application/protobuf+json";
  static final User USER = new User("ann", "secret");

  record User(@Field(1) String name, @Field(2) @JsonIgnore String password) {}

  record Card(@Field(1) String name, @Field(2) String pin) {}

  interface CardMixIn {
    @JsonIgnore
    String pin();
  }

  @GetMapping("/user")
  User user() {
    return USER;
  }

  record Holder(@Field(1) Lazy<User> user) {}

  @GetMapping("/lazy")
  Holder lazy() {
    return new Holder(Lazy.of(USER));
  }

  @GetMapping("/users")
  List<User> users() {
    return List.of(USER);
  }

  @GetMapping("/vague")
  ResponseEntity<?> vague() {
    return ResponseEntity.ok(USER);
  }

  @GetMapping(path = "/json", produces = "application/json")
  User json() {
    return USER;
  }

  @GetMapping(path = "/wildcard", produces = "application/*")
  Object wildcard() {
    return List.of(USER);
  }

  @GetMapping("/card")
  Card card() {
    return new Card("ann", "secret");
  }

  @GetMapping("/view")
  @JsonView(User.class)
  Note view() {
    return new Note("secret", 1);
  }

  @GetMapping(
      path = "/named",
      produces = {"application/json", PROTOBUF, PROTO_JSON})
  User named() {
    return USER;
  }

  @GetMapping("/preset")
  ResponseEntity<User> preset() {
    return ResponseEntity.ok().contentType(MediaType.APPLICATION_PROTOBUF).body(USER);
  }

  @PostMapping("/user")
  String save(@RequestBody User user) {
    return String.valueOf(user.password());
  }

  @PostMapping("/card")
  String save(@RequestBody Card card) {
    return String.valueOf(card.pin());
  }

  @PostMapping("/view")
  String save(@RequestBody @JsonView(User.class) Note note) {
    return note.text();
  }

  @PostMapping(
      path = "/named",
      consumes = {PROTOBUF, PROTO_JSON})
  String saveNamed(@RequestBody User user) {
    return user.password();
  }

  @PostMapping("/totals")
  Map<String, Integer> totals(@RequestBody Map<String, Integer> totals) {
    return totals;
  }

  @GetMapping("/totals")
  Map<String, Integer> totals() {
    return Map.of("a", 1);
  }

  @GetMapping("/cached")
  ResponseEntity<List<Note>> cached() {
    return ResponseEntity.ok().eTag("1").varyBy("Cookie").body(List.of());
  }

  @GetMapping("/any")
  Object any() {
    return new Note("a", 1);
  }
}
