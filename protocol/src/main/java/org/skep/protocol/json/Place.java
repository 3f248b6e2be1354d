package org.skep.protocol.json;

import org.jspecify.annotations.Nullable;
import org.skep.vocabulary.Refusal;

/** Where a value lies in a message. It is spelt out only when something is refused. */
record Place(@Nullable Place parent, String name, int index) {
  static final Place BODY = new Place(null, "body", -1);

  Place field(String field) {
    return new Place(equals(BODY) ? null : this, field, -1);
  }

  Place element(int position) {
    return new Place(parent, name, position);
  }

  Refusal refuse(String cause) {
    return Refusal.invalid(toString(), cause);
  }

  @Override
  public String toString() {
    return (parent == null ? "" : parent + ".") + name + (index < 0 ? "" : "[" + index + "]");
  }
}
