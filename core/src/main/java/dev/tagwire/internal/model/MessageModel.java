package dev.tagwire.internal.model;

import dev.tagwire.annotations.Adapter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A message: its members, and how its object is built from them. */
public record MessageModel(
    MessageKey key,
    List<Member> members,
    Construction construction,
    SchemaLabels labels,
    Lifecycle lifecycle,
    boolean isMessageSet) {
  MessageModel(MessageKey key, List<Member> members, Construction construction) {
    this(key, members, construction, SchemaLabels.NONE, Lifecycle.NONE, false);
  }

  /** The member that keeps unknown fields, if there is one. */
  public @Nullable Member unknownMember() {
    for (Member member : members) {
      if (member.shape() instanceof Shape.Unknown) {
        return member;
      }
    }
    return null;
  }

  /** The messages that this one holds. */
  public List<MessageKey> children() {
    List<MessageKey> children = new ArrayList<>();
    for (Member member : members) {
      for (Value value : member.shape().values()) {
        if (value.wire() instanceof Value.Nested nested) {
          children.add(nested.key());
        }
      }
    }
    return children;
  }

  /** Returns the value inside a {@code Lazy}, if this is the model of one. */
  public Value lazyContent() {
    return members.get(0).shape().values().get(0);
  }

  /** Whether Tagwire has a codec for such a message, so that none is generated. */
  public boolean hasBuiltInCodec() {
    return key.role() == MessageKey.Role.GENERATED || key.role() == MessageKey.Role.LAZY;
  }

  /** Whether the field with a tag is {@code @Redacted}. */
  public boolean isSecret(int tag) {
    SchemaLabels.Label label = labels.byTag().get(tag);
    return label != null && label.redacted();
  }

  public boolean hasSecrets() {
    for (SchemaLabels.Label label : labels.byTag().values()) {
      if (label.redacted()) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether one of the adapters converts a member, or a value in one. */
  public boolean usesAnyOf(List<Adapter<?, ?>> adapters) {
    for (Member member : members) {
      for (Member.Conversion conversion : member.conversions()) {
        if (conversion instanceof Member.Adapted adapted && adapters.contains(adapted.adapter())) {
          return true;
        }
      }
      for (Value value : member.shape().values()) {
        if (!Collections.disjoint(adapters, value.adapters())) {
          return true;
        }
      }
    }
    return false;
  }
}
