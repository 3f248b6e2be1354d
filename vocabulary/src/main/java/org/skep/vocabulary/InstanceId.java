package org.skep.vocabulary;

/** An edge's name for one reservation: the id of its virtual peer, or of its relay instance. */
public record InstanceId(String value) implements Identifier {
  public InstanceId {
    Identifier.check(value);
  }

  @Override
  public String toString() {
    return value;
  }
}
