package dev.tagwire.test.orm;

import dev.tagwire.Codecs;
import dev.tagwire.annotations.Field;
import dev.tagwire.annotations.Parent;
import jakarta.persistence.Basic;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.hibernate.SessionFactory;
import org.hibernate.boot.registry.BootstrapServiceRegistryBuilder;
import org.hibernate.cfg.Configuration;

/**
 * An order model as an application has it, in a database of its own. It is public, since a test
 * loads an enhanced copy of it.
 */
public final class Shop implements AutoCloseable {
  static final Codecs CODECS = Codecs.builder().unproxy(Hibernate::unproxy).build();

  @Entity(name = "Customer")
  static class Customer {
    @Id
    @Field(1)
    long id;

    @Field(2)
    String name;
  }

  @Entity(name = "Purchase")
  static class Order {
    @Id
    @Field(1)
    long id;

    @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.ALL)
    @Field(2)
    Customer customer;

    @OneToMany(mappedBy = "order", cascade = CascadeType.ALL, orphanRemoval = true)
    @Field(3)
    List<Line> lines = new ArrayList<>();

    @ElementCollection
    @Field(4)
    Set<String> labels = new HashSet<>();

    @Basic(fetch = FetchType.LAZY)
    @Field(5)
    String note;
  }

  @Entity(name = "Line")
  static class Line {
    @Id
    @Field(1)
    long id;

    @Field(2)
    int quantity;

    @ManyToOne(fetch = FetchType.LAZY)
    @Parent
    Order order;
  }

  final SessionFactory database;

  public Shop() {
    database =
        new Configuration(
                new BootstrapServiceRegistryBuilder()
                    .applyClassLoader(Shop.class.getClassLoader())
                    .build())
            .addAnnotatedClasses(Customer.class, Order.class, Line.class)
            .setProperty("hibernate.connection.url", "jdbc:h2:mem:" + UUID.randomUUID())
            .setProperty("hibernate.hbm2ddl.auto", "create")
            .buildSessionFactory();
    Order order = new Order();
    order.id = 1;
    order.customer = new Customer();
    order.customer.id = 2;
    order.customer.name = "Front desk";
    order.labels.add("urgent");
    order.note = "Ring twice";
    for (int id = 3; id <= 4; id++) {
      Line line = new Line();
      line.id = id;
      line.quantity = 10 * id;
      line.order = order;
      order.lines.add(line);
    }
    database.inTransaction(session -> session.persist(order));
  }

  /** Returns every row of every table. */
  public List<String> rows() {
    return database.fromSession(
        session ->
            Stream.of("Customer", "Purchase", "Line", "Purchase_labels")
                .flatMap(
                    table ->
                        session
                            .createNativeQuery(
                                "select * from " + table + " order by 1", Object[].class)
                            .list()
                            .stream())
                .map(Arrays::toString)
                .toList());
  }

  /**
   * Loads a reference to the order, of which nothing is loaded yet, then encodes, decodes and
   * merges it.
   */
  public void passOn() {
    byte[] bytes =
        database.fromSession(
            session -> {
              Order order = session.getReference(Order.class, 1L);
              return CODECS.codecOf(order).encode(order);
            });
    database.inTransaction(session -> session.merge(CODECS.codec(Order.class).decode(bytes)));
  }

  /** Encodes a reference to the customer after its session has closed. */
  public void encodeDetached() {
    CODECS
        .codec(Customer.class)
        .encode(database.fromSession(session -> session.getReference(Customer.class, 2L)));
  }

  @Override
  public void close() {
    database.close();
  }
}
