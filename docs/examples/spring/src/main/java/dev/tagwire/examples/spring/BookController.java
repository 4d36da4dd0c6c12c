package dev.tagwire.examples.spring;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/books")
class BookController {
  private final List<Book> books = new CopyOnWriteArrayList<>();

  @PostMapping
  void add(@RequestBody Book book) {
    books.add(book);
  }

  @GetMapping
  List<Book> all() {
    return books;
  }
}
